package io.symbio.internal.bspd;

import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.lanes.Real;
import io.symbio.internal.lanes.Vector;
import io.symbio.internal.link.Energy;
import io.symbio.internal.link.Scene;
import java.util.Arrays;

/** θ, and the signals and powers that it gives at each receiver. */
final class Iterate {
    final Theta theta;

    /** Hᴴv. */
    final Vector direct;
    /** The g_kᴴu_s. */
    final Vector primaryHeard;
    /** u_sᴴHᴴv, then the u_sᴴc_k. */
    final Vector paths;
    /** 1/‖u_s‖². */
    final Real inverseNoise;

    /** The Λ_j |h_jᴴv|². */
    final Real[] lit;
    /** |g_jᴴu_k|², at [k][j]. */
    final Real[][] gain;
    /** The (Hᴴv)ᴴu_k; only with ϱ > 0. */
    final Vector heardDirect;
    /** S_k = Λ_k |u_kᴴc_k|². */
    final Real[] signal;
    /** I_k = Σ_{j≠k} Λ_j |u_kᴴc_j|². */
    final Real[] interference;
    /** ‖u_k‖² + ϱ |u_kᴴHᴴv|². */
    final Real[] noise;

    private final Channels channels;
    private final Scene scene;
    private final Vector mean;

    Iterate(Channels channels, Task[] tasks) {
        this.channels = channels;
        scene = channels.scene;
        Lanes lanes = channels.lanes;
        theta = Theta.start(channels, tasks);
        direct = lanes.vector(channels.diagonal.length);
        primaryHeard = lanes.vector(scene.tags);
        paths = lanes.vector(scene.tags + 1);
        inverseNoise = lanes.real();
        lit = lanes.reals(scene.tags);
        gain = new Real[scene.tags][];
        Arrays.setAll(gain, k -> lanes.reals(scene.tags));
        heardDirect = lanes.vector(scene.tags);
        signal = lanes.reals(scene.tags);
        interference = lanes.reals(scene.tags);
        noise = lanes.reals(scene.tags);
        mean = lanes.vector(1);
        measureTags();
        measurePrimary();
    }

    /** Brings the tags' powers up to date with θ. */
    void measureTags() {
        for (int j = 0; j < scene.tags; j++) {
            lit[j].blendPower(0, scene.variance[j], theta.lighting.at(j));
        }
        if (channels.leaks) {
            direct.blend(0, 1, channels.diagonal, theta.transmit);
        }
        for (int k = 0; k < scene.tags; k++) {
            for (int j = 0, others = 0; j < scene.tags; j++) {
                gain[k][j].blendPower(0, 1, theta.heard.at(j, k));
                if (j != k) {
                    interference[k].blend(others++ == 0 ? 0 : 1, 1, gain[k][j], lit[j]);
                }
            }
            signal[k].blend(0, 1, gain[k][k], lit[k]);
            theta.tagReceivers.column(k).power(noise[k]);
            if (channels.leaks) {
                direct.dot(theta.tagReceivers.column(k), heardDirect.at(k));
                noise[k].blendPower(1, scene.residual, heardDirect.at(k));
            }
        }
    }

    /** Brings the primary's signals up to date with θ. */
    void measurePrimary() {
        direct.blend(0, 1, channels.diagonal, theta.transmit);
        theta.primaryReceiver.dot(direct, paths.at(0));
        channels.backward.adjointTimes(theta.primaryReceiver, primaryHeard);
        for (int k = 0; k < scene.tags; k++) {
            paths.at(k + 1).blendConjugateProduct(0, primaryHeard.at(k), theta.lighting.at(k));
        }
        theta.primaryReceiver.power(inverseNoise);
        inverseNoise.setInverse(inverseNoise);
    }

    /** Overwrites {@code sinr} with one tag's SINR, averaged over {@code energy}. */
    void tagSinr(int tag, Energy energy, Real sinr) {
        for (int i = 0; i < energy.size(); i++) {
            double node = energy.node(i);
            sinr.blendReciprocal(i == 0 ? 0 : 1, energy.weight(i) * node, node, interference[tag], noise[tag]);
        }
        sinr.blend(0, 1, sinr, signal[tag]);
    }

    /** Overwrites {@code sinr} with the exact γ_s, γ_1 … γ_K. */
    void expectedSinr(Real[] sinr) {
        mean.at(0).set(paths.at(0));
        sinr[0].fill(0);
        for (int k = 0; k < scene.tags; k++) {
            mean.at(0).blend(1, scene.activity[k], paths.at(k + 1));
            sinr[0].blendPower(1, scene.variance[k], paths.at(k + 1));
            tagSinr(k, scene.symbols.energy(), sinr[k + 1]);
        }
        sinr[0].blendPower(1, 1, mean.at(0));
        sinr[0].blend(0, 1, sinr[0], inverseNoise);
    }
}
