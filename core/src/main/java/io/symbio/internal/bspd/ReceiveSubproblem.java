package io.symbio.internal.bspd;

import io.symbio.internal.lanes.LaneReal;
import io.symbio.internal.lanes.RidgeSystem;
import java.util.Arrays;

/**
 * Algorithm 2, step 2: the surrogate's maximum in the receivers, which falls apart into one problem for each.
 *
 * <p>A link's transform curves in its receiver like γ/B times R, the covariance of its noise and interference. The
 * proximal term is given that same shape, so the change of u is (B/γ̃) R⁻¹F / (ξ + τ), and the link's weight cancels. A
 * strong interferer then slows nothing down. The tags share one R with every echo in it, and so one factorization: a
 * tag's own echo only changes the step along its best receiver, which is a change of scale.
 */
final class ReceiveSubproblem {
    /** The τ of u_s, in units of {@code tau_u}. It is small so that u_s keeps up with v. */
    private static final double PRIMARY_PROXIMITY = 0.2;

    /** The τ of each u_k, in units of {@code tau_u}. */
    private static final double TAG_PROXIMITY = 2;

    private final LaneLinks links;
    private final StepSizes steps;
    private final Iterate iterate;
    private final Averages average;
    private final double proximity;
    private final RidgeSystem primaryCovariance;

    /** Takes {@code tau_u} as the proximity. */
    ReceiveSubproblem(LaneLinks links, StepSizes steps, Iterate iterate, Averages average, double proximity) {
        this.links = links;
        this.steps = steps;
        this.iterate = iterate;
        this.average = average;
        this.proximity = proximity;
        primaryCovariance = new RidgeSystem(links.arrivals.columns(1, links.tags), iterate.echoPower.transposed());
    }

    /** What must be done when a lane has taken a new link. */
    void linksChanged() {
        if (links.scene.detection.echoesInterfere()) {
            primaryCovariance.columnsChanged();
        }
    }

    /** Overwrites every receiver's direction and stride. */
    void solve(PrimaryTransform primary, TagTransform tags) {
        LaneReal tagDisturbance = links.lanes.real(1, links.tags);
        tagDisturbance.setCombination(
                links.lanes.constant(links.scene.spreadingLength), tags.interference, links.one, tags.noise);
        setStride(iterate.primaryReceiver, primary.disturbance, average.values.columns(0, 1), PRIMARY_PROXIMITY);
        setStride(iterate.tagReceivers, tagDisturbance, average.values.columns(1, links.tags), TAG_PROXIMITY);
        if (links.scene.detection.echoesInterfere()) {
            primaryCovariance.solve(average.byPrimaryReceiver, iterate.primaryReceiver.direction);
        }

        // Despreading multiplies the echoes' power in R by L, and not the residual's.
        double[] gains = new double[links.tagArrivals.columns()];
        Arrays.setAll(gains, j -> links.hasResidual && j == 0 ? 1 : links.scene.spreadingLength);
        LaneReal arrivalPower = links.lanes.real(gains.length, 1);
        arrivalPower.setProduct(links.lanes.constant(gains), tags.sentPower);
        RidgeSystem tagCovariance = new RidgeSystem(links.tagArrivals, arrivalPower.transposed());
        tagCovariance.columnsChanged();
        tagCovariance.solve(average.byTagReceivers, iterate.tagReceivers.direction);
    }

    /** stride = ω (B/γ̃) / (ξ + τ). */
    private void setStride(Beamformers receivers, LaneReal disturbance, LaneReal sinr, double tau) {
        LaneReal pace = links.lanes.real(1, 1);
        pace.setSum(steps.xi, links.lanes.constant(proximity * tau));
        pace.setQuotient(pace, steps.omega);
        receivers.stride.setCombination(pace, sinr, links.one, links.tiny);
        receivers.stride.setQuotient(disturbance, receivers.stride);
    }
}
