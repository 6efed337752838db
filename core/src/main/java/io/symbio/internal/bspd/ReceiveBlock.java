package io.symbio.internal.bspd;

import io.symbio.internal.lanes.Complex;
import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.lanes.Matrix;
import io.symbio.internal.lanes.Real;
import io.symbio.internal.lanes.RidgeSystem;
import io.symbio.internal.lanes.Vector;

/**
 * The u block: its rows of the Jacobian F, and its subproblem, which falls apart into one for each receiver.
 *
 * <p>A receiver affects its own link alone. Its surrogate is ν (2 Re⟨F, u − u′⟩ − (u − u′)ᴴ(ξQ + τI)(u − u′)), where Q
 * is the curvature of the transformed batch. So ν cancels, and u − u′ = (ξQ + τI)⁻¹F. Each τ is {@code proximity} times
 * a bound on its Q, plus ‖F‖, which keeps the step shorter than the receiver.
 */
final class ReceiveBlock {
    /** Keeps the system of a link that hears nothing regular. */
    private static final double LEAST_RIDGE = 1e-100;

    private final Channels channels;
    private final int tags;
    private final double proximity;
    private final Vector primaryGradient;
    private final Matrix tagGradients;
    /** Its columns are the g_j, and with ϱ > 0 also Hᴴv. */
    private final RidgeSystem system;

    private final Vector mix;
    private final Complex factor;
    private final Real weight;
    private final Real ridge;
    private final Real inverse;

    ReceiveBlock(Channels channels, Iterate iterate, double proximity) {
        this.channels = channels;
        this.proximity = proximity;
        tags = channels.tags;
        Lanes lanes = channels.lanes;
        primaryGradient = lanes.vector(channels.receiveSize);
        tagGradients = lanes.matrix(channels.tagSize, tags);
        Matrix residual = lanes.matrix(channels.leaks ? 1 : 0, j -> iterate.direct);
        system = new RidgeSystem(lanes, channels.tagBackward.beside(residual));
        system.columnsChanged(0);
        mix = lanes.vector(system.weights.length);
        factor = lanes.complex();
        weight = lanes.real();
        ridge = lanes.real();
        inverse = lanes.real();
    }

    /** F = (1 − ξ) F + ξ ∂(batch SINRs)/∂ū. */
    void update(Iterate at, Transform batch, double xi) {
        primaryGradient.blend(1 - xi, -xi, batch.primaryCurvature, at.theta.primaryReceiver);
        factor.setConjugate(batch.primary.at(0));
        factor.blend(0, xi, factor);
        primaryGradient.blendProduct(1, factor, at.direct);
        for (int j = 0; j < tags; j++) {
            factor.blend(0, xi, batch.primary.at(j + 1));
            mix.at(j).blendConjugateProduct(0, factor, at.theta.lighting.at(j));
        }
        channels.backward.addTimes(mix, primaryGradient);

        for (int k = 0; k < tags; k++) {
            for (int j = 0; j < tags; j++) {
                weight.blend(0, xi, j == k ? batch.signalWeight[k] : batch.interferenceWeight[k], at.lit[j]);
                mix.at(j).blend(0, j == k ? 1 : -1, weight, at.theta.heard.at(j, k));
            }
            if (channels.leaks) {
                mix.at(tags).blend(0, -xi * channels.scene.residual, batch.noiseWeight[k], at.heardDirect.at(k));
            }
            tagGradients.column(k).blend(1 - xi, -xi, batch.noiseWeight[k], at.theta.tagReceivers.column(k));
            system.columns.addTimes(mix, tagGradients.column(k));
        }
    }

    /** Overwrites the u part of {@code change} with the subproblem's solution, less u′. */
    void solve(Iterate at, Transform batch, double xi, Theta change) {
        startRidge(primaryGradient, batch.primaryCurvature, xi);
        inverse.setInverse(ridge);
        change.primaryReceiver.blend(0, 1, inverse, primaryGradient);
        system.columnsChanged(tags);
        for (int k = 0; k < tags; k++) {
            solveTag(k, at, batch, xi, change);
        }
    }

    private void solveTag(int tag, Iterate at, Transform batch, double xi, Theta change) {
        Vector gradient = tagGradients.column(tag);
        startRidge(gradient, batch.noiseWeight[tag], xi);
        for (int j = 0; j < system.weights.length; j++) {
            if (j == tag) {
                system.weights[j].fill(0);
                continue;
            }
            if (j < tags) {
                system.weights[j].blend(0, xi, batch.interferenceWeight[tag], at.lit[j]);
            } else {
                system.weights[j].blend(0, xi * channels.scene.residual, batch.noiseWeight[tag]);
            }
            ridge.blend(1, proximity / xi, system.weights[j], system.squaredLength(j));
        }
        inverse.setInverse(ridge);
        system.factor(ridge);
        system.columns.adjointTimes(gradient, mix);
        system.solve(mix);
        mix.blend(0, -1, inverse, mix);
        change.heard.column(tag).blend(0, -1, system.shift, mix);
        change.tagReceivers.column(tag).blend(0, 1, inverse, gradient);
        system.columns.addTimes(mix, change.tagReceivers.column(tag));
    }

    /** Sets the ridge to ξq + τ for a curvature Q = qI. */
    private void startRidge(Vector gradient, Real curvature, double xi) {
        gradient.power(ridge);
        ridge.takeRoot();
        ridge.blend(proximity, xi + proximity, curvature);
        ridge.setAtLeast(ridge, 0, LEAST_RIDGE);
    }
}
