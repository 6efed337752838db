package io.symbio.internal.channel;

import org.ejml.data.ZMatrixRMaj;

/** The part of a channel array that joins two nodes. */
record PairBlock(ZMatrixRMaj array, int firstRow, int firstColumn, int rows, int columns) {
    /** Returns where an entry's real part is in the array's data. Its imaginary part follows. */
    int at(int row, int column) {
        return array.getIndex(firstRow + row, firstColumn + column);
    }
}
