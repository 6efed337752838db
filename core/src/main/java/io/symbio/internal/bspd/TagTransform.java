package io.symbio.internal.bspd;

import io.symbio.internal.lanes.LaneComplex;
import io.symbio.internal.lanes.LaneReal;
import io.symbio.internal.lanes.Lanes;

/**
 * The quadratic transform of the tags' SINRs over one mini-batch; see {@link PrimaryTransform}.
 *
 * <p>Tag k's sample SINR is x S / B with B = x I + n. Here x is the primary symbols' energy, S = Λ_k |u_kᴴc_k|², I is
 * the same summed over the other tags, and n = ‖u_k‖² + ϱ |u_kᴴHᴴv|². Matrices have a row for each arrival and a column for
 * each tag's receiver.
 */
final class TagTransform {
    /** I, as a row. */
    final LaneReal interference;

    /** n, as a row. */
    final LaneReal noise;

    /** The power with which each arrival is sent, as a column: ϱ if there is a residual, then the Λ_j |h_jᴴv|². */
    final LaneReal sentPower;

    /** At (j, k), ξ times γ_k's slope in |h_jᴴv|², and 0 for j = k: minus the surrogate's curvature along h_j. */
    final LaneReal incidentSlopes;

    /** ξ times γ_k's slope in |u_kᴴHᴴv|², as a row: minus the surrogate's curvature along H u_k. */
    final LaneReal residualSlopes;

    private final LaneLinks links;
    private final Iterate iterate;
    private final MiniBatch batch;
    private final Averages average;
    private final StepSizes steps;

    /** The g_jᴴu_k, after the (Hᴴv)ᴴu_k if there is a residual. */
    private final LaneComplex responses;

    private final LaneReal gains;

    /** S, as a row. */
    private final LaneReal signal;

    // Rows: the means of x/B, x/B² and x²/B².
    private final LaneReal gain;
    private final LaneReal noiseSlope;
    private final LaneReal interferenceSlope;

    /** The received powers, and later the slope of γ_k in each of them. */
    private final LaneReal byArrival;

    /** Each update takes a batch into the tags' part of the averages. */
    TagTransform(LaneLinks links, Iterate iterate, MiniBatch batch, Averages average, StepSizes steps) {
        this.links = links;
        this.iterate = iterate;
        this.batch = batch;
        this.average = average;
        this.steps = steps;
        Lanes lanes = links.lanes;
        int tags = links.tags;
        int arrivals = links.tagArrivals.columns();
        interference = lanes.real(1, tags);
        noise = links.hasResidual ? lanes.real(1, tags) : iterate.tagReceivers.power;
        sentPower = links.hasResidual ? lanes.real(arrivals, 1) : iterate.echoPower;
        incidentSlopes = lanes.real(tags, tags);
        residualSlopes = lanes.real(1, tags);
        responses = lanes.complex(arrivals, tags);
        gains = lanes.real(arrivals, tags);
        byArrival = lanes.real(arrivals, tags);
        signal = lanes.real(1, tags);
        gain = lanes.real(1, tags);
        noiseSlope = lanes.real(1, tags);
        interferenceSlope = lanes.real(1, tags);
    }

    void update() {
        measure();
        sumOverBatch();
        averageGradients();
    }

    private void measure() {
        if (links.hasResidual) {
            sentPower.rows(0, 1).setProduct(links.one, links.lanes.constant(links.scene.residual));
            ofEchoes(sentPower).setProduct(links.one, iterate.echoPower);
        }
        responses.setProduct(links.tagArrivals.adjoint(), iterate.tagReceivers.value);
        gains.setPower(responses);
        byArrival.setProduct(gains, sentPower);
        LaneReal own = ofEchoes(byArrival).diagonal();
        signal.setProduct(links.one, own);
        own.setProduct(links.zero, links.zero);
        interference.setColumnSums(ofEchoes(byArrival), links.one);
        if (links.hasResidual) {
            noise.setSum(iterate.tagReceivers.power, byArrival.rows(0, 1));
        }
    }

    private void sumOverBatch() {
        LaneReal share = links.lanes.constant(1.0 / batch.energies.rows());
        noiseSlope.setSumsOverSquares(interferenceSlope, batch.energies, interference, noise);
        noiseSlope.setProduct(noiseSlope, share);
        interferenceSlope.setProduct(interferenceSlope, share);

        // x/B = (x I + n) x/B².
        gain.setCombination(interferenceSlope, interference, noiseSlope, noise);
        average.batchValues.columns(1, links.tags).setProduct(gain, signal);
    }

    private void averageGradients() {
        Lanes lanes = links.lanes;
        LaneComplex receivers = iterate.tagReceivers.value;
        LaneReal echoSlopes = ofEchoes(byArrival);
        LaneReal factor = lanes.real(1, links.tags);

        // ξ times the slopes of γ_k in its noise and in each received power.
        factor.setProduct(signal, steps.xi);
        factor.setProduct(factor, links.minusOne);
        noiseSlope.setProduct(noiseSlope, factor);
        echoSlopes.setProduct(factor, interferenceSlope);
        echoSlopes.diagonal().setProduct(steps.xi, gain);

        // More power does what less noise would.
        LaneReal byPower = average.byPower.columns(1, links.tags);
        LaneComplex byIncident = average.byIncident.columns(1, links.tags);
        factor.setProduct(noiseSlope, iterate.tagReceivers.power);
        incidentSlopes.setProduct(echoSlopes, ofEchoes(gains));
        incidentSlopes.setProduct(incidentSlopes, links.variance);
        byPower.setCombination(steps.pastShare, byPower, links.minusOne, factor);
        byIncident.setCombination(steps.pastShare, byIncident, incidentSlopes, iterate.incident);
        incidentSlopes.diagonal().setProduct(links.zero, links.zero);
        if (links.hasResidual) {
            byArrival.rows(0, 1).setProduct(links.one, noiseSlope);
            averageResidualGradients(receivers.rows(0, links.rank()));
        }

        LaneComplex byReceivers = average.byTagReceivers;
        byArrival.setProduct(byArrival, sentPower);
        responses.setScaled(byArrival, responses);
        byReceivers.setCombination(steps.pastShare, byReceivers, noiseSlope, receivers);
        byReceivers.addProduct(links.tagArrivals, responses);
    }

    /** Takes the entries of the receivers that meet H. */
    private void averageResidualGradients(LaneComplex receivers) {
        LaneComplex byDirect = average.byDirect.columns(1, links.tags);
        LaneComplex term = links.lanes.complex(links.rank(), links.tags);
        residualSlopes.setProduct(noiseSlope, sentPower.rows(0, 1));
        term.setEntryProduct(responses.rows(0, 1).conjugate(), receivers);
        byDirect.setCombination(steps.pastShare, byDirect, residualSlopes, term);
        links.transmitDirections
                .rows(0, links.rank())
                .columns(links.tags, links.tags)
                .setScaled(links.directGains, receivers);
    }

    /** Returns the echoes' rows of a matrix with a row for each arrival. */
    private LaneReal ofEchoes(LaneReal matrix) {
        return matrix.rows(matrix.rows() - links.tags, links.tags);
    }
}
