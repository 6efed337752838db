package io.symbio.internal.bspd;

import io.symbio.internal.lanes.LaneComplex;
import io.symbio.internal.lanes.LaneReal;
import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Receivers;
import io.symbio.internal.link.ReducedLink;

/**
 * θ = (v, u_s, u_1 … u_K), and what v sends along each path. Every beamformer stays near unit length: a receiver's scale
 * does not matter, and full power is best for v.
 */
final class Iterate {
    /** v. */
    final Beamformers transmit;

    /** u_s. */
    final Beamformers primaryReceiver;

    /** The u_k, in the coordinates of {@link LaneLinks#tagArrivals}. */
    final Beamformers tagReceivers;

    /** The amplitude with which each arrival is sent, as a column: 1, then the h_kᴴv. */
    final LaneComplex amplitudes;

    /** The h_kᴴv, as a column. */
    final LaneComplex incident;

    /** The |h_kᴴv|², as a column. */
    final LaneReal incidentPower;

    /** The Λ_k |h_kᴴv|², as a column: the power of the part of each echo that varies. */
    final LaneReal echoPower;

    private final LaneLinks links;

    Iterate(LaneLinks links, Averages average) {
        this.links = links;
        Lanes lanes = links.lanes;
        transmit = new Beamformers(links, lanes.complex(links.transmitDirections.rows(), 1));
        // With nothing but noise to suppress, u_s moves along its gradient.
        primaryReceiver = new Beamformers(
                links,
                links.scene.detection.echoesInterfere()
                        ? lanes.complex(links.arrivals.rows(), 1)
                        : average.byPrimaryReceiver);
        tagReceivers = new Beamformers(links, lanes.complex(links.tagArrivals.rows(), links.tags));
        amplitudes = lanes.complex(links.tags + 1, 1);
        incident = amplitudes.rows(1, links.tags);
        incidentPower = lanes.real(links.tags, 1);
        echoPower = lanes.real(links.tags, 1);
    }

    /** Sets θ⁰ in one lane: a start with its MMSE receivers. */
    void load(int lane, ReducedLink link, ComplexVector start) {
        ComplexMatrix receivers = Receivers.mmse(link, start);
        transmit.load(lane, 0, start);
        ComplexVector atTags = new ComplexVector(links.tags);
        link.forward.adjointTimes(start, atTags);
        incident.load(lane, 0, atTags);
        amplitudes.set(lane, 0, 0, 1, 0);
        primaryReceiver.load(lane, 0, receivers.column(0));
        ComplexVector inSpan = new ComplexVector(links.tagArrivals.rows());
        for (int k = 0; k < links.tags; k++) {
            if (links.hasResidual) {
                inSpan.set(receivers.column(k + 1));
            } else {
                link.tagSpan().basis().adjointTimes(receivers.column(k + 1), inSpan);
            }
            tagReceivers.load(lane, k, inSpan);
        }
    }

    /** Brings Hᴴv and the tags' powers up to date with v. */
    void propagate() {
        links.arrivals
                .columns(0, 1)
                .rows(0, links.rank())
                .setScaled(links.directGains, transmit.value.rows(0, links.rank()));
        incidentPower.setPower(incident);
        echoPower.setProduct(links.variance, incidentPower);
    }

    /** Takes the subproblems' steps, given h_kᴴ times v's direction. */
    void move(LaneComplex incidentDirection) {
        transmit.move();
        incident.setCombination(transmit.shrinkage, incident, transmit.stride, incidentDirection);
        primaryReceiver.move();
        tagReceivers.move();
    }
}
