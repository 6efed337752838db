package io.symbio.internal.bspd;

import io.symbio.internal.linalg.Mat;
import io.symbio.internal.linalg.Vec;
import io.symbio.internal.link.ReducedLink;
import io.symbio.internal.link.Scene;
import java.util.Arrays;

/**
 * The v block: its rows of the Jacobian F, and its subproblem.
 *
 * <p>The surrogate is 2 Re⟨Fν, v − v′⟩ − (v − v′)ᴴΥ(v − v′), where Υ = τI + P diag(w) Pᴴ. The columns of P are the h_k,
 * and with ϱ > 0 also the H u_k. Its maximum in the unit ball solves (Υ + μI) v = Fν + Υv′.
 */
final class TransmitBlock {
    private static final double NORM_ACCURACY = 1e-8;
    private static final int MAX_NEWTON_STEPS = 50;

    private final ReducedLink link;
    private final Scene scene;
    private final int tags;
    /** Link i's column of F is direct[i] + Σ_j h_j along[i][j]. A tag has a direct part only with ϱ > 0. */
    private final Mat direct;

    private final Mat along;
    private final RidgeSystem system;
    /** The right side is base + P · mix. */
    private final Vec base;

    private final Vec mix;
    /** Pᴴ times the right side. */
    private final Vec products;

    private final Vec solved;
    private final Vec image;

    TransmitBlock(ReducedLink link) {
        this.link = link;
        scene = link.scene;
        tags = scene.tags;
        int leaking = scene.residual > 0 ? tags : 0;
        direct = new Mat(link.diagonal.length, 1 + leaking);
        along = new Mat(tags, tags + 1);
        system = new RidgeSystem(link.forward.beside(new Mat(link.dimension(), leaking)));
        base = new Vec(link.dimension());
        mix = new Vec(tags + leaking);
        products = new Vec(tags + leaking);
        solved = new Vec(tags + leaking);
        image = new Vec(tags + leaking);
    }

    /** F = (1 − ξ) F + ξ ∂(batch SINRs)/∂v̄. */
    void updateJacobian(Iterate at, Transform batch, double xi) {
        double keep = 1 - xi;
        blendDirect(
                direct.column(0), keep, xi * batch.primary.re[tags], xi * batch.primary.im[tags], at.primaryReceiver);
        Vec primary = along.column(0);
        for (int j = 0; j < tags; j++) {
            double real = batch.heard.re[j] * batch.primary.re[j] - batch.heard.im[j] * batch.primary.im[j];
            double imaginary = batch.heard.re[j] * batch.primary.im[j] + batch.heard.im[j] * batch.primary.re[j];
            primary.set(j, keep * primary.re[j] + xi * real, keep * primary.im[j] + xi * imaginary);
        }
        for (int k = 0; k < tags; k++) {
            Vec column = along.column(k + 1);
            Vec heard = at.heard.column(k);
            for (int j = 0; j < tags; j++) {
                double weight = xi * batch.slope(k, j) * heard.power(j);
                column.set(
                        j,
                        keep * column.re[j] + weight * at.lighting.re[j],
                        keep * column.im[j] + weight * at.lighting.im[j]);
            }
        }
        for (int k = 0; k < direct.columns() - 1; k++) {
            double weight = -xi * batch.noiseWeight[k] * scene.residual;
            Vec heard = at.heardDirect;
            blendDirect(
                    direct.column(k + 1), keep, weight * heard.re[k], -weight * heard.im[k], at.tagReceivers.column(k));
        }
    }

    /** Overwrites the v part of {@code change} with the subproblem's solution, less v′. */
    void solve(Iterate at, Transform batch, double[] nu, double xi, double tau, Iterate change) {
        setCurvature(at, batch, nu, xi);
        double power = setRightSide(at, nu, tau);
        double inverse = 1 / findRidge(power, tau);
        for (int j = 0; j < tags; j++) {
            double scale = system.shift[j] * inverse; // Pᴴv = z/w
            change.lighting.set(j, scale * solved.re[j] - at.lighting.re[j], scale * solved.im[j] - at.lighting.im[j]);
        }
        mix.add(-1, solved);
        system.columns.addTimes(mix, base);
        for (int i = 0; i < base.size(); i++) {
            change.transmit.set(i, inverse * base.re[i] - at.transmit.re[i], inverse * base.im[i] - at.transmit.im[i]);
        }
    }

