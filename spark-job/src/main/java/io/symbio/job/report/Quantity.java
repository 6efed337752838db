package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.utility.Aim;
import io.symbio.job.metric.Appearance;
import io.symbio.job.metric.DerivedMetric;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.Observable;
import io.symbio.job.metric.Scope;
import io.symbio.job.metric.ValueKind;
import io.symbio.job.report.chart.Datum;
import io.symbio.job.report.chart.Decimals;
import io.symbio.job.report.chart.ValueAxis;
import io.symbio.job.statistics.MeanEstimate;
import io.symbio.job.summary.StoredMean;
import io.symbio.job.text.Words;
import java.util.Objects;

/** A quantity as figures and tables show it. */
public record Quantity(Observable observable, Appearance appearance, String declaredUnit) {
    Quantity(Observable observable, Appearance appearance) {
        this(observable, appearance, observable.declaration().unit());
    }

    /** The observable must be declared with an appearance. */
    public static Quantity of(Observable observable) {
        return new Quantity(
                observable, Objects.requireNonNull(observable.declaration().appearance()));
    }

    /** Returns what a point optimizes, under its own name. */
    public static Quantity objectiveOf(Point point) {
        Aim aim = Aim.of(point);
        int decimals = Scope.OBJECTIVE_IN_DECIBELS.includes(point) ? 2 : 3;
        Appearance look = Appearance.of(aim.label, Appearance.Notation.PLAIN, decimals)
                .inConsole("objective", aim.unit.isEmpty() ? aim.label : aim.label + ", " + aim.unit);
        return new Quantity(Metric.OBJECTIVE, look, aim.unit);
    }

    /** Returns whether the quantity means anything at a point. Earlier releases stored a gap under every utility. */
    boolean appliesTo(Point point) {
        if (observable == Metric.OBJECTIVE) {
            return equals(objectiveOf(point));
        }
        return observable != DerivedMetric.GAP_DB || Scope.OBJECTIVE_IN_DECIBELS.includes(point);
    }

    /**
     * Returns a mean in the unit that it is shown in, or a missing value if it is not to be shown. A single value has no
     * interval worth showing, unless it is a share or a count of errors, which have one of their own.
     */
    Datum datum(StoredMean stored) {
        if (!stored.isShown()) {
            return Datum.MISSING;
        }
        MeanEstimate estimate = stored.estimate();
        boolean alone = estimate.count() == 1
                && appearance.notation() != Appearance.Notation.PERCENT
                && observable.kind() != ValueKind.FLAG
                && observable != Metric.MEASURED_BER;
        return scaled(
                alone
                        ? new Datum(estimate.mean(), Double.NaN, Double.NaN, true, stored.missesTargets())
                        : new Datum(
                                estimate.mean(),
                                estimate.low(),
                                estimate.high(),
                                !stored.isUnreliable(),
                                stored.missesTargets()));
    }

    /** Returns whether no error was seen, so that a table gives the interval's upper end in place of the value. */
    boolean isUpperLimit(Datum datum) {
        return appearance.notation() == Appearance.Notation.SCIENTIFIC && datum.isUpperLimit();
    }

    Datum scaled(Datum stored) {
        return switch (appearance.notation()) {
            case DECIBELS -> stored.inDecibels();
            case PERCENT -> stored.times(100);
            default -> stored;
        };
    }

    String title() {
        return appearance.title();
    }

    /** Returns what goes before its title where that stands among others. */
    String role() {
        return observable == Metric.OBJECTIVE ? "Objective: " : "";
    }

    public ValueAxis axis() {
        String unit = switch (appearance.notation()) {
            case DECIBELS -> "dB";
            case PERCENT -> "%";
            default -> declaredUnit;
        };
        ValueAxis.ScaleType scale = switch (appearance.notation()) {
            case PLAIN, SIGNIFICANT, DECIBELS -> ValueAxis.ScaleType.LINEAR;
            case PERCENT -> ValueAxis.ScaleType.PERCENT;
            case DECADES, SCIENTIFIC -> ValueAxis.ScaleType.LOGARITHMIC;
        };
        return new ValueAxis(Words.withUnit(title(), unit), scale);
    }

    /** Returns its part of a figure's file name, which has no unit. */
    String slug() {
        return FileNames.slug(observable.column().replaceFirst("_(db|dbm|fraction)$", ""), "metric");
    }

    /** Returns the heading of its CSV column, which names the unit where that is not the summary's. */
    String column() {
        return switch (appearance.notation()) {
            case DECIBELS -> observable.column() + "_db";
            case PERCENT -> slug().replace('-', '_') + "_percent";
            default -> observable.column();
        };
    }

    /** Returns a value as a table prints it. */
    String format(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "∞" : "−∞";
        }
        int decimals = appearance.decimals();
        return switch (appearance.notation()) {
            case SCIENTIFIC -> Decimals.scientific(value, decimals);
            case SIGNIFICANT -> Decimals.significant(value, decimals);
            case PERCENT -> Decimals.percent(value);
            case PLAIN, DECIBELS, DECADES -> Decimals.fixed(value, decimals);
        };
    }
}
