package io.symbio.internal.bspd;

import static io.symbio.internal.bspd.LaneLinks.TINY;
import static io.symbio.internal.lanes.LaneMatrix.constant;

import io.symbio.internal.lanes.LaneMatrix;
import io.symbio.internal.lanes.RidgeSystem;
import io.symbio.internal.link.SymbolSampler;
import java.util.List;

/** One iteration of Algorithm 1, as formulas for all lanes. */
final class Iteration {
    /** The τ of u_s, in units of {@code tau_u}. It is small so that u_s keeps up with v. */
    private static final double PRIMARY_PROXIMITY = 0.2;

    /** The τ of each u_k, in units of {@code tau_u}. */
    private static final double TAG_PROXIMITY = 2;

    /** The τ of ‖v‖ is raised by this times the cost of the power, for that cost's own curvature. */
    private static final double POWER_PROXIMITY = 2;

    /** One iteration changes ‖v‖ by at most this share. */
    private static final double LONGEST_GROWTH = 0.3;

    final StepSizes steps = new StepSizes();
    final LaneLinks links;
    final LaneUtility utility;
    final Iterate theta;
    final MiniBatch batch;

    /** γ̃, as a row. */
    final LaneMatrix averageValues;

    /** F, in v. */
    final Jacobian average;

    final Weights weights;

    /** ṽ, the running average of v. It holds less of the batches' noise than v does, so a run ends on it. */
    final LaneMatrix averageTransmit;

    final LaneMatrix averageLength;

    Iteration(IterationShape shape, SymbolSampler anySampler) {
        links = new LaneLinks(shape);
        utility = new LaneUtility(shape.quantities());
        theta = new Iterate(shape);

        // Step 1: the mini-batch.
        batch = new MiniBatch(shape, anySampler);
        Transform primary = Transform.ofPrimary(links, theta, batch, steps.xi);
        Transform tags = Transform.ofTags(links, theta, batch, steps.xi);
        LaneMatrix values = primary.sinr().beside(tags.sinr());
        Jacobian jacobian = primary.byTransmit().beside(tags.byTransmit());
        if (shape.passive()) {
            values = values.beside(
                    theta.incident.power().times(theta.length.power()).transposed());
            jacobian = jacobian.beside(Jacobian.ofIncidentPowers(shape, theta, steps.xi));
        }

        // Steps 2 and 3: the averages and the weights, which with the transforms make the surrogate.
        averageValues = values.times(steps.xi).accumulated(steps.memory);
        average = jacobian.accumulated(steps.memory);
        averageTransmit = theta.transmit.value.times(steps.xi).accumulated(steps.memory);
        averageLength = shape.choosesPower() ? theta.length.times(steps.xi).accumulated(steps.memory) : theta.length;
        weights = new Weights(utility, steps, values, averageValues, average);

        // Steps 4 and 5: Algorithm 2 maximizes it in each block of θ, which then moves a share ω of the way.
        moveReceivers(primary, PRIMARY_PROXIMITY);
        moveReceivers(tags, TAG_PROXIMITY);
        moveTransmit(primary, tags);
        if (shape.choosesPower()) {
            moveLength();
        }
    }

    /** Returns what a run reads between iterations. */
    List<LaneMatrix> results() {
        return List.of(averageTransmit, averageLength, averageValues, utility.multipliers);
    }

    /**
     * Algorithm 2, step 1. In the change Δ of v, the surrogate is 2 Re⟨Fν − μ ṽ, Δ⟩ − ΔᴴΥΔ, so Δ = Υ⁻¹(Fν − μ ṽ). As in
     * (34), Υ is τI plus the transforms' curvature along each h_j and each H u_k, and μ prices the power.
     *
     * <p>F is an average over earlier iterates, so the price is put on their average ṽ and not on v itself. What remains is
     * the averaged gradient along the sphere. Its memory then speeds the iterates on, where it would otherwise hold them back.
     */
    private void moveTransmit(Transform primary, Transform tags) {
        int count = links.shape.tags();
        LaneMatrix nu = weights.total.transposed();
        LaneMatrix negatedWeights = nu.rows(0, count + 1).negated();
        LaneMatrix alongForward =
                weights.forwardStiffness.plusDot(primary.forwardSlopes().beside(tags.forwardSlopes()), negatedWeights);
        LaneMatrix alongDirect = tags.byInterference().row(0).transposed().times(negatedWeights.rows(1, count));
        LaneMatrix tau = weights.tau.plus(weights.directStiffness);
        RidgeSystem upsilon = new RidgeSystem(
                links.forward.beside(tags.paths().directTargets),
                alongForward.above(alongDirect).over(tau));

        LaneMatrix price = average.byPower().dot(nu);
        RidgeSystem.Solution change = upsilon.solve(
                averageTransmit.times(price.negated()).plusDot(average.byDirect(), nu),
                average.byIncident().dot(nu).above(LaneMatrix.zero(count, 1)));
        LaneMatrix stride = steps.omega.over(tau);
        theta.moveTransmit(
                change.value().times(stride), change.projection().rows(0, count).times(stride));
    }

    /** Where the power has a cost of its own, ‖v‖ takes a step of the same kind, and stops at the budget. */
    private void moveLength() {
        LaneMatrix cost = utility.powerSlope.times(averageLength.power()).negated();
        LaneMatrix slope = average.byPower().dot(weights.total.transposed()).minus(cost);
        LaneMatrix tau = weights.tau.plus(weights.powerStiffness).plus(cost.times(POWER_PROXIMITY));
        LaneMatrix growth =
                slope.over(tau).times(steps.omega).max(-LONGEST_GROWTH).min(constant(LONGEST_GROWTH));
        theta.length.becomes(theta.length.plus(theta.length.times(growth)).min(LaneMatrix.ONE));
    }

    /**
     * Algorithm 2, step 2, which falls apart into one problem for each receiver. A transform curves in its receiver like κR,
     * where R is the covariance of its noise and interference and κ = γ/Γ. The proximal term is given that same shape, so the
     * change of u is (κR)⁻¹F / (ξ + τ), and the link's weight cancels. A strong interferer then slows nothing down. κ is
     * averaged as F is, or a sudden rise of Γ would make the step overflow.
     *
     * <p>Unless echoes are cancelled, the tags share one R with every echo in it, and so one factorization: a tag's own
     * echo only changes the step along its best receiver, which is a change of scale.
     */
    private void moveReceivers(Transform transform, double proximity) {
        PathOutputs paths = transform.paths();
        Iterate.Beamformers receivers = paths.receivers;
        LaneMatrix gradient = transform.plusByReceiver(receivers.gradient.times(steps.memory));
        LaneMatrix powers = transform.interference().times(paths.sentPowers);
        int sharing = gradient.columns() / powers.columns();
        LaneMatrix change = LaneMatrix.zero(gradient.rows(), 0);
        for (int k = 0; k < powers.columns(); k++) {
            RidgeSystem covariance = new RidgeSystem(paths.arrivals, powers.column(k));
            change = change.beside(covariance.solve(gradient.columns(k, sharing)));
        }
        LaneMatrix kappa = transform.byNoise().negated().accumulated(steps.memory);
        LaneMatrix damping = steps.xi.plus(steps.tauU.times(proximity));
        receivers.gradient.becomes(gradient);
        receivers.move(change.times(steps.omega.over(kappa.times(damping).plus(TINY))));
    }
}
