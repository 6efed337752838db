package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;

/**
 * All that the expected SINRs need to know of the random symbols: the true distributions, or a sample's.
 *
 * @param moments E[ββᴴ] for β = (1, b_1 … b_K); never change it
 * @param sampled whether they are a sample's, in which the tags are not quite independent
 */
public record Symbols(Energy energy, ComplexMatrix moments, boolean sampled) {
    /** Takes each tag's μ and E[|b|²]. The tags are independent. */
    static Symbols exact(int spreadingLength, double[] mean, double[] meanPower) {
        int size = mean.length + 1;
        ComplexMatrix moments = new ComplexMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double product = (i == 0 ? 1 : mean[i - 1]) * (j == 0 ? 1 : mean[j - 1]);
                moments.column(j).re[i] = i == j && i > 0 ? meanPower[i - 1] : product;
            }
        }
        return new Symbols(Energy.gamma(spreadingLength), moments, false);
    }
}
