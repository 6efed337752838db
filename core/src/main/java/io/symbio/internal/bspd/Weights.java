package io.symbio.internal.bspd;

import io.symbio.internal.utility.Barrier;
import io.symbio.internal.utility.Utility;

/** The recursions for the average SINRs γ̃ and for the weights ν, which track ∇f(γ̃). */
final class Weights {
    /** The barrier's slope is taken at no smaller a margin than this share of the target. */
    private static final double LEAST_MARGIN = 0.02;

    /** Below the least margin a weight aims at no more than this many times its value. */
    private static final double FASTEST_GROWTH = 2;

    /** γ̃. */
    final double[] estimate;
    /** ν. */
    final double[] nu;

    private final Utility utility;
    private final double[] targets;
    private final double[] slopes;
    private boolean first = true;

    Weights(Utility utility, double[] targets) {
        this.utility = utility;
        this.targets = targets;
        estimate = new double[targets.length + 1];
        nu = new double[estimate.length];
        slopes = new double[estimate.length];
    }

    void update(double[] batchSinr, double xi, double omega) {
        for (int i = 0; i < estimate.length; i++) {
            estimate[i] += xi * (batchSinr[i] - estimate[i]);
        }
        if (utility instanceof Barrier barrier) {
            barrierSlopes(barrier);
        } else {
            utility.slopes(estimate, slopes);
        }
        for (int i = 0; i < nu.length; i++) {
            nu[i] += (first ? 1 : omega) * (slopes[i] - nu[i]);
        }
        first = false;
    }

    /** Returns νᵀγ̃: the utility gained if every SINR rose by a given share, for each unit of that share. */
    double scale() {
        double scale = 0;
        for (int i = 0; i < nu.length; i++) {
            scale += nu[i] * estimate[i];
        }
        return scale;
    }

    /**
     * A margin under the batches' noise cannot be measured, so the slope is capped there. Where the capped slope is too
     * weak to hold a tag, its weight grows until the margin is back, as a Lagrange multiplier would.
     */
    private void barrierSlopes(Barrier barrier) {
        slopes[0] = barrier.weight(0);
        for (int k = 1; k < nu.length; k++) {
            double least = LEAST_MARGIN * targets[k - 1];
            double margin = estimate[k] - targets[k - 1];
            double holding = nu[k] * least / Math.max(margin, least / FASTEST_GROWTH);
            slopes[k] = Math.max(barrier.slope(k, Math.max(margin, least)), holding);
        }
    }
}
