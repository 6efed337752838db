package io.symbio.job.report.chart;

/** A value with its confidence interval. NaN stands for what is not known, and −∞ for a zero in decibels. */
public record Estimate(double value, double low, double high) {
    public static final Estimate MISSING = exactly(Double.NaN);

    /** Returns a value that has no interval. */
    public static Estimate exactly(double value) {
        return new Estimate(value, Double.NaN, Double.NaN);
    }

    public boolean isMissing() {
        return Double.isNaN(value);
    }

    public boolean hasInterval() {
        return !isMissing() && !Double.isNaN(low) && !Double.isNaN(high);
    }

    /** Returns whether nothing was observed, so that only the interval's upper end says anything. */
    public boolean isUpperLimit() {
        return value == 0 && high > 0;
    }

    public Estimate inDecibels() {
        return new Estimate(decibels(value), decibels(low), decibels(high));
    }

    public Estimate times(double factor) {
        return new Estimate(factor * value, factor * low, factor * high);
    }

    private static double decibels(double ratio) {
        return 10 * StrictMath.log10(Math.max(ratio, 0));
    }
}
