package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.job.metric.Appearance;
import io.symbio.job.metric.Observable;
import io.symbio.job.metric.OwnColumn;
import io.symbio.job.metric.Proofs;
import io.symbio.job.report.chart.Style;
import io.symbio.job.store.Table;
import io.symbio.job.study.PointId;
import io.symbio.job.study.Study;
import io.symbio.job.summary.StoredMean;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A study's summary table, looked up by point and scheme. What it lacks is a missing estimate, never an error. */
public final class Summary {
    private final Study study;
    private final Optional<String> provingScheme;
    private final List<Observable> observables = new ArrayList<>(Observable.all());
    private final Map<String, Map<String, Table.Row>> rows = new HashMap<>();
    private final Map<Point, String> ids = new HashMap<>();

    public Summary(Study study, Table table) {
        this.study = study;
        provingScheme = Proofs.schemeAmong(study.schemes());
        for (Table.Row row : table.rows()) {
            rows.computeIfAbsent(row.text("point_id"), id -> new HashMap<>()).put(row.text("scheme"), row);
        }
        List<String> columns = table.columns();
        for (String column : columns.subList(columns.indexOf("scheme"), columns.size())) {
            String name = column.replaceFirst("_ci_reliable$", "");
            if (!name.equals(column) && Observable.find(name).isEmpty()) {
                observables.add(new OwnColumn(name, !table.has(name + "_withheld")));
            }
        }
    }

    public List<String> schemes() {
        return study.schemes();
    }

    /** Returns a scheme's name in figures and in the report's tables. */
    String label(String scheme) {
        return study.label(scheme);
    }

    Style style(String scheme) {
        return SchemeStyles.of(scheme, schemes());
    }

    String id(Point point) {
        return ids.computeIfAbsent(point, PointId::of);
    }

    /** Returns what to show for these points: first each objective that one of them has, and last the study's own. */
    List<Quantity> quantitiesFor(List<Point> points) {
        List<Quantity> shown = new ArrayList<>(objectivesOf(points));
        for (Observable one : observables) {
            Appearance look = one.declaration().appearance();
            if (look != null && points.stream().anyMatch(look.shownIn()::includes)) {
                shown.add(new Quantity(one, look));
            }
        }
        return shown;
    }

    static List<Quantity> objectivesOf(List<Point> points) {
        return points.stream().map(Quantity::objectiveOf).distinct().toList();
    }

    Optional<Table.Row> row(Point point, String scheme) {
        return Optional.ofNullable(rows.getOrDefault(id(point), Map.of()).get(scheme));
    }

    /** An objective has no mean at a point that optimizes something else. */
    public StoredMean mean(Point point, String scheme, Quantity quantity) {
        return quantity.appliesTo(point) ? mean(point, scheme, quantity.observable()) : StoredMean.NONE;
    }

    StoredMean mean(Point point, String scheme, Observable observable) {
        return row(point, scheme).map(row -> StoredMean.read(row, observable)).orElse(StoredMean.NONE);
    }

    /** Returns a mean from the line of the scheme that gives the bounds. */
    StoredMean proved(Point point, Observable observable) {
        return provingScheme.map(scheme -> mean(point, scheme, observable)).orElse(StoredMean.NONE);
    }

    long count(Point point, String scheme, String column) {
        return row(point, scheme).map(row -> row.count(column)).orElse(0L);
    }

    /** Returns a count's sum over the study's points, for one scheme. */
    long total(String scheme, String column) {
        return study.points().stream()
                .mapToLong(point -> count(point, scheme, column))
                .sum();
    }

    /** Says how many realizations the points have, which a stopping rule or a time limit can make a range. */
    public String realizations() {
        LongSummaryStatistics sizes = study.points().stream()
                .mapToLong(point -> count(point, schemes().get(0), "realizations"))
                .summaryStatistics();
        return (sizes.getMin() < sizes.getMax() ? Words.integer(sizes.getMin()) + " to " : "")
                + Words.count(sizes.getMax(), "realization");
    }

    /** Returns why a point has no more realizations; empty if a run that was cut short never reached it. */
    String stopReason(Point point) {
        return row(point, schemes().get(0)).map(row -> row.text("stop_reason")).orElse("");
    }

    /** Returns those of the study's parameters that differ among some points. */
    List<String> varying(List<Point> points) {
        List<Map<String, Object>> values = points.stream().map(Point::values).toList();
        return study.sweeps().stream()
                .flatMap(sweep -> sweep.settings().stream())
                .map(axis -> axis.parameter().name())
                .distinct()
                .filter(name -> values.stream()
                        .anyMatch(own ->
                                !Objects.equals(own.get(name), values.get(0).get(name))))
                .toList();
    }
}
