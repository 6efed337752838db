package io.symbio.internal.bspd;

import io.symbio.internal.linalg.Vec;
import io.symbio.internal.link.Energy;
import io.symbio.internal.link.ReducedLink;

/**
 * The quadratic transform of one mini-batch at the iterate θ′.
 *
 * <p>Each sample's ratio |A|²/B is replaced by 2 Re(φ̄ A) − |φ|² B, with φ = A/B at θ′. The result is concave in v and
 * in u, and has the ratio's value and gradient at θ′. Only the batch means below enter the subproblems.
 */
final class Transform {
    /** The batch means of γ_s, γ_1 … γ_K at θ′. */
    final double[] sinr;

    /** The g_kᴴu_s. */
    final Vec heard;
    /** The means of b_1 φ_s … b_K φ_s, then of φ_s. */
    final Vec primary;
    /** The mean of |φ_s|². */
    double primaryCurvature;

    /** The mean of x/B for each tag: the slope of its SINR in its signal power. */
    final double[] gain;
    /** The mean of x |φ_k|²: the weight of the interference. */
    final double[] interferenceWeight;
    /** The mean of |φ_k|²: the weight of the noise. */
    final double[] noiseWeight;

    private final ReducedLink link;
    private final MiniBatch batch;
    private final int tags;
    private final Energy energy;
    private final Energy.Slopes slopes = new Energy.Slopes();
    /** u_sᴴc_1 … u_sᴴc_K, then u_sᴴHᴴv. */
    private final Vec paths;

    Transform(ReducedLink link, MiniBatch batch) {
        this.link = link;
        this.batch = batch;
        tags = link.scene.tags;
        energy = Energy.samples(batch.energies);
        sinr = new double[tags + 1];
        heard = new Vec(tags);
        primary = new Vec(tags + 1);
        paths = new Vec(tags + 1);
        gain = new double[tags];
        interferenceWeight = new double[tags];
        noiseWeight = new double[tags];
    }

    void update(Iterate at) {
        updatePrimary(at);
        for (int k = 0; k < tags; k++) {
            energy.slopes(at.interference[k], at.noise[k], slopes);
            gain[k] = slopes.gain;
            interferenceWeight[k] = at.signal[k] * slopes.byInterference;
            noiseWeight[k] = at.signal[k] * slopes.byNoise;
            sinr[k + 1] = at.signal[k] * slopes.gain;
        }
    }

    /** Returns the slope of tag k's batch SINR in |u_kᴴc_j|². */
    double slope(int tag, int source) {
        return link.scene.variance[source] * (source == tag ? gain[tag] : -interferenceWeight[tag]);
    }

    private void updatePrimary(Iterate at) {
        link.backward.adjointTimes(at.primaryReceiver, heard);
        at.primaryReceiver.dot(at.direct, paths, tags);
        Vec lighting = at.lighting;
        for (int k = 0; k < tags; k++) {
            paths.set(
                    k,
                    heard.re[k] * lighting.re[k] + heard.im[k] * lighting.im[k],
                    heard.re[k] * lighting.im[k] - heard.im[k] * lighting.re[k]);
        }
        primary.clear();
        double[] bits = batch.bits;
        double power = 0;
        for (int first = 0; first < bits.length; first += tags) {
            double real = paths.re[tags];
            double imaginary = paths.im[tags];
            for (int k = 0; k < tags; k++) {
                real += bits[first + k] * paths.re[k];
                imaginary += bits[first + k] * paths.im[k];
            }
            for (int k = 0; k < tags; k++) {
                primary.re[k] += bits[first + k] * real;
                primary.im[k] += bits[first + k] * imaginary;
            }
            primary.re[tags] += real;
            primary.im[tags] += imaginary;
            power += real * real + imaginary * imaginary;
        }
        double inverseNoise = 1 / at.primaryReceiver.power();
        double scale = inverseNoise / batch.energies.length;
        primary.scale(scale);
        sinr[0] = power * scale;
        primaryCurvature = sinr[0] * inverseNoise;
    }
}
