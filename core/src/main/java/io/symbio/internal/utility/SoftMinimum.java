package io.symbio.internal.utility;

import io.symbio.internal.link.Link;
import org.ejml.data.DMatrixRMaj;

/**
 * f = −(1/q) ln Σ (γ_k/γ₀,k)^−q over the tags that are not blocked: a smooth stand-in for ln min γ_k/γ₀,k, at most (ln
 * K)/q below it.
 */
public final class SoftMinimum implements Objective {
    private final Link link;
    private final double sharpness;

    public SoftMinimum(Link link, double sharpness) {
        this.link = link;
        this.sharpness = sharpness;
    }

    /** Returns min γ_k/γ₀,k over the tags that are not blocked, or ∞ if there is none. */
    public static double worstRatio(Link link, double[] sinr) {
        double worst = Double.POSITIVE_INFINITY;
        for (int k = 0; k < link.scene.tags; k++) {
            worst = link.blocked(k) ? worst : Math.min(worst, sinr[k + 1] / link.scene.target[k]);
        }
        return worst;
    }

    @Override
    public double value(double[] sinr) {
        double worst = worstRatio(link, sinr);
        return worst > 0
                ? StrictMath.log(worst) - StrictMath.log(terms(sinr, new double[sinr.length])) / sharpness
                : Double.NEGATIVE_INFINITY;
    }

    @Override
    public void slopes(double[] sinr, double[] out) {
        double total = terms(sinr, out);
        for (int k = 1; k < sinr.length; k++) {
            out[k] = out[k] > 0 ? out[k] / (total * sinr[k]) : 0;
        }
    }

    @Override
    public void curvature(double[] sinr, double[] expected, DMatrixRMaj out) {
        double[] slopes = new double[sinr.length];
        slopes(sinr, slopes);
        for (int i = 1; i < sinr.length; i++) {
            for (int j = 1; j < sinr.length; j++) {
                out.set(i, j, -sharpness * slopes[i] * slopes[j]);
            }
            out.add(i, i, slopes[i] > 0 ? (sharpness + 1) * slopes[i] / sinr[i] : 0);
        }
    }

    /** Overwrites {@code out} with the terms of the sum, divided by the greatest, and returns their total. */
    private double terms(double[] sinr, double[] out) {
        double worst = worstRatio(link, sinr);
        double total = 0;
        out[0] = 0;
        for (int k = 1; k < sinr.length; k++) {
            out[k] = link.blocked(k - 1) ? 0 : StrictMath.pow(worst * link.scene.target[k - 1] / sinr[k], sharpness);
            total += out[k];
        }
        return total;
    }
}
