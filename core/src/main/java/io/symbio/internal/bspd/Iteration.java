package io.symbio.internal.bspd;

import static io.symbio.internal.bspd.LaneLinks.TINY;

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

    Iteration(Shape shape, SymbolSampler anySampler) {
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
            values = values.beside(theta.incident.power().transposed());
            jacobian = jacobian.beside(Jacobian.ofIncidentPowers(shape, theta, steps.xi));
        }

        // Steps 2 and 3: the averages and the weights, which with the transforms make the surrogate.
        averageValues = values.times(steps.xi).accumulated(steps.memory);
        average = jacobian.accumulated(steps.memory);
        averageTransmit = theta.transmit.value.times(steps.xi).accumulated(steps.memory);
        weights = new Weights(utility, steps, values, averageValues, average);

        // Steps 4 and 5: Algorithm 2 maximizes it in each block of θ, which then moves a share ω of the way.
        moveReceivers(primary, averageValues.column(0), PRIMARY_PROXIMITY);
        moveReceivers(tags, averageValues.columns(1, shape.tags()), TAG_PROXIMITY);
        moveTransmit(primary, tags);
    }

    /** Returns what a run reads between iterations. */
    List<LaneMatrix> results() {
        return List.of(averageTransmit, averageValues, utility.multipliers);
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
                links.forward.beside(tags.reception().directTargets),
                alongForward.above(alongDirect).over(tau));

        LaneMatrix price = average.byPower().dot(nu);
        RidgeSystem.Solution change = upsilon.solve(
                averageTransmit.times(price.negated()).plusDot(average.byDirect(), nu),
                average.byIncident().dot(nu).above(LaneMatrix.zero(count, 1)));
        LaneMatrix stride = steps.omega.over(tau);
        theta.moveTransmit(
                change.value().times(stride), change.projection().rows(0, count).times(stride));
    }

    /**
     * Algorithm 2, step 2, which falls apart into one problem for each receiver. A transform curves in its receiver like γ/Γ
     * times R, the covariance of its noise and interference. The proximal term is given that same shape, so the change of u
     * is (Γ/γ̃) R⁻¹F / (ξ + τ), and the link's weight cancels. A strong interferer then slows nothing down.
     *
     * <p>The tags share one R with every echo in it, and so one factorization: a tag's own echo only changes the step along
     * its best receiver, which is a change of scale.
     */
    private void moveReceivers(Transform transform, LaneMatrix sinr, double proximity) {
        Reception reception = transform.reception();
        RidgeSystem covariance =
                new RidgeSystem(reception.arrivals, transform.interference().times(reception.sentPowers));
        LaneMatrix past = reception.receivers.gradient;
        LaneMatrix gradient = transform.plusByReceiver(past.times(steps.memory));
        past.becomes(gradient);
        LaneMatrix change = covariance.solve(gradient);
        LaneMatrix damping = steps.xi.plus(steps.tauU.times(proximity)).over(steps.omega);
        reception.receivers.move(
                change.times(transform.disturbance().over(sinr.times(damping).plus(TINY))));
    }
}
