package io.symbio.internal.link;

import org.ejml.data.DMatrixRMaj;

/**
 * All that the expected SINRs need to know of the random symbols: the true distributions, or a sample's.
 *
 * @param bitMoments E[β βᵀ] for β = (1, b_1 … b_K)
 */
public record Symbols(Energy energy, DMatrixRMaj bitMoments) {
    static Symbols exact(int spreadingLength, double[] activity) {
        int size = activity.length + 1;
        DMatrixRMaj moments = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            double mean = i == 0 ? 1 : activity[i - 1];
            for (int j = 0; j < size; j++) {
                moments.set(i, j, j == 0 || j == i ? mean : mean * activity[j - 1]);
            }
        }
        return new Symbols(Energy.gamma(spreadingLength), moments);
    }
}
