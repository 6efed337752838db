package io.symbio.internal.bspd;

import io.symbio.internal.lanes.LaneMatrix;

/**
 * The gradients in v of some quantities, one in each column. A gradient is its column of {@code byDirect}, plus Σ_j h_j
 * times its entry j of {@code byIncident}.
 *
 * @param byPower Re(vᴴ∇) for each gradient ∇, which is the slope in the logarithm of the power
 */
record Jacobian(LaneMatrix byPower, LaneMatrix byDirect, LaneMatrix byIncident) {
    /** Returns ξ times the gradients of the powers |h_kᴴv|² that reach the tags. */
    static Jacobian ofIncidentPowers(IterationShape shape, Iterate theta, LaneMatrix xi) {
        LaneMatrix share = xi.times(theta.length.power());
        return new Jacobian(
                theta.incident.power().times(share).transposed(),
                LaneMatrix.zero(shape.dimension(), shape.tags()),
                LaneMatrix.identity(shape.tags()).times(theta.incident.times(share)));
    }

    Jacobian beside(Jacobian more) {
        return new Jacobian(
                byPower.beside(more.byPower), byDirect.beside(more.byDirect), byIncident.beside(more.byIncident));
    }

    /** Returns F of (14), if this is ξ times the batch's Jacobian and the memory is 1 − ξ. */
    Jacobian accumulated(LaneMatrix memory) {
        return new Jacobian(byPower.accumulated(memory), byDirect.accumulated(memory), byIncident.accumulated(memory));
    }
}