    private void setCurvature(Iterate at, Transform batch, double[] nu, double xi) {
        double[] weights = system.weights;
        Arrays.fill(weights, 0);
        for (int k = 0; k < tags; k++) {
            double weight = xi * nu[k + 1] * batch.interferenceWeight[k];
            Vec heard = at.heard.column(k);
            for (int j = 0; j < tags; j++) {
                weights[j] += j == k ? 0 : weight * scene.variance[j] * heard.power(j);
            }
        }
        if (scene.residual > 0) {
            for (int k = 0; k < tags; k++) {
                link.directBack(at.tagReceivers.column(k), system.columns.column(tags + k));
                weights[tags + k] = xi * nu[k + 1] * batch.noiseWeight[k] * scene.residual;
            }
            system.columns.updateGram(system.gram, tags);
        }
    }

    /** Sets the right side Fν + Υv′, and returns its squared length. */
    private double setRightSide(Iterate at, double[] nu, double tau) {
        for (int i = 0; i < base.size(); i++) {
            base.set(i, tau * at.transmit.re[i], tau * at.transmit.im[i]);
        }
        for (int i = 0; i < direct.columns(); i++) {
            base.add(nu[i], direct.column(i));
        }
        double[] weights = system.weights;
        for (int j = 0; j < tags; j++) {
            mix.set(j, weights[j] * at.lighting.re[j], weights[j] * at.lighting.im[j]);
        }
        for (int j = tags; j < weights.length; j++) {
            mix.set(j, weights[j] * at.heardDirect.re[j - tags], -weights[j] * at.heardDirect.im[j - tags]);
        }
        for (int i = 0; i <= tags; i++) {
            mix.add(nu[i], along.column(i));
        }
        system.columns.adjointTimes(base, products);
        double power = base.power() + mix.realDot(products);
        system.gram.addTimes(mix, products);
        return power + mix.realDot(products);
    }

    /**
     * Returns κ = τ + μ, and leaves its z in {@code solved}. Newton's method on the secular equation 1/‖v(κ)‖ = 1 rises
     * monotonically to the root, because that function is concave and Jensen's inequality gives a start below the root.
     */
    private double findRidge(double power, double tau) {
        double rayleigh = 0;
        for (int j = 0; j < products.size(); j++) {
            rayleigh += system.weights[j] * products.power(j);
        }
        double ridge = power > 0 ? Math.max(tau, Math.sqrt(power) - rayleigh / power) : tau;
        for (int step = 0; ; step++) {
            system.factor(ridge);
            solved.set(products);
            system.solve(solved);
            double removed = solved.realDot(products);
            for (int j = 0; j < solved.size(); j++) {
                removed += system.shift[j] * solved.power(j);
            }
            double length = (power - removed) / (ridge * ridge);
            if (length <= 1 + NORM_ACCURACY || step == MAX_NEWTON_STEPS) {
                return ridge;
            }
            ridge += (Math.sqrt(length) - 1) * length * ridge / (length - inside(ridge));
        }
    }

    /** Returns ‖v‖² − κ vᴴ(Υ + μI)⁻¹v. */
    private double inside(double ridge) {
        for (int j = 0; j < solved.size(); j++) {
            image.set(j, solved.re[j] * system.shift[j] / ridge, solved.im[j] * system.shift[j] / ridge);
        }
        system.solve(image);
        double total = 0;
        for (int j = 0; j < solved.size(); j++) {
            total += (solved.re[j] * image.re[j] + solved.im[j] * image.im[j]) * system.shift[j] / ridge;
        }
        return total;
    }

    /** column = keep · column + (real + i·imaginary) H u. */
    private void blendDirect(Vec column, double keep, double real, double imaginary, Vec receiver) {
        double[] diagonal = link.diagonal;
        for (int i = 0; i < diagonal.length; i++) {
            column.set(
                    i,
                    keep * column.re[i] + diagonal[i] * (real * receiver.re[i] - imaginary * receiver.im[i]),
                    keep * column.im[i] + diagonal[i] * (real * receiver.im[i] + imaginary * receiver.re[i]));
        }
    }
}
