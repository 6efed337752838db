package io.symbio.internal.bspd;

import io.symbio.internal.linalg.Mat;
import io.symbio.internal.linalg.Vec;
import io.symbio.internal.link.ExpectedSinr;
import io.symbio.internal.link.Receivers;
import io.symbio.internal.link.ReducedLink;
import io.symbio.internal.link.Scene;

/**
 * θ = (v, u_s, u_1 … u_K), with the products that every step needs. Those are linear in θ, so a change of θ has the
 * same form, and they never need computing again.
 */
final class Iterate {
    /** v. */
    final Vec transmit;
    /** The h_kᴴv. */
    final Vec lighting;
    /** u_s. */
    final Vec primaryReceiver;
    /** The u_k, in the coordinates of {@link #tagChannels}. */
    final Mat tagReceivers;
    /** Column k holds the g_jᴴu_k. */
    final Mat heard;

    /** Hᴴv. This and the next four are set by {@link #measure}. */
    final Vec direct;
    /** The (Hᴴv)ᴴu_k; zero when ϱ = 0. */
    final Vec heardDirect;
    /** S_k = Λ_k |u_kᴴc_k|². */
    final double[] signal;
    /** I_k = Σ_{j≠k} Λ_j |u_kᴴc_j|². */
    final double[] interference;
    /** ‖u_k‖² + ϱ |u_kᴴHᴴv|². */
    final double[] noise;

    private final ReducedLink link;
    private final Scene scene;

    Iterate(ReducedLink link) {
        this.link = link;
        scene = link.scene;
        transmit = new Vec(link.dimension());
        lighting = new Vec(scene.tags);
        primaryReceiver = new Vec(link.backward.rows());
        tagReceivers = new Mat(tagChannels(link).rows(), scene.tags);
        heard = new Mat(scene.tags, scene.tags);
        direct = new Vec(link.backward.rows());
        heardDirect = new Vec(scene.tags);
        signal = new double[scene.tags];
        interference = new double[scene.tags];
        noise = new double[scene.tags];
    }

    /** Returns the g_k in the coordinates of the u_k: their own span, unless a residual draws the u_k out of it. */
    static Mat tagChannels(ReducedLink link) {
        return link.scene.residual > 0 ? link.backward : link.tagSpan().coordinates();
    }

    /** Sets θ to a v with its MMSE receivers. */
    void start(Vec start) {
        transmit.set(start);
        link.forward.adjointTimes(transmit, lighting);
        Mat receivers = Receivers.mmse(link, transmit);
        primaryReceiver.set(receivers.column(0));
        for (int k = 0; k < scene.tags; k++) {
            if (scene.residual > 0) {
                tagReceivers.column(k).set(receivers.column(k + 1));
            } else {
                link.tagSpan().basis().adjointTimes(receivers.column(k + 1), tagReceivers.column(k));
            }
            link.backward.adjointTimes(receivers.column(k + 1), heard.column(k));
        }
        measure();
    }

    /** θ += length · change. */
    void move(double length, Iterate change) {
        transmit.add(length, change.transmit);
        lighting.add(length, change.lighting);
        primaryReceiver.add(length, change.primaryReceiver);
        for (int k = 0; k < scene.tags; k++) {
            tagReceivers.column(k).add(length, change.tagReceivers.column(k));
            heard.column(k).add(length, change.heard.column(k));
        }
        measure();
    }

    /** Overwrites {@code sinr} with the exact γ_s, γ_1 … γ_K, and {@code scratch}, of K entries, with anything. */
    void expectedSinr(double[] sinr, Vec scratch) {
        primaryReceiver.dot(direct, scratch, 0);
        double directRe = scratch.re[0];
        double directIm = scratch.im[0];
        link.backward.adjointTimes(primaryReceiver, scratch);
        sinr[0] = ExpectedSinr.primaryPower(scene, directRe, directIm, scratch, lighting) / primaryReceiver.power();
        for (int k = 0; k < scene.tags; k++) {
            sinr[k + 1] = signal[k] * scene.symbols.energy().gain(interference[k], noise[k]);
        }
    }

    private void measure() {
        link.direct(transmit, direct);
        for (int k = 0; k < scene.tags; k++) {
            Vec products = heard.column(k);
            double others = 0;
            for (int j = 0; j < scene.tags; j++) {
                others += j == k ? 0 : scene.variance[j] * products.power(j) * lighting.power(j);
            }
            signal[k] = scene.variance[k] * products.power(k) * lighting.power(k);
            interference[k] = others;
            noise[k] = tagReceivers.column(k).power();
            if (scene.residual > 0) {
                direct.dot(tagReceivers.column(k), heardDirect, k);
                noise[k] += scene.residual * heardDirect.power(k);
            }
        }
    }
}
