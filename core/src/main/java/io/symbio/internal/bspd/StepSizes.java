package io.symbio.internal.bspd;

import io.symbio.internal.lanes.LaneReal;
import io.symbio.internal.lanes.Lanes;

/** The step sizes of each lane's own iteration. */
final class StepSizes {
    /** ξ: the newest batch's share in an average. */
    final LaneReal xi;

    /** 1 − ξ. */
    final LaneReal pastShare;

    /** ω: the share of the way to the subproblems' solution that θ moves. */
    final LaneReal omega;

    /** 1 − ω. */
    final LaneReal stayShare;

    private final LaneReal one;

    StepSizes(Lanes lanes) {
        one = lanes.constant(1);
        xi = lanes.real(1, 1);
        pastShare = lanes.real(1, 1);
        omega = lanes.real(1, 1);
        stayShare = lanes.real(1, 1);
    }

    void set(int lane, double newXi, double newOmega) {
        xi.set(lane, 0, 0, newXi);
        omega.set(lane, 0, 0, newOmega);
    }

    void update() {
        pastShare.setDifference(one, xi);
        stayShare.setDifference(one, omega);
    }
}
