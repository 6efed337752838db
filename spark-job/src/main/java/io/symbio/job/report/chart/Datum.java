package io.symbio.job.report.chart;

/**
 * A value with its confidence interval. NaN stands for what is not known, and −∞ for a zero in decibels.
 *
 * @param reliable false where the value and its interval may be far off; every chart marks such a value
 * @param missesTargets whether it takes in designs that miss the targets; that too is marked
 */
public record Datum(double value, double low, double high, boolean reliable, boolean missesTargets) {
    public static final Datum MISSING = exactly(Double.NaN);

    public Datum(double value, double low, double high) {
        this(value, low, high, true);
    }

    public Datum(double value, double low, double high, boolean reliable) {
        this(value, low, high, reliable, false);
    }

    /** Returns a value that has no interval. */
    public static Datum exactly(double value) {
        return new Datum(value, Double.NaN, Double.NaN);
    }

    public boolean isMissing() {
        return Double.isNaN(value);
    }

    /** Returns whether a chart draws the value with an asterisk or a dagger. */
    boolean isMarked() {
        return (!reliable || missesTargets) && !isMissing();
    }

    public boolean hasInterval() {
        return !isMissing() && !Double.isNaN(low) && !Double.isNaN(high);
    }

    /** Returns whether nothing was observed, so that only the interval's upper end says anything. */
    public boolean isUpperLimit() {
        return value == 0 && high > 0;
    }

    public Datum inDecibels() {
        return new Datum(decibels(value), decibels(low), decibels(high), reliable, missesTargets);
    }

    public Datum times(double factor) {
        return new Datum(factor * value, factor * low, factor * high, reliable, missesTargets);
    }

    private static double decibels(double ratio) {
        return 10 * StrictMath.log10(Math.max(ratio, 0));
    }
}
