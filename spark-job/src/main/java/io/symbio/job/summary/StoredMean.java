package io.symbio.job.summary;

import io.symbio.job.metric.Observable;
import io.symbio.job.metric.ValueKind;
import io.symbio.job.statistics.MeanEstimate;
import io.symbio.job.store.Table;

/**
 * A mean or a share as {@code summary.parquet} holds it, with the decisions that were stored beside it.
 *
 * @param realizations those of the point, of which the estimate may cover only some
 * @param missesTargets whether it is of what the point optimizes, and takes in designs that miss the targets
 */
public record StoredMean(MeanEstimate estimate, long realizations, boolean missesTargets) {
    public static final StoredMean NONE = new StoredMean(MeanEstimate.NONE, 0, false);

    static final String MISSES_TARGETS = "_misses_targets";

    /** What the table lacks has no values, and is no error. */
    public static StoredMean read(Table.Row row, Observable observable) {
        String name = observable.column();
        boolean share = observable.kind() == ValueKind.FLAG;
        double mean = row.number(name + (share ? "_share" : "_mean"));
        if (Double.isNaN(mean)) {
            return NONE;
        }
        long realizations = row.count("realizations");
        MeanEstimate estimate = new MeanEstimate(
                share ? realizations : row.count(name + "_count"),
                mean,
                row.number(name + "_ci_low"),
                row.number(name + "_ci_high"),
                true);
        double reliable = row.number(name + "_ci_reliable");
        // Result format 1 had no such column.
        boolean isReliable = Double.isNaN(reliable) ? share || estimate.isReliableByWidth() : reliable == 1;
        return new StoredMean(
                estimate.withReliability(isReliable), realizations, row.number(name + MISSES_TARGETS) == 1);
    }

    public boolean isWithheld() {
        return MeanEstimate.isWithheld(estimate.count(), realizations);
    }

    /** Returns whether there is a value to show. */
    public boolean isShown() {
        return estimate.count() > 0 && !isWithheld();
    }

    /** Returns whether some realizations are left out, so that the count must be shown. */
    public boolean isOverASubset() {
        return estimate.count() > 0 && estimate.count() < realizations;
    }

    /** Returns whether it takes an asterisk. A single value takes none, since it is not shown as a mean. */
    public boolean isUnreliable() {
        return isShown() && !estimate.reliable() && estimate.count() > 1;
    }
}
