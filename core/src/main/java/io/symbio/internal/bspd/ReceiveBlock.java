package io.symbio.internal.bspd;

import io.symbio.internal.linalg.Mat;
import io.symbio.internal.linalg.Vec;
import io.symbio.internal.link.ReducedLink;
import io.symbio.internal.link.Scene;

/**
 * The u block: its rows of the Jacobian F, and its subproblem, which falls apart into one for each receiver.
 *
 * <p>A receiver affects its own link alone. Its surrogate is ν (2 Re⟨F, u − u′⟩ − (u − u′)ᴴ(ξQ + τI)(u − u′)), where Q
 * is the curvature of the transformed batch. So ν cancels, and u − u′ = (ξQ + τI)⁻¹F.
 */
final class ReceiveBlock {
    /** Keeps the system of a link that hears nothing regular. */
    private static final double LEAST_RIDGE = 1e-150;

    private final ReducedLink link;
    private final Scene scene;
    private final int tags;
    private final Vec primaryGradient;
    private final Mat tagGradients;
    /** Its columns are the g_j, and with ϱ > 0 also Hᴴv. */
    private final RidgeSystem system;

    private final Vec mix;

    ReceiveBlock(ReducedLink link) {
        this.link = link;
        scene = link.scene;
        tags = scene.tags;
        Mat channels = Iterate.tagChannels(link);
        primaryGradient = new Vec(link.backward.rows());
        tagGradients = new Mat(channels.rows(), tags);
        system = new RidgeSystem(channels.beside(new Mat(channels.rows(), scene.residual > 0 ? 1 : 0)));
        mix = new Vec(system.weights.length);
    }

    /** F = (1 − ξ) F + ξ ∂(batch SINRs)/∂ū. */
    void updateJacobian(Iterate at, Transform batch, double xi) {
        Vec lighting = at.lighting;
        Vec phi = batch.primary;
        primaryGradient.blend(1 - xi, -xi * batch.primaryCurvature, at.primaryReceiver);
        primaryGradient.add(xi * phi.re[tags], -xi * phi.im[tags], at.direct);
        for (int j = 0; j < tags; j++) {
            mix.set(
                    j,
                    xi * (lighting.re[j] * phi.re[j] + lighting.im[j] * phi.im[j]),
                    xi * (lighting.im[j] * phi.re[j] - lighting.re[j] * phi.im[j]));
        }
        link.backward.addTimes(mix, primaryGradient);

        if (scene.residual > 0) {
            system.columns.column(tags).set(at.direct);
            system.columns.updateGram(system.gram, tags);
        }
        for (int k = 0; k < tags; k++) {
            Vec heard = at.heard.column(k);
            for (int j = 0; j < tags; j++) {
                double weight = xi * batch.slope(k, j) * lighting.power(j);
                mix.set(j, weight * heard.re[j], weight * heard.im[j]);
            }
            if (scene.residual > 0) {
                double weight = -xi * batch.noiseWeight[k] * scene.residual;
                mix.set(tags, weight * at.heardDirect.re[k], weight * at.heardDirect.im[k]);
            }
            tagGradients.column(k).blend(1 - xi, -xi * batch.noiseWeight[k], at.tagReceivers.column(k));
            system.columns.addTimes(mix, tagGradients.column(k));
        }
    }

    /**
     * Overwrites the u part of {@code change} with the subproblem's solution, less u′. Each τ is {@code proximity}
     * times a bound on its Q, plus ‖F‖, which keeps the step shorter than the receiver.
     */
    void solve(Iterate at, Transform batch, double xi, double proximity, Iterate change) {
        double curvature = batch.primaryCurvature;
        double ridge = xi * curvature + proximity * (curvature + Math.sqrt(primaryGradient.power())) + LEAST_RIDGE;
        change.primaryReceiver.blend(0, 1 / ridge, primaryGradient);
        for (int k = 0; k < tags; k++) {
            solveTag(k, at, batch, xi, proximity, change);
        }
    }

    private void solveTag(int tag, Iterate at, Transform batch, double xi, double proximity, Iterate change) {
        double[] weights = system.weights;
        double curvature = batch.noiseWeight[tag];
        for (int j = 0; j < weights.length; j++) {
            double weight = j < tags
                    ? (j == tag ? 0 : -batch.slope(tag, j) * at.lighting.power(j))
                    : batch.noiseWeight[tag] * scene.residual;
            curvature += weight * system.gram.column(j).re[j];
            weights[j] = xi * weight;
        }
        Vec gradient = tagGradients.column(tag);
        double ridge =
                xi * batch.noiseWeight[tag] + proximity * (curvature + Math.sqrt(gradient.power())) + LEAST_RIDGE;
        system.factor(ridge);
        system.columns.adjointTimes(gradient, mix);
        system.solve(mix);
        double inverse = 1 / ridge;
        Vec heard = change.heard.column(tag);
        for (int j = 0; j < tags; j++) {
            double scale = system.shift[j] * inverse; // Pᴴx = z/w
            heard.set(j, scale * mix.re[j], scale * mix.im[j]);
        }
        Vec step = change.tagReceivers.column(tag);
        step.blend(0, inverse, gradient);
        mix.scale(-inverse);
        system.columns.addTimes(mix, step);
    }
}
