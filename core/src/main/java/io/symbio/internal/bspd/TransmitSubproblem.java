package io.symbio.internal.bspd;

import io.symbio.internal.lanes.LaneComplex;
import io.symbio.internal.lanes.LaneReal;
import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.lanes.RidgeSystem;

/**
 * Algorithm 2, step 1: the surrogate's maximum in v.
 *
 * <p>In the change Δ of v, the surrogate is 2 Re⟨Fν − μ ṽ, Δ⟩ − ΔᴴΥΔ, so Δ = Υ⁻¹(Fν − μ ṽ). As in the paper, Υ is τI
 * plus the transform's curvature along each h_j, and μ prices the power. F is an average over earlier iterates, so the
 * price is put on their average ṽ and not on v itself. What remains is the averaged gradient along the sphere of full
 * power. Its memory then speeds the iterates on, where it would otherwise hold them back.
 */
final class TransmitSubproblem {
    /** τ is {@code tau_v} times the weights' scale times (this + the next · ξ). A long memory lets it be small. */
    private static final double LASTING_PROXIMITY = 0.2;

    private static final double EARLY_PROXIMITY = 2;

    /** τ, before the stiffness of the limits is added. */
    final LaneReal tau;

    /** After a solve, h_kᴴ times the direction. */
    final LaneComplex incidentDirection;

    /** ṽ. It holds less of the batches' noise than v does, so a run ends on it. */
    final LaneComplex averageTransmit;

    private final LaneLinks links;
    private final StepSizes steps;
    private final Iterate iterate;
    private final Averages average;
    private final Weights weights;

    /** Υ = fullTau (I + P diag(curvature) Pᴴ), where P holds the transmit directions. */
    private final LaneReal fullTau;

    private final LaneReal curvature;
    private final RidgeSystem system;

    /** An entry for each column of P. */
    private final LaneComplex mix;

    TransmitSubproblem(LaneLinks links, StepSizes steps, Iterate iterate, Averages average, Weights weights) {
        this.links = links;
        this.steps = steps;
        this.iterate = iterate;
        this.average = average;
        this.weights = weights;
        Lanes lanes = links.lanes;
        tau = lanes.real(1, 1);
        averageTransmit = lanes.complex(links.transmitDirections.rows(), 1);
        fullTau = lanes.real(1, 1);
        curvature = lanes.real(1, links.transmitDirections.columns());
        system = new RidgeSystem(links.transmitDirections, curvature);
        mix = lanes.complex(curvature.columns(), 1);
        incidentDirection = mix.rows(0, links.tags);
    }

    /** What must be done when a lane has taken a new link. */
    void linksChanged() {
        system.updateGram();
    }

    /** Takes {@code tau_v}. */
    void updateTau(double proximity) {
        LaneReal lasting = links.lanes.constant(proximity * LASTING_PROXIMITY);
        LaneReal early = links.lanes.constant(proximity * EARLY_PROXIMITY);
        tau.setCombination(links.one, lasting, early, steps.xi);
        tau.setCombination(tau, weights.scale, links.one, links.tiny);
    }

    /** Overwrites v's direction and stride. */
    void solve(PrimaryTransform primary, TagTransform tags) {
        setCurvature(primary, tags);
        iterate.transmit.stride.setQuotient(steps.omega, fullTau);
        setGradient();
        system.solveWithMix(iterate.transmit.direction, mix);
    }

    /** Sets the direction plus P times the mix to Fν − μ ṽ, where μ is the weighted slope in the power. */
    private void setGradient() {
        int rank = links.rank();
        int rest = averageTransmit.rows() - rank;
        LaneComplex direction = iterate.transmit.direction;
        LaneComplex throughH = direction.rows(0, rank);
        LaneReal price = links.lanes.real(1, 1);
        LaneReal gains = links.lanes.real(rank, 1);
        averageTransmit.setCombination(steps.pastShare, averageTransmit, steps.xi, iterate.transmit.value);
        price.setColumnSums(average.byPower.transposed(), weights.total.transposed());
        price.setProduct(price, links.minusOne);
        direction.rows(rank, rest).setScaled(price, averageTransmit.rows(rank, rest));
        for (int i = 0; i < average.byDirect.columns(); i++) {
            gains.setProduct(weights.total.columns(i, 1), links.directGains);
            throughH.setCombination(
                    i == 0 ? price : links.one,
                    i == 0 ? averageTransmit.rows(0, rank) : throughH,
                    gains,
                    average.byDirect.columns(i, 1));
        }
        LaneComplex residualMix = mix.rows(links.tags, mix.rows() - links.tags);
        residualMix.setScaled(links.zero, residualMix);
        incidentDirection.setProduct(average.byIncident, weights.column);
    }

    /** Υ has ξ times the transform's curvature, and ω times that of the weights themselves. */
    private void setCurvature(PrimaryTransform primary, TagTransform tags) {
        LaneReal stiffness = weights.ownCurvature.transposed();
        LaneReal tagWeights = weights.total.columns(1, links.tags);
        LaneReal alongForward = curvature.columns(0, links.tags);
        LaneReal term = links.lanes.real(1, links.tags);
        LaneReal factor = links.lanes.real(1, 1);
        term.setColumnSums(weights.incidentPull.transposed(), stiffness);
        alongForward.setColumnSums(tags.incidentSlopes.transposed(), tagWeights.transposed());
        if (links.scene.detection.echoesInterfere()) {
            factor.setProduct(steps.xi, weights.total.columns(0, 1));
            alongForward.setCombination(links.one, alongForward, factor, primary.incidentSlopes.transposed());
        }
        factor.setColumnSums(weights.directPull.transposed(), stiffness);
        alongForward.setCombination(links.minusOne, alongForward, steps.omega, term);
        fullTau.setCombination(links.one, tau, steps.omega, factor);
        if (links.hasResidual) {
            LaneReal alongDirect = curvature.columns(links.tags, links.tags);
            alongDirect.setProduct(tags.residualSlopes, tagWeights);
            alongDirect.setProduct(alongDirect, links.minusOne);
            system.updateGram();
        }
        curvature.setQuotient(curvature, fullTau);
    }
}
