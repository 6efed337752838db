package io.symbio.job.summary;

import io.symbio.internal.parameter.Point;
import io.symbio.job.metric.DerivedMetric;
import io.symbio.job.metric.Observable;
import io.symbio.job.statistics.MeanEstimate;
import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.List;

/** The statistics of one point. They lie in one array, since Spark sends many small objects slowly. */
final class PointSummary implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int ESTIMATE_LENGTH = 5;
    private static final int DESCRIPTION_LENGTH = ESTIMATE_LENGTH + 4;

    /** One scheme's statistics of one quantity. What its kind does not use, or no value gives, is NaN. */
    record Description(MeanEstimate estimate, double total, double p05, double p50, double p95) {
        static final Description NONE =
                new Description(MeanEstimate.NONE, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    private final List<Observable> observables;
    private final double[] numbers;
    private final int firstDifference;

    /**
     * Packs the statistics.
     *
     * @param descriptions by scheme, then by quantity
     * @param differences by scheme, then by each later scheme, then by paired quantity
     */
    PointSummary(List<Observable> observables, List<Description> descriptions, List<MeanEstimate> differences) {
        this.observables = observables;
        firstDifference = DESCRIPTION_LENGTH * descriptions.size();
        numbers = new double[firstDifference + ESTIMATE_LENGTH * differences.size()];
        DoubleBuffer out = DoubleBuffer.wrap(numbers);
        for (Description one : descriptions) {
            put(out, one.estimate).put(one.total).put(one.p05).put(one.p50).put(one.p95);
        }
        differences.forEach(estimate -> put(out, estimate));
    }

    /** Returns about how much memory the statistics of a sample take. */
    static long bytes(Sample sample, SummaryRequest request) {
        long schemes = sample.schemes().size();
        long described = schemes * request.observablesOf(sample).size();
        long compared = schemes * (schemes - 1) / 2 * request.paired().size();
        return Double.BYTES * (DESCRIPTION_LENGTH * described + ESTIMATE_LENGTH * compared);
    }

    /** Returns the statistics of the scheme at this place in the sample's list. */
    Description description(int scheme, Observable observable) {
        int place = observables.indexOf(observable);
        if (place < 0) {
            return Description.NONE;
        }
        int start = DESCRIPTION_LENGTH * (scheme * observables.size() + place);
        int rest = start + ESTIMATE_LENGTH;
        return new Description(
                estimateAt(start), numbers[rest], numbers[rest + 1], numbers[rest + 2], numbers[rest + 3]);
    }

    /** Returns whether a mean of what the point optimizes takes in designs that miss the point's constraints. */
    boolean missesTargets(int scheme, Observable observable, Point point) {
        return observable.declaration().optimizedIn().includes(point)
                && description(scheme, observable).estimate.count() > 0
                && description(scheme, DerivedMetric.CONSTRAINTS_MISSED).total > 0;
    }

    /** Returns a paired difference, counted in the constructor's order. */
    MeanEstimate difference(int index) {
        return estimateAt(firstDifference + ESTIMATE_LENGTH * index);
    }

    private static DoubleBuffer put(DoubleBuffer out, MeanEstimate estimate) {
        return out.put((double) estimate.count())
                .put(estimate.mean())
                .put(estimate.low())
                .put(estimate.high())
                .put(estimate.reliable() ? 1 : 0);
    }

    private MeanEstimate estimateAt(int start) {
        return new MeanEstimate(
                (long) numbers[start],
                numbers[start + 1],
                numbers[start + 2],
                numbers[start + 3],
                numbers[start + 4] == 1);
    }
}
