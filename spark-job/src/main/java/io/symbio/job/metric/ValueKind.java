package io.symbio.job.metric;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.job.statistics.MeanEstimate;
import io.symbio.job.statistics.Moments;

/** What values a quantity takes. Its column's type and the interval of its mean follow from that. */
public enum ValueKind {
    REAL(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
    /** A level such as a power in dBm, whose zero is arbitrary. */
    LEVEL(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
    AMOUNT(0, Double.POSITIVE_INFINITY),
    PROBABILITY(0, 1),
    /** A whole number. */
    COUNT(0, Double.POSITIVE_INFINITY),
    /** A number of the point's tags. */
    TAG_COUNT(0, Double.POSITIVE_INFINITY),
    /** A part of a whole, from 0 to 1. */
    FRACTION(0, 1),
    /** True or false, as 1 or 0. The summary gives its share, with no quantiles. */
    FLAG(0, 1),
    /** A whole number, of which the summary gives only the total. */
    TOTAL(0, Double.POSITIVE_INFINITY);

    private final double min;
    private final double max;

    ValueKind(double min, double max) {
        this.min = min;
        this.max = max;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** Returns whether the summary gives a mean, quantiles and a count. */
    public boolean isDistribution() {
        return this != FLAG && this != TOTAL;
    }

    public MeanEstimate estimate(Moments values, Point point) {
        return switch (this) {
            case REAL, AMOUNT, PROBABILITY -> MeanEstimate.ofValues(values, min, max);
            // A logarithm has no long tail.
            case LEVEL -> MeanEstimate.ofValues(values, min, max).withReliability(values.count() > 1);
            case COUNT -> {
                // A closed form's iterations are always 0, and that is no accident of the sample.
                MeanEstimate estimate = MeanEstimate.ofValues(values, min, max);
                yield estimate.withReliability(estimate.reliable() || estimate.high() == 0);
            }
            case TAG_COUNT -> MeanEstimate.ofShares(values, point.get(Radio.TAGS));
            case FRACTION, FLAG -> MeanEstimate.ofShares(values, 1);
            case TOTAL -> MeanEstimate.NONE;
        };
    }

    /** Estimates the mean difference between two schemes. */
    public MeanEstimate estimateDifference(Moments differences) {
        return this == FLAG
                ? MeanEstimate.ofFlagDifferences(differences)
                : MeanEstimate.ofValues(differences, min - max, max - min);
    }
}
