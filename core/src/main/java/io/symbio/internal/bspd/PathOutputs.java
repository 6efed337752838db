package io.symbio.internal.bspd;

import static io.symbio.internal.lanes.LaneMatrix.ONE;

import io.symbio.internal.bspd.LaneLinks.NodeChannels;
import io.symbio.internal.lanes.LaneMatrix;

/**
 * What some receivers at one node get by each path: z_0 = uᴴHᴴv directly, and z_k = uᴴg_k h_kᴴv from tag k. Matrices have
 * a row for each path and a column for each receiver. ‖v‖ counts as part of the channels, and v as its direction.
 */
final class PathOutputs {
    final Iterate.Beamformers receivers;

    /** The columns Hᴴv, g_1 … g_K: the direction from which each path arrives. */
    final LaneMatrix arrivals;

    /** The column 1, h_1ᴴv … h_Kᴴv: the amplitude with which it does. */
    final LaneMatrix amplitudes;

    /** Each arrival's ᴴ times u. */
    final LaneMatrix responses;

    /** z. */
    final LaneMatrix outputs;

    /** The squared sizes of the amplitudes, the responses and z. */
    final LaneMatrix sentPowers;

    final LaneMatrix gains;
    final LaneMatrix powers;

    /** The columns H u: the direct path as the transmitter sees it. */
    final LaneMatrix directTargets;

    /** The noise behind each receiver, as a row. */
    final LaneMatrix noise;

    PathOutputs(NodeChannels node, Iterate theta, Iterate.Beamformers receivers) {
        this.receivers = receivers;
        arrivals = node.direct()
                .adjoint()
                .dot(theta.transmit.value)
                .beside(node.backward())
                .times(theta.length);
        amplitudes = ONE.above(theta.incident);
        responses = arrivals.adjoint().dot(receivers.value);
        outputs = responses.conjugate().times(amplitudes);
        sentPowers = amplitudes.power();
        gains = responses.power();
        powers = gains.times(sentPowers);
        directTargets = node.direct().dot(receivers.value).times(theta.length);
        noise = receivers.power;
    }

    /** Returns the tags' rows of a matrix with a row for each path. */
    static LaneMatrix ofEchoes(LaneMatrix paths) {
        return paths.rows(1, paths.rows() - 1);
    }
}
