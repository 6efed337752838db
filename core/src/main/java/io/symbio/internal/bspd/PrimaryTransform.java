package io.symbio.internal.bspd;

import io.symbio.internal.lanes.LaneComplex;
import io.symbio.internal.lanes.LaneReal;
import io.symbio.internal.lanes.Lanes;

/**
 * The quadratic transform of the primary's SINR over one mini-batch.
 *
 * <p>Each sample's ratio |A|²/B becomes 2 Re(φ̄ A) − |φ|² B, with φ = A/B at the iterate. That is concave in v and in u,
 * and has the ratio's value and gradient there. Here A is u_sᴴ(Hᴴv + Σ b_k c_k), and B is the noise, plus Σ Λ_k
 * |u_sᴴc_k|² where the echoes interfere.
 */
final class PrimaryTransform {
    /** B. */
    final LaneReal disturbance;

    /** The slope of γ_s in each |h_kᴴv|² through B, as a column: minus the transform's curvature along h_k. */
    final LaneReal incidentSlopes;

    private final LaneLinks links;
    private final Iterate iterate;
    private final MiniBatch batch;
    private final Averages average;
    private final StepSizes steps;

    /** (Hᴴv)ᴴu_s, then the g_kᴴu_s. */
    private final LaneComplex responses;

    /** The |g_kᴴu_s|², as a column. */
    private final LaneReal echoGains;

    /** u_sᴴHᴴv, then the u_sᴴc_k. */
    private final LaneComplex paths;

    /** The gradient of γ_s in each path. */
    private final LaneComplex byPath;

    private final LaneReal sinr;

    /** Each update takes a batch into the primary's part of the averages. */
    PrimaryTransform(LaneLinks links, Iterate iterate, MiniBatch batch, Averages average, StepSizes steps) {
        this.links = links;
        this.iterate = iterate;
        this.batch = batch;
        this.average = average;
        this.steps = steps;
        Lanes lanes = links.lanes;
        disturbance = lanes.real(1, 1);
        incidentSlopes = lanes.real(links.tags, 1);
        responses = lanes.complex(links.tags + 1, 1);
        echoGains = lanes.real(links.tags, 1);
        paths = lanes.complex(links.tags + 1, 1);
        byPath = lanes.complex(links.tags + 1, 1);
        sinr = average.batchValues.columns(0, 1);
    }

    void update() {
        measure();
        averageGradients();
    }

    private void measure() {
        responses.setProduct(links.arrivals.adjoint(), iterate.primaryReceiver.value);
        paths.setEntryProduct(responses.conjugate(), iterate.amplitudes);
        byPath.setProduct(batch.moments.conjugate(), paths);
        if (links.scene.detection.echoesInterfere()) {
            echoGains.setPower(ofEchoes(responses));
            disturbance.setColumnSums(echoGains, iterate.echoPower);
            disturbance.setSum(disturbance, iterate.primaryReceiver.power);
        } else {
            disturbance.setProduct(links.one, iterate.primaryReceiver.power);
        }
        LaneReal inverse = links.lanes.real(1, 1);
        inverse.setQuotient(links.one, disturbance);
        byPath.setScaled(inverse, byPath);
        sinr.setInnerProducts(byPath, paths);
    }

    private void averageGradients() {
        Lanes lanes = links.lanes;
        // ∂γ_s/∂B is minus the mean of |φ|².
        LaneReal noiseSlope = lanes.real(1, 1);
        noiseSlope.setQuotient(sinr, disturbance);
        noiseSlope.setProduct(noiseSlope, links.minusOne);
        if (links.scene.detection.echoesInterfere()) {
            LaneReal echoSlopes = lanes.real(links.tags, 1);
            echoSlopes.setProduct(noiseSlope, links.variance);
            ofEchoes(byPath).setCombination(links.one, ofEchoes(byPath), echoSlopes, ofEchoes(paths));
            incidentSlopes.setProduct(echoSlopes, echoGains);
        }
        byPath.setScaled(steps.xi, byPath);
        noiseSlope.setProduct(noiseSlope, steps.xi);

        LaneComplex receiver = iterate.primaryReceiver.value;
        LaneComplex byDirect = average.byDirect.columns(0, 1);
        LaneComplex byIncident = average.byIncident.columns(0, 1);
        LaneComplex byReceiver = average.byPrimaryReceiver;
        LaneReal byPower = average.byPower.columns(0, 1);
        LaneReal powerSlope = lanes.real(1, 1);
        LaneComplex mix = lanes.complex(links.tags + 1, 1);
        byDirect.setScaled(steps.pastShare, byDirect);
        byIncident.setScaled(steps.pastShare, byIncident);
        powerSlope.setInnerProducts(byPath, paths);
        byPower.setCombination(steps.pastShare, byPower, links.one, powerSlope);
        byReceiver.setCombination(steps.pastShare, byReceiver, noiseSlope, receiver);
        byDirect.addProduct(receiver.rows(0, links.rank()), byPath.rows(0, 1));
        byIncident.addEntryProduct(ofEchoes(byPath), ofEchoes(responses));
        mix.setEntryProduct(byPath.conjugate(), iterate.amplitudes);
        byReceiver.addProduct(links.arrivals, mix);
    }

    /** Returns the tags' rows of a column that starts with the direct path. */
    private LaneComplex ofEchoes(LaneComplex column) {
        return column.rows(1, links.tags);
    }
}
