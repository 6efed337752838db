package io.symbio.api;

import org.ejml.data.ZMatrixRMaj;

/**
 * One channel realization, as physical amplitude gains. The matrices are shared, not copied.
 *
 * @param direct H, M×N: the receiver sees Hᴴv
 * @param forward M×K: tag k sees h_kᴴv, where h_k is column k
 * @param backward N×K: the receiver sees √α_k g_k (h_kᴴv) b_k, where g_k is column k
 */
public record Channel(ZMatrixRMaj direct, ZMatrixRMaj forward, ZMatrixRMaj backward) {
    public Channel {
        if (forward.numRows != direct.numRows
                || backward.numRows != direct.numCols
                || backward.numCols != forward.numCols) {
            throw new IllegalArgumentException("direct, forward and backward must be M×N, M×K and N×K, but are "
                    + shape(direct) + ", " + shape(forward) + " and " + shape(backward));
        }
    }

    /** Returns M. */
    public int txAntennas() {
        return direct.numRows;
    }

    /** Returns N. */
    public int rxAntennas() {
        return direct.numCols;
    }

    /** Returns K. */
    public int tags() {
        return forward.numCols;
    }

    private static String shape(ZMatrixRMaj matrix) {
        return matrix.numRows + "×" + matrix.numCols;
    }
}
