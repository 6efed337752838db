package io.symbio.internal.bspd;

import io.symbio.internal.link.Scene;

/** Shortens a step until no tag loses more than 30% of its margin, so that the iterates never leave the barrier. */
final class StepGuard {
    private static final double KEPT_MARGIN = 0.7;
    private static final double SHORTENING = 0.3;
    private static final int MAX_TRIES = 6;

    private final Scene scene;
    private final double[] signal;
    private final double[] interference;
    private final double[] noise;

    StepGuard(Scene scene) {
        this.scene = scene;
        signal = new double[scene.tags];
        interference = new double[scene.tags];
        noise = new double[scene.tags];
    }

    /** Moves by ω times the change, or by as much of it as is safe. */
    void move(Iterate iterate, double omega, Iterate change) {
        System.arraycopy(iterate.signal, 0, signal, 0, scene.tags);
        System.arraycopy(iterate.interference, 0, interference, 0, scene.tags);
        System.arraycopy(iterate.noise, 0, noise, 0, scene.tags);
        double length = omega;
        iterate.move(length, change);
        for (int tries = 1; length > 0 && !safe(iterate); tries++) {
            double shorter = tries < MAX_TRIES ? SHORTENING * length : 0;
            iterate.move(shorter - length, change);
            length = shorter;
        }
    }

    private boolean safe(Iterate next) {
        double mean = scene.spreadingLength;
        for (int k = 0; k < scene.tags; k++) {
            // Jensen's inequality brackets the gain between L/((L + 1)I + n) and L/(LI + n), which mostly decides.
            double before = signal[k] * mean / (mean * interference[k] + noise[k]);
            double after = next.signal[k] * mean / ((mean + 1) * next.interference[k] + next.noise[k]);
            if (!(after >= floor(k, before))) {
                before = signal[k] * scene.symbols.energy().gain(interference[k], noise[k]);
                after = next.signal[k] * scene.symbols.energy().gain(next.interference[k], next.noise[k]);
                if (!(after >= floor(k, before))) {
                    return false;
                }
            }
        }
        return true;
    }

    private double floor(int tag, double before) {
        return Math.min(before, scene.target[tag] + KEPT_MARGIN * (before - scene.target[tag]));
    }
}
