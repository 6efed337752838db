package io.symbio.internal.channel;

import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.ejml.data.ZMatrixRMaj;

/**
 * The small-scale fading between two nodes: a steady part along the line of sight plus a scattered part, with unit mean power
 * in all.
 *
 * <p>Each column has its own stream, and an entry depends only on those above and left of it. So a larger matrix holds
 * a smaller one in its top left corner.
 *
 * @param steady the amplitude of the line-of-sight part
 * @param scattered the root mean square of the scattered part
 * @param phaseOnly whether the scattered part keeps only its phase
 * @param rowCorrelation r, where the scattered parts of rows i and j have the correlation r^|i − j|
 * @param columnCorrelation the same for columns
 */
record Fading(double steady, double scattered, boolean phaseOnly, double rowCorrelation, double columnCorrelation) {
    private static final double COMPONENT_DEVIATION = Math.sqrt(0.5);

    static Fading of(String model, double kFactor, double rowCorrelation, double columnCorrelation) {
        return switch (model) {
            case "rayleigh" -> new Fading(0, 1, false, rowCorrelation, columnCorrelation);
            case "rician" ->
                new Fading(
                        Math.sqrt(kFactor / (kFactor + 1)),
                        Math.sqrt(1 / (kFactor + 1)),
                        false,
                        rowCorrelation,
                        columnCorrelation);
            case "random-phase" -> new Fading(0, 1, true, 0, 0);
            case "line-of-sight" -> new Fading(1, 0, false, 0, 0);
            default -> throw new IllegalArgumentException("unknown fading model '" + model + "'");
        };
    }

    /** Fills a matrix of zeros with the scattered part, given the path-loss amplitude and each column's normals. */
    void scatter(ZMatrixRMaj matrix, double amplitude, IntFunction<DoubleSupplier> normals) {
        if (scattered == 0) {
            return;
        }
        double deviation = scattered * COMPONENT_DEVIATION * amplitude;
        double[] data = matrix.data;
        int stride = matrix.getRowStride();
        for (int column = 0; column < matrix.numCols; column++) {
            DoubleSupplier normal = normals.apply(column);
            for (int i = 2 * column; i < data.length; i += stride) {
                double real = normal.getAsDouble();
                double imaginary = normal.getAsDouble();
                double scale = deviation;
                if (phaseOnly) {
                    // The direction of a Gaussian pair is uniform, and costs far less than a sine and a cosine.
                    real = real == 0 && imaginary == 0 ? 1 : real;
                    scale = amplitude / Math.sqrt(real * real + imaginary * imaginary);
                }
                data[i] = scale * real;
                data[i + 1] = scale * imaginary;
            }
        }
        correlateRows(matrix);
        correlateColumns(matrix);
    }

    /** A first-order autoregression is the Cholesky factor of the exponential correlation matrix. */
    private void correlateRows(ZMatrixRMaj matrix) {
        if (rowCorrelation == 0) {
            return;
        }
        double innovation = Math.sqrt(1 - rowCorrelation * rowCorrelation);
        double[] data = matrix.data;
        int stride = matrix.getRowStride();
        for (int i = stride; i < data.length; i++) {
            data[i] = rowCorrelation * data[i - stride] + innovation * data[i];
        }
    }

    private void correlateColumns(ZMatrixRMaj matrix) {
        if (columnCorrelation == 0) {
            return;
        }
        double innovation = Math.sqrt(1 - columnCorrelation * columnCorrelation);
        double[] data = matrix.data;
        int stride = matrix.getRowStride();
        for (int row = 0; row < data.length; row += stride) {
            for (int i = row + 2; i < row + stride; i++) {
                data[i] = columnCorrelation * data[i - 2] + innovation * data[i];
            }
        }
    }
}
