package io.symbio.internal.bspd;

import io.symbio.internal.lanes.Complex;
import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.lanes.Real;
import io.symbio.internal.lanes.Vector;
import io.symbio.internal.link.Energy;
import io.symbio.internal.link.Scene;

/**
 * Shortens a step until no tag loses more than 30% of its margin, so that the iterates never leave the barrier.
 *
 * <p>It judges by a close lower limit on each expected SINR. Most steps are safe, so all lanes take the whole step, and
 * the others are then taken back, one by one, as far as needed.
 */
final class StepGuard {
    private static final double KEPT_MARGIN = 0.7;
    private static final double SHORTENING = 0.3;
    private static final int MAX_TRIES = 6;

    private final Channels channels;
    private final Lanes lanes;
    private final Scene scene;
    private final Iterate iterate;
    private final Theta change;
    private final Real length;
    private final Real[] before;
    private final Real[] after;
    private final Energy energy;
    private final double[] lit;

    StepGuard(Channels channels, Iterate iterate, Theta change) {
        this.channels = channels;
        lanes = channels.lanes;
        scene = channels.scene;
        this.iterate = iterate;
        this.change = change;
        length = lanes.real();
        before = lanes.reals(scene.tags);
        after = lanes.reals(scene.tags);
        energy = Energy.lowerLimit(scene.spreadingLength);
        lit = new double[scene.tags];
    }

    /** Moves by ω times the change, without looking. */
    void moveFreely(double omega) {
        length.fill(omega);
        move();
    }

    /** Moves by ω times the change, or by as much of it as is safe. */
    void moveSafely(double omega) {
        measure(before);
        moveFreely(omega);
        measure(after);
        boolean shortened = false;
        for (int lane = 0; lane < lanes.count(); lane++) {
            double back = safe(lane) ? 0 : safeLength(lane, omega) - omega;
            length.values[lane] = back;
            shortened |= back != 0;
        }
        if (shortened) {
            move();
        }
    }

    private void move() {
        iterate.theta.move(length, change);
        iterate.measureTags();
    }

    private void measure(Real[] sinr) {
        for (int k = 0; k < scene.tags; k++) {
            iterate.tagSinr(k, energy, sinr[k]);
        }
    }

    private boolean safe(int lane) {
        boolean safe = true;
        for (int k = 0; k < scene.tags; k++) {
            safe &= after[k].values[lane] >= floor(k, before[k].values[lane]);
        }
        return safe;
    }

    private double safeLength(int lane, double omega) {
        double tried = SHORTENING * omega;
        for (int tries = 1; tries < MAX_TRIES; tries++, tried *= SHORTENING) {
            light(lane, tried - omega);
            int k = 0;
            while (k < scene.tags && sinr(lane, k, tried - omega) >= floor(k, before[k].values[lane])) {
                k++;
            }
            if (k == scene.tags) {
                return tried;
            }
        }
        return 0;
    }

    private double floor(int tag, double sinr) {
        return sinr < scene.target[tag] ? sinr : scene.target[tag] + KEPT_MARGIN * (sinr - scene.target[tag]);
    }

    private void light(int lane, double offset) {
        for (int j = 0; j < scene.tags; j++) {
            lit[j] = scene.variance[j] * power(iterate.theta.lighting.at(j), change.lighting.at(j), lane, offset);
        }
    }

    /** Returns a tag's SINR at θ + offset · change, after {@link #light} for that offset. */
    private double sinr(int lane, int tag, double offset) {
        Theta theta = iterate.theta;
        double signal = 0;
        double interference = 0;
        for (int j = 0; j < scene.tags; j++) {
            double power = lit[j] * power(theta.heard.at(j, tag), change.heard.at(j, tag), lane, offset);
            signal += j == tag ? power : 0;
            interference += j == tag ? 0 : power;
        }
        double noise = channels.leaks ? scene.residual * leak(lane, tag, offset) : 0;
        for (int i = 0; i < channels.tagSize; i++) {
            noise += power(theta.tagReceivers.at(i, tag), change.tagReceivers.at(i, tag), lane, offset);
        }
        return signal * energy.gain(interference, noise);
    }

    /** Returns |u_kᴴHᴴv|² at θ + offset · change. */
    private double leak(int lane, int tag, double offset) {
        Vector receiver = iterate.theta.tagReceivers.column(tag);
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < channels.diagonal.length; i++) {
            double uRe = receiver.at(i).re[lane] + offset * change.tagReceivers.at(i, tag).re[lane];
            double uIm = receiver.at(i).im[lane] + offset * change.tagReceivers.at(i, tag).im[lane];
            double vRe = iterate.theta.transmit.at(i).re[lane] + offset * change.transmit.at(i).re[lane];
            double vIm = iterate.theta.transmit.at(i).im[lane] + offset * change.transmit.at(i).im[lane];
            real += channels.diagonal[i].values[lane] * (uRe * vRe + uIm * vIm);
            imaginary += channels.diagonal[i].values[lane] * (uRe * vIm - uIm * vRe);
        }
        return real * real + imaginary * imaginary;
    }

    private static double power(Complex at, Complex slope, int lane, double offset) {
        double real = at.re[lane] + offset * slope.re[lane];
        double imaginary = at.im[lane] + offset * slope.im[lane];
        return real * real + imaginary * imaginary;
    }
}
