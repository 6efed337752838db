package io.symbio.internal.bspd;

import io.symbio.internal.lanes.Complex;
import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.lanes.Matrix;
import io.symbio.internal.lanes.Real;
import io.symbio.internal.lanes.RidgeSystem;
import io.symbio.internal.lanes.Vector;
import io.symbio.internal.link.Scene;

/**
 * The v block: its rows of the Jacobian F, and its subproblem.
 *
 * <p>The surrogate is 2 Re⟨Fν, v − v′⟩ − (v − v′)ᴴΥ(v − v′), where Υ = τI + P diag(w) Pᴴ. The columns of P are the h_k,
 * and with ϱ > 0 also the H u_k. Its maximum in the unit ball solves (Υ + μI) v = Fν + Υv′.
 */
final class TransmitBlock {
    private final Channels channels;
    private final Scene scene;
    private final int tags;
    /** Link i's column of F is H direct[i] + Σ_j h_j along[i][j]. A tag has a direct part only with ϱ > 0. */
    private final Matrix direct;

    private final Matrix along;
    private final RidgeSystem system;
    private final PowerLimit limit;
    /** The right side is base + P · mix. */
    private final Vector base;

    private final Vector mix;
    /** Pᴴ times the right side. */
    private final Vector products;
    /** The right side's squared length. */
    private final Real power;

    private final Real weight;
    private final Real inverse;
    private final Complex factor;

    TransmitBlock(Channels channels) {
        this.channels = channels;
        scene = channels.scene;
        tags = channels.tags;
        Lanes lanes = channels.lanes;
        int leaking = channels.leaks ? tags : 0;
        direct = lanes.matrix(channels.diagonal.length, 1 + leaking);
        along = lanes.matrix(tags, tags + 1);
        system = new RidgeSystem(lanes, channels.forward.beside(lanes.matrix(channels.diagonal.length, leaking)));
        system.columnsChanged(0);
        limit = new PowerLimit(lanes, system);
        base = lanes.vector(channels.transmitSize);
        mix = lanes.vector(tags + leaking);
        products = lanes.vector(tags + leaking);
        power = lanes.real();
        weight = lanes.real();
        inverse = lanes.real();
        factor = lanes.complex();
    }

    /** F = (1 − ξ) F + ξ ∂(batch SINRs)/∂v̄, and the curvature of ξ times the batch's part of the surrogate. */
    void update(Iterate at, Transform batch, Real[] nu, double xi) {
        double keep = 1 - xi;
        factor.blend(0, xi, batch.primary.at(0));
        direct.column(0).blendProduct(keep, factor, at.theta.primaryReceiver);
        for (int j = 0; j < tags; j++) {
            factor.blend(0, xi, batch.primary.at(j + 1));
            along.at(j, 0).blendProduct(keep, factor, at.primaryHeard.at(j));
        }
        for (int j = 0; j < tags; j++) {
            double scale = xi * scene.variance[j];
            for (int k = 0, others = 0; k < tags; k++) {
                weight.blend(0, scale, j == k ? batch.signalWeight[k] : batch.interferenceWeight[k], at.gain[k][j]);
                along.at(j, k + 1).blend(keep, j == k ? 1 : -1, weight, at.theta.lighting.at(j));
                if (j != k) {
                    system.weights[j].blend(others++ == 0 ? 0 : 1, 1, weight, nu[k + 1]);
                }
            }
        }
        if (channels.leaks) {
            updateLeaks(at, batch, nu, xi);
        }
    }

    /** Overwrites the v part of {@code change} with the subproblem's solution, less v′. */
    void solve(Iterate at, Real[] nu, Real tau, Theta change) {
        setRightSide(at, nu, tau);
        inverse.setInverse(limit.findRidge(products, power, tau));
        change.lighting.blend(0, 1, system.shift, limit.solved);
        change.lighting.blend(0, 1, inverse, change.lighting);
        change.lighting.blend(1, -1, at.theta.lighting);
        mix.blend(1, -1, limit.solved);
        system.columns.addTimes(mix, base);
        for (int i = 0; i < base.size(); i++) {
            change.transmit.at(i).set(at.theta.transmit.at(i));
            change.transmit.at(i).blend(-1, 1, inverse, base.at(i));
        }
    }

    private void updateLeaks(Iterate at, Transform batch, Real[] nu, double xi) {
        for (int k = 0; k < tags; k++) {
            Vector receiver = at.theta.tagReceivers.column(k);
            factor.setConjugate(at.heardDirect.at(k));
            factor.blend(0, -xi * scene.residual, batch.noiseWeight[k], factor);
            direct.column(k + 1).blendProduct(1 - xi, factor, receiver);
            system.columns.column(tags + k).blend(0, 1, channels.diagonal, receiver);
            system.weights[tags + k].blend(0, xi * scene.residual, batch.noiseWeight[k], nu[k + 1]);
        }
        system.columnsChanged(tags);
    }

    /** Sets the right side Fν + Υv′. */
    private void setRightSide(Iterate at, Real[] nu, Real tau) {
        base.blend(0, 1, tau, at.theta.transmit);
        for (int link = 0; link < direct.columns(); link++) {
            for (int i = 0; i < channels.diagonal.length; i++) {
                weight.blend(0, 1, nu[link], channels.diagonal[i]);
                base.at(i).blend(1, 1, weight, direct.at(i, link));
            }
        }
        mix.blend(0, 1, system.weights, at.theta.lighting);
        for (int j = tags; j < mix.size(); j++) {
            factor.setConjugate(at.heardDirect.at(j - tags));
            mix.at(j).blend(0, 1, system.weights[j], factor);
        }
        for (int link = 0; link <= tags; link++) {
            mix.blend(1, 1, nu[link], along.column(link));
        }
        base.power(power);
        system.columns.adjointTimes(base, products);
        mix.addInner(products, power);
        system.gram.addTimes(mix, products);
        mix.addInner(products, power);
    }
}
