package io.symbio.internal.bspd;

import io.symbio.internal.link.Scene;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/** J samples of the random symbols. The L primary symbols enter only through their energy, which is Gamma(L, 1). */
public final class MiniBatch {
    /** x_j = ‖s_j‖². */
    public final double[] energies;
    /** b_jk, as 0 or 1, at j·K + k. */
    public final double[] bits;

    private final UniformRandomProvider random;
    private final ContinuousSampler gamma;
    /** ρ_k · 2³². */
    private final long[] thresholds;

    public MiniBatch(Scene scene, int size, UniformRandomProvider random) {
        this.random = random;
        energies = new double[size];
        bits = new double[size * scene.tags];
        gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random, scene.spreadingLength, 1);
        thresholds = new long[scene.tags];
        for (int k = 0; k < scene.tags; k++) {
            thresholds[k] = Math.round(scene.activity[k] * 0x1p32);
        }
    }

    public void draw() {
        for (int j = 0, at = 0; j < energies.length; j++) {
            energies[j] = gamma.sample();
            long word = 0;
            for (int k = 0; k < thresholds.length; k++) {
                word = k % 2 == 0 ? random.nextLong() : word << 32;
                bits[at++] = (int) (((word >>> 32) - thresholds[k]) >>> 63);
            }
        }
    }
}
