package io.symbio.internal.utility;

import io.symbio.internal.solver.Objective;
import java.util.Arrays;

/** f = w₀ γ_s. With several users, γ_s is the SINR whose rate is the weighted mean of theirs. */
final class PrimarySinr implements Objective {
    private final double weight;
    private final int users;
    private final RateUtility meanRate;

    PrimarySinr(double weight, double[] userWeights) {
        this.weight = weight;
        users = userWeights.length;
        double total = Arrays.stream(userWeights).reduce(0, Double::sum);
        meanRate = RateUtility.ofUsers(
                Arrays.stream(userWeights).map(one -> one > 0 ? one / total : 0).toArray());
    }

    /** Returns γ_s. */
    double sinr(double[] quantities) {
        return users == 1 ? quantities[0] : StrictMath.expm1(RateUtility.LN_2 * meanRate.value(quantities));
    }

    @Override
    public boolean reads(int quantity) {
        return weight > 0 && quantity < users;
    }

    @Override
    public double value(double[] quantities) {
        return weight * sinr(quantities);
    }

    @Override
    public void slopes(double[] quantities, double[] out) {
        meanRate.slopes(quantities, out);
        double byRate = weight * RateUtility.LN_2 * (1 + sinr(quantities));
        for (int i = 0; i < users; i++) {
            out[i] = users == 1 ? weight : byRate * out[i];
        }
    }
}
