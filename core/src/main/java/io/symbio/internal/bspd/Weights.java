package io.symbio.internal.bspd;

import static io.symbio.internal.bspd.LaneLinks.TINY;

import io.symbio.internal.lanes.LaneMatrix;

/**
 * The weights ν, as a row with an entry for each quantity. Each has a part for the objective, and one for its limit.
 *
 * <p>As in (12), the objective's part moves a share ω of the way to ∇f(γ̃) in each iteration. That lags twice behind the
 * iterate, and so makes it swing. The batch's value γ̂ does not lag, so f's curvature times γ̃ − γ̂ is added. That term
 * averages to zero once the iterate rests.
 *
 * <p>The paper weighs a target by the barrier's slope b/(γ − γ₀), where b = w/ψ. That is undefined outside the target,
 * and swings wildly near it. Here the weight is the positive root of
 *
 * <pre>ν = λ + r (γ₀ + b/ν − γ̂),</pre>
 *
 * where the multiplier λ follows ν, and r is a stiffness. At rest that is the barrier's slope again, whatever ψ is. With
 * b = 0 it is the method of multipliers for a hard limit.
 */
final class Weights {
    /** τ is {@code tau_v} times the weights' scale times (this + the next · ξ). A long memory lets it be small. */
    private static final double LASTING_PROXIMITY = 0.2;

    private static final double EARLY_PROXIMITY = 2;

    /** With this part of r alone, one step would make up this share of a shortfall, for each unit of ω/2. */
    private static final double CORRECTION = 0.7;

    /** r is at least this times λ/γ̃. That outweighs the curvature of ν γ, which could otherwise switch a tag off. */
    private static final double RELATIVE_STIFFNESS = 2;

    /** λ follows ν with this times ω. */
    private static final double MULTIPLIER_PACE = 0.3;

    /** ν. */
    final LaneMatrix total;

    /** The proximal weight of v, before the weights' stiffness is added. */
    final LaneMatrix tau;

    /** ω times how fast the weights fall as v moves along each h_j. The proximal term must be as stiff. */
    final LaneMatrix forwardStiffness;

    /** The same for a move in any direction, which can act through the direct link. */
    final LaneMatrix directStiffness;

    /** The same for a change of ‖v‖ by some share. */
    final LaneMatrix powerStiffness;

    Weights(LaneUtility utility, StepSizes steps, LaneMatrix batchValues, LaneMatrix values, Jacobian average) {
        LaneMatrix multipliers = utility.multipliers;

        // What the utility gains if every quantity rises by a given share, for each unit of that share.
        LaneMatrix scale =
                sum(utility.averageSlopes.plus(multipliers).times(values).plus(utility.barrierWeights));
        tau = steps.xi
                .times(EARLY_PROXIMITY)
                .plus(LASTING_PROXIMITY)
                .times(steps.tauV)
                .times(scale)
                .plus(TINY);

        LaneMatrix slopes = utility.averageSlopes.towards(utility.slopes, steps.omega);
        LaneMatrix ofObjective =
                slopes.plus(utility.curvature.times(values.minus(batchValues))).max(0);

        LaneMatrix incidentPull = average.byIncident().power();
        LaneMatrix directPull = average.byDirect().columnPowers();
        LaneMatrix pull = incidentPull.columnSums().plus(directPull).plus(TINY);
        LaneMatrix leastStiffness = multipliers.over(values.plus(TINY)).times(RELATIVE_STIFFNESS);
        LaneMatrix stiffness = tau.over(pull).times(CORRECTION).plus(leastStiffness);
        // A shortfall counts only up to γ̃, as far as the gradient can be trusted.
        LaneMatrix hard = multipliers.plus(
                stiffness.times(utility.limits.minus(batchValues).min(values)));
        LaneMatrix root = hard.power()
                .plus(stiffness.times(utility.barrierWeights.times(4)))
                .sqrt();
        LaneMatrix ofLimits = hard.times(0.5).plus(root.times(0.5));

        total = ofObjective.plus(ofLimits);
        LaneMatrix fall = leastStiffness.plus(utility.curvature).transposed();
        forwardStiffness = incidentPull.dot(fall).times(steps.omega);
        directStiffness = directPull.dot(fall).times(steps.omega);
        powerStiffness = average.byPower().power().dot(fall).times(steps.omega);
        utility.averageSlopes.becomes(slopes);
        multipliers.becomes(multipliers.towards(ofLimits, steps.omega.times(MULTIPLIER_PACE)));
    }

    private static LaneMatrix sum(LaneMatrix row) {
        return row.transposed().columnSums();
    }
}
