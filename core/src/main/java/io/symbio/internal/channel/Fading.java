package io.symbio.internal.channel;

import java.util.function.IntFunction;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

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

    /** Fills a block of zeros with the scattered part, given the path-loss amplitude and each column's normals. */
    void scatter(PairBlock block, double amplitude, IntFunction<NormalizedGaussianSampler> normals) {
        if (scattered == 0) {
            return;
        }
        for (int column = 0; column < block.columns(); column++) {
            fill(block, column, amplitude, normals.apply(column));
        }
        correlate(block, rowCorrelation, 1, 0);
        correlate(block, columnCorrelation, 0, 1);
    }

    private void fill(PairBlock block, int column, double amplitude, NormalizedGaussianSampler normal) {
        double deviation = scattered * COMPONENT_DEVIATION * amplitude;
        double[] data = block.array().data;
        int stride = block.array().getRowStride();
        for (int i = block.at(0, column), end = block.at(block.rows(), column); i < end; i += stride) {
            double real = normal.sample();
            double imaginary = normal.sample();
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

    /**
     * Correlates each entry with the one that is so many rows and columns before it. Such a first-order autoregression is
     * the Cholesky factor of the exponential correlation matrix.
     */
    private static void correlate(PairBlock block, double correlation, int rowStep, int columnStep) {
        if (correlation == 0) {
            return;
        }
        double innovation = Math.sqrt(1 - correlation * correlation);
        double[] data = block.array().data;
        int step = block.at(rowStep, columnStep) - block.at(0, 0);
        for (int row = rowStep; row < block.rows(); row++) {
            for (int i = block.at(row, columnStep), end = block.at(row, block.columns()); i < end; i++) {
                data[i] = correlation * data[i - step] + innovation * data[i];
            }
        }
    }
}
