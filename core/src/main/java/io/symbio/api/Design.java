package io.symbio.api;

import org.ejml.data.ZMatrixRMaj;

/**
 * The beamformers that a scheme chose. The matrices are shared, not copied.
 *
 * @param transmit v, M×1, with ‖v‖² in watts
 * @param receivers N×(K + 1): u_s, then u_1 … u_K. The scale of a column does not matter.
 * @param iterations how many iterations the scheme ran; 0 for a closed form
 * @param converged whether the scheme's own stopping rule was met
 */
public record Design(ZMatrixRMaj transmit, ZMatrixRMaj receivers, int iterations, boolean converged) {
    /** Returns a design that took no iterations. */
    public static Design of(ZMatrixRMaj transmit, ZMatrixRMaj receivers) {
        return new Design(transmit, receivers, 0, true);
    }
}
