package io.symbio.internal.bspd;

import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.lanes.Real;
import io.symbio.internal.lanes.Vector;

/**
 * The quadratic transform of one mini-batch at the iterate θ′.
 *
 * <p>Each sample's ratio |A|²/B is replaced by 2 Re(φ̄ A) − |φ|² B, with φ = A/B at θ′. The result is concave in v and
 * in u, and has the ratio's value and gradient at θ′. Only the batch means below enter the subproblems.
 */
final class Transform {
    /** The batch means of γ_s, γ_1 … γ_K at θ′. */
    final Real[] sinr;

    /** The means of φ_s, then of b_1 φ_s … b_K φ_s. */
    final Vector primary;
    /** The mean of |φ_s|². */
    final Real primaryCurvature;

    /** The mean of x/B for each tag: the weight of its signal. */
    final Real[] signalWeight;
    /** The mean of x |φ_k|²: the weight of its interference. */
    final Real[] interferenceWeight;
    /** The mean of |φ_k|²: the weight of its noise. */
    final Real[] noiseWeight;

    private final int tags;
    private final Real term;

    Transform(Channels channels) {
        Lanes lanes = channels.lanes;
        tags = channels.tags;
        sinr = lanes.reals(tags + 1);
        primary = lanes.vector(tags + 1);
        primaryCurvature = lanes.real();
        signalWeight = lanes.reals(tags);
        interferenceWeight = lanes.reals(tags);
        noiseWeight = lanes.reals(tags);
        term = lanes.real();
    }

    void update(Iterate at, MiniBatch batch) {
        double share = 1.0 / batch.energies.length;
        for (int i = 0; i <= tags; i++) {
            for (int j = 0; j <= tags; j++) {
                primary.at(i).blend(j == 0 ? 0 : 1, share, batch.bitCount(i, j), at.paths.at(j));
            }
        }
        primary.blend(0, 1, at.inverseNoise, primary);
        sinr[0].fill(0);
        primary.addInner(at.paths, sinr[0]);
        primaryCurvature.blend(0, 1, sinr[0], at.inverseNoise);
        for (int k = 0; k < tags; k++) {
            updateTag(k, at, batch.energies, share);
        }
    }

    private void updateTag(int k, Iterate at, Real[] energies, double share) {
        for (int j = 0; j < energies.length; j++) {
            term.setOverSquare(energies[j], at.interference[k], at.noise[k]);
            noiseWeight[k].blend(j == 0 ? 0 : 1, share, term);
            interferenceWeight[k].blend(j == 0 ? 0 : 1, share, term, energies[j]);
        }
        // x/B = (xI + n) x/B².
        signalWeight[k].blend(0, 1, interferenceWeight[k], at.interference[k]);
        signalWeight[k].blend(1, 1, noiseWeight[k], at.noise[k]);
        sinr[k + 1].blend(0, 1, signalWeight[k], at.signal[k]);
        interferenceWeight[k].blend(0, 1, interferenceWeight[k], at.signal[k]);
        noiseWeight[k].blend(0, 1, noiseWeight[k], at.signal[k]);
    }
}
