package io.symbio.job.report;

import io.symbio.internal.link.Modulation;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.job.metric.DerivedMetric;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.Observable;
import io.symbio.job.metric.Scope;
import io.symbio.job.report.chart.Datum;
import io.symbio.job.report.chart.Style;
import io.symbio.job.summary.StoredMean;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The lines that schemes are judged against: a target, a bound, and the formula beside a measurement. */
final class References {
    private static final String BOUND = "Bound (targets met)";

    private final Quantity quantity;
    private final List<Point> points;
    private final Summary summary;

    References(Quantity quantity, List<Point> points, Summary summary) {
        this.quantity = quantity;
        this.points = points;
        this.summary = summary;
    }

    /** Returns the quantity's lines, with a value at each point. One that the results cannot give is empty. */
    List<Plotted> lines() {
        if (!(quantity.observable() instanceof Metric metric)) {
            return List.of();
        }
        return switch (metric) {
            case OBJECTIVE -> List.of(bound(BOUND, DerivedMetric.FEASIBLE_OBJECTIVE_BOUND), budget(Scope.LEAST_POWER));
            case OUTAGE ->
                List.of(line(
                        "Proved infeasible",
                        SchemeStyles.BOUND,
                        points,
                        point -> infeasibleShare(point) > 0 ? infeasibleShare(point) : Double.NaN));
            case PRIMARY_RATE -> List.of(bound(BOUND, DerivedMetric.FEASIBLE_RATE_BOUND));
            case PRIMARY_SINR -> List.of(bound(BOUND, DerivedMetric.FEASIBLE_SINR_BOUND), primaryTarget());
            case WORST_TAG_SINR ->
                List.of(bound("Bound", DerivedMetric.FEASIBLE_WORST_TAG_SINR_BOUND), targetSinr(points));
            case WORST_TAG_BER ->
                List.of(line(targetName(points), SchemeStyles.TARGET, points, References::greatestTargetBer));
            case MEASURED_BER -> summary.schemes().stream().map(this::formula).toList();
            case TARGETS_MET ->
                List.of(line(
                        "Not proved infeasible",
                        SchemeStyles.BOUND,
                        points,
                        point -> 100 * (1 - infeasibleShare(point))));
            case USED_POWER_DBM ->
                List.of(bound(BOUND, DerivedMetric.FEASIBLE_POWER_BOUND_DBM), budget(Scope.EVERYWHERE));
            default -> List.of();
        };
    }

    /** Returns the least of the tags' targets, in dB: the worst tag of a design that meets them all lies above it. */
    static Plotted targetSinr(List<Point> points) {
        return line(
                targetName(points),
                SchemeStyles.TARGET,
                points,
                point -> Arrays.stream(targetsDb(point)).min().orElse(Double.NaN));
    }

    /** A bound is drawn only where the quantity is what the point optimizes. */
    private Plotted bound(String name, Observable bound) {
        return Plotted.of(
                        name,
                        SchemeStyles.BOUND,
                        quantity,
                        points.stream()
                                .map(point -> isOptimizedAt(point) ? summary.proved(point, bound) : StoredMean.NONE)
                                .toList())
                .withoutIntervals();
    }

    private Plotted primaryTarget() {
        return line("Target", SchemeStyles.TARGET, points, point -> {
            double target = point.get(Radio.PRIMARY_TARGET_SINR_DB);
            return Double.isFinite(target) ? target : Double.NaN;
        });
    }

    private boolean isOptimizedAt(Point point) {
        // Under unequal targets, max-min does not raise the worst SINR but the worst margin.
        boolean unequal = quantity.observable() == Metric.WORST_TAG_SINR
                && Arrays.stream(targetsDb(point)).distinct().count() > 1;
        return !unequal
                && quantity.appliesTo(point)
                && quantity.observable().declaration().optimizedIn().includes(point);
    }

    private Plotted budget(Scope where) {
        return line(
                "Budget",
                SchemeStyles.TARGET,
                points,
                point -> where.includes(point) && quantity.appliesTo(point)
                        ? point.get(Radio.TX_POWER_DBM)
                        : Double.NaN);
    }

    private double infeasibleShare(Point point) {
        return summary.proved(point, DerivedMetric.INFEASIBLE).estimate().mean();
    }

    private Plotted formula(String scheme) {
        return Plotted.of(
                        summary.label(scheme) + ", formula",
                        SchemeStyles.prediction(summary.style(scheme)),
                        quantity,
                        points.stream()
                                .map(point -> summary.mean(point, scheme, Metric.MEAN_TAG_BER))
                                .toList())
                .withoutIntervals();
    }

    private static double greatestTargetBer(Point point) {
        double[] targets = targetsDb(point);
        double[] activities = point.perTag(Radio.PER_TAG_ACTIVITY, Radio.ACTIVITY);
        Modulation modulation = Modulation.of(point);
        double greatest = targets.length == 0 ? Double.NaN : 0;
        for (int k = 0; k < targets.length; k++) {
            greatest = Math.max(greatest, modulation.bitErrorRate(StrictMath.pow(10, targets[k] / 10), activities[k]));
        }
        return greatest;
    }

    private static double[] targetsDb(Point point) {
        return point.perTag(Radio.PER_TAG_TARGET_SINR_DB, Radio.TARGET_SINR_DB);
    }

    private static String targetName(List<Point> points) {
        boolean differ = points.stream()
                .anyMatch(point -> !point.get(Radio.PER_TAG_TARGET_SINR_DB).isEmpty());
        return differ ? "Easiest target" : "Target";
    }

    private static Plotted line(String name, Style style, List<Point> points, ToDoubleFunction<Point> value) {
        return Plotted.exactly(
                name,
                style,
                points.stream()
                        .map(point -> Datum.exactly(value.applyAsDouble(point)))
                        .toList());
    }
}
