package io.symbio.internal.bspd;

import io.symbio.internal.linalg.Vec;
import io.symbio.internal.utility.Barrier;
import io.symbio.internal.utility.Utility;

/** The recursions for the average SINRs γ̃ and for the weights ν, which track ∇f(γ̃). */
final class Weights {
    /** The barrier's slope is taken at no smaller a margin than this share of the target. */
    private static final double LEAST_MARGIN = 0.02;

    /** The barrier is never so sharp that it would hold a tag at a margin much under this share of the target. */
    private static final double HELD_MARGIN = 0.03;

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

    void update(double[] batchSinr, Vec lighting, double xi, double omega) {
        for (int i = 0; i < estimate.length; i++) {
            estimate[i] += xi * (batchSinr[i] - estimate[i]);
        }
        if (utility instanceof Barrier barrier) {
            barrierSlopes(barrier, lighting);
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
     * A margin under the batches' noise cannot be measured, let alone held. Tag k's share |h_kᴴv|² of the power costs
     * the primary about that share of its SINR, which tells how soft the barrier must stay.
     */
    private void barrierSlopes(Barrier barrier, Vec lighting) {
        slopes[0] = barrier.weight(0);
        for (int k = 1; k < nu.length; k++) {
            double margin = Math.max(estimate[k] - targets[k - 1], LEAST_MARGIN * targets[k - 1]);
            double cost = barrier.weight(0) * estimate[0] * lighting.power(k - 1);
            double softness = Math.max(barrier.softness() * barrier.weight(k), HELD_MARGIN * cost);
            slopes[k] = barrier.weight(k) > 0 ? softness / margin : 0;
        }
    }
}
