package io.symbio.internal.link;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A distribution of x = ‖s‖², the energy of the primary symbols within one tag symbol, as weighted nodes. */
public final class Energy {
    /** Nodes whose weight is below e to the minus this, next to the greatest, are lost in rounding. */
    private static final double NEGLIGIBLE = 37;

    /** There are 2 to this power of {@link #levels}. */
    static final int LEVEL_BITS = 10;

    /** x = 1, for a signal that is not spread. */
    static final Energy ONE = new Energy(new double[] {1}, new double[] {1});

    private final double[] nodes;
    private final double[] weights;

    private Energy(double[] nodes, double[] weights) {
        this.nodes = nodes;
        this.weights = weights;
    }

    /**
     * Returns Gamma(L, 1), by the trapezoid rule in ln x.
     *
     * <p>In that variable the pole of x / (xI + n) stays π from the real axis whatever I and n are, so one rule is good
     * to about 1e-13 for every L and every interference level. It has 29 nodes at L = 128, and 210 at L = 1.
     */
    public static Energy gamma(int spreadingLength) {
        double spacing = Math.min(0.2, 0.6 / Math.sqrt(spreadingLength));
        int first = 0;
        while (logDensity(spreadingLength, (first - 1) * spacing) > -NEGLIGIBLE) {
            first--;
        }
        double lowest = first * spacing;
        double[] logs = DoubleStream.iterate(0, i -> i + 1)
                .map(i -> lowest + i * spacing)
                .takeWhile(y -> y < 0 || logDensity(spreadingLength, y) > -NEGLIGIBLE)
                .toArray();
        double[] nodes = new double[logs.length];
        double[] weights = new double[logs.length];
        double total = 0;
        for (int i = 0; i < logs.length; i++) {
            nodes[i] = spreadingLength * StrictMath.exp(logs[i]);
            weights[i] = StrictMath.exp(logDensity(spreadingLength, logs[i]));
            total += weights[i];
        }
        for (int i = 0; i < logs.length; i++) {
            weights[i] /= total;
        }
        return new Energy(nodes, weights);
    }

    /** Returns the distribution that gives each sample the same weight. */
    public static Energy samples(double[] samples) {
        double[] weights = new double[samples.length];
        Arrays.fill(weights, 1.0 / samples.length);
        return new Energy(samples, weights);
    }

    /** Cuts a distribution with rising nodes into slices of equal probability, and returns the mean of each. */
    double[] levels() {
        double[] levels = new double[1 << LEVEL_BITS];
        double from = 0;
        for (int i = 0; i < nodes.length; i++) {
            double to = from + weights[i] * levels.length;
            for (int slice = (int) from; slice < Math.min(to, levels.length); slice++) {
                levels[slice] += nodes[i] * (Math.min(to, slice + 1) - Math.max(from, slice));
            }
            from = to;
        }
        return levels;
    }

    public int size() {
        return nodes.length;
    }

    public double node(int index) {
        return nodes[index];
    }

    public double weight(int index) {
        return weights[index];
    }

    /** Returns E[x / (xI + n)]: a tag's SINR for each unit of its signal power S. */
    public double gain(double interference, double noise) {
        double gain = 0;
        for (int i = 0; i < nodes.length; i++) {
            gain += weights[i] * nodes[i] / (nodes[i] * interference + noise);
        }
        return gain;
    }

    /** Overwrites {@code out} with the gain and its slopes. */
    public void slopes(double interference, double noise, Slopes out) {
        double byInterference = 0;
        double byNoise = 0;
        for (int i = 0; i < nodes.length; i++) {
            double disturbance = nodes[i] * interference + noise;
            double term = weights[i] * nodes[i] / (disturbance * disturbance);
            byNoise += term;
            byInterference += term * nodes[i];
        }
        out.byInterference = byInterference;
        out.byNoise = byNoise;
        out.gain = byInterference * interference + byNoise * noise;
    }

    /** The gain E[x / (xI + n)], and how fast it falls with I and with n. */
    public static final class Slopes {
        public double gain;
        /** E[x² / (xI + n)²]. */
        public double byInterference;
        /** E[x / (xI + n)²]. */
        public double byNoise;
    }

    /** The log of the density of y = ln(x / L), less its greatest value. */
    private static double logDensity(int spreadingLength, double y) {
        return spreadingLength * (y - StrictMath.expm1(y));
    }
}
