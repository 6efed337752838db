package io.symbio.job.question;

import java.util.Arrays;

/** Powers with thin lower tails and known distributions. */
enum Fade implements Sampler {
    RAYLEIGH(1),
    WORST_OF_FOUR(4),
    PRODUCT_OF_TWO(2);

    private final int links;

    Fade(int links) {
        this.links = links;
    }

    @Override
    public int normals() {
        return 2 * links;
    }

    @Override
    public double[] values(long[] indexes, double[][] z) {
        return Arrays.stream(z).mapToDouble(this::power).toArray();
    }

    private double power(double[] z) {
        double all = this == PRODUCT_OF_TWO ? 1 : Double.POSITIVE_INFINITY;
        for (int i = 0; i < z.length; i += 2) {
            double one = (z[i] * z[i] + z[i + 1] * z[i + 1]) / 2;
            all = this == PRODUCT_OF_TWO ? all * one : Math.min(all, one);
        }
        return all;
    }

    /** Returns the probability of a power below the level. */
    double below(double level) {
        if (this != PRODUCT_OF_TWO) {
            return -Math.expm1(-links * level);
        }
        // One factor's distribution, averaged over the logarithm of the other.
        double step = 0.25;
        double sum = 0;
        for (double log = -45; log < 4; log += step) {
            double other = Math.exp(log);
            sum += -Math.expm1(-level / other) * other * Math.exp(-other) * step;
        }
        return sum;
    }

    double quantile(double probability) {
        double low = -60;
        double high = 5;
        while (high - low > 1e-9) {
            double middle = (low + high) / 2;
            if (below(Math.exp(middle)) < probability) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.exp(low);
    }
}
