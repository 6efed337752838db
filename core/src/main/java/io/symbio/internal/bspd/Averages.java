package io.symbio.internal.bspd;

import io.symbio.internal.lanes.LaneComplex;
import io.symbio.internal.lanes.LaneReal;
import io.symbio.internal.lanes.Lanes;

/**
 * The running averages γ̃ of the SINRs and F of their Jacobian. The transforms bring each up to date by the paper's
 * recursion: the new average is 1 − ξ times the old one, plus ξ times the batch's.
 *
 * <p>A quantity's gradient in v is H times its column of {@link #byDirect}, if it has one, plus Σ_j h_j times its entry j of
 * {@link #byIncident}. A receiver affects its own link alone, so each has one gradient.
 */
final class Averages {
    /** A row: γ_s, γ_1 … γ_K, then the incident powers if they have limits. */
    final LaneReal values;

    /** The same of the last batch alone, γ̂. */
    final LaneReal batchValues;

    /** A row: Re(vᴴ∇) for each quantity's gradient ∇ in v, which is its slope in the logarithm of the power. */
    final LaneReal byPower;

    /** The gradients in Hᴴv, as far as H reaches. The tags' SINRs have one only with a residual. */
    final LaneComplex byDirect;

    /** At (j, i), the gradient of quantity i in h_jᴴv. */
    final LaneComplex byIncident;

    final LaneComplex byPrimaryReceiver;
    final LaneComplex byTagReceivers;

    Averages(LaneLinks links) {
        Lanes lanes = links.lanes;
        values = lanes.real(1, links.quantities);
        batchValues = lanes.real(1, links.quantities);
        byPower = lanes.real(1, links.quantities);
        byDirect = lanes.complex(links.rank(), links.hasResidual ? links.tags + 1 : 1);
        byIncident = lanes.complex(links.tags, links.quantities);
        byPrimaryReceiver = lanes.complex(links.arrivals.rows(), 1);
        byTagReceivers = lanes.complex(links.tagArrivals.rows(), links.tags);
    }

    /** Takes the iterate's incident powers |h_kᴴv|² into the averages, if they have limits. They depend on no sample. */
    void updatePowers(LaneLinks links, Iterate iterate, StepSizes steps) {
        int first = links.tags + 1;
        if (links.quantities > first) {
            LaneReal slopes = byPower.columns(first, links.tags).transposed();
            LaneComplex gradients =
                    byIncident.columns(first, links.tags).diagonal().transposed();
            batchValues.columns(first, links.tags).transposed().setProduct(links.one, iterate.incidentPower);
            slopes.setCombination(steps.pastShare, slopes, steps.xi, iterate.incidentPower);
            gradients.setCombination(steps.pastShare, gradients, steps.xi, iterate.incident);
        }
    }
}
