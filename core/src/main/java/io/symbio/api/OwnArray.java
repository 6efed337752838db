package io.symbio.api;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;

/**
 * An array that one's own code adds to one realization's channel or design, for other code of one's own to read.
 *
 * @param shape empty for a single number
 * @param data row by row, as in NumPy; a complex entry is its real and then its imaginary part. Shared, not copied.
 */
@SuppressWarnings("ArrayRecordComponent") // shared, as the API's matrices are
public record OwnArray(List<Integer> shape, boolean complex, double[] data) {
    public OwnArray {
        shape = List.copyOf(shape);
        long needed = shape.stream().mapToLong(Integer::longValue).reduce(complex ? 2 : 1, Math::multiplyExact);
        if (data.length != needed) {
            throw new IllegalArgumentException(
                    "an array of shape " + shape + " needs " + needed + " numbers, but has " + data.length);
        }
    }

    /** Returns a real vector. */
    public static OwnArray of(double... values) {
        return new OwnArray(List.of(values.length), false, values);
    }

    /** Returns a copy of a complex matrix. */
    public static OwnArray of(ZMatrixRMaj matrix) {
        return new OwnArray(
                List.of(matrix.numRows, matrix.numCols), true, Arrays.copyOf(matrix.data, matrix.getDataLength()));
    }

    /** Returns a copy as a matrix, with a row for each index of the first axis. A vector becomes a column. */
    public ZMatrixRMaj matrix() {
        int entries = complex ? data.length / 2 : data.length;
        int rows = shape.isEmpty() ? 1 : shape.get(0);
        ZMatrixRMaj matrix = new ZMatrixRMaj(rows, rows == 0 ? 0 : entries / rows);
        for (int i = 0; i < data.length; i++) {
            matrix.data[complex ? i : 2 * i] = data[i];
        }
        return matrix;
    }
}
