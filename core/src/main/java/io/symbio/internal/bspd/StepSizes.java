package io.symbio.internal.bspd;

import io.symbio.internal.lanes.LaneMatrix;

/** The step sizes of each lane's own iteration, and its proximal factors. */
final class StepSizes {
    /** ξ: the newest batch's share in an average. */
    final LaneMatrix xi = LaneMatrix.variable(1, 1).real();

    /** 1 − ξ. */
    final LaneMatrix memory = LaneMatrix.ONE.minus(xi);

    /** ω: the share of the way to the subproblems' solution that θ moves. */
    final LaneMatrix omega = LaneMatrix.variable(1, 1).real();

    /** {@code tau_v}. */
    final LaneMatrix tauV = LaneMatrix.fixed(1, 1).real();

    /** {@code tau_u}. */
    final LaneMatrix tauU = LaneMatrix.fixed(1, 1).real();
}
