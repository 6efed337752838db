package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.job.metric.Appearance;
import io.symbio.job.metric.Metric;
import io.symbio.job.report.chart.Datum;
import io.symbio.job.report.chart.Drawing;
import io.symbio.job.report.chart.LineChart;
import io.symbio.job.store.Table;
import io.symbio.job.study.Sweep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** Draws the traced schemes' progress by iteration, for a few points of one sweep. */
final class ConvergenceFigures {
    /** A sweep of this name is drawn in preference to the first, and its section opens with these figures. */
    static final String PREFERRED_SWEEP = "convergence";

    private static final int MAX_POINTS = 5;
    private static final Quantity UTILITY =
            new Quantity(Metric.UTILITY_VALUE, Appearance.of("Utility", Appearance.Notation.PLAIN, 3));

    private final Sweep sweep;
    private final List<Point> points;
    private final Map<String, Map<String, Traces>> traces;
    private final Summary summary;
    private final List<Long> iterations;

    private ConvergenceFigures(
            Sweep sweep, List<Point> points, Map<String, Map<String, Traces>> traces, Summary summary) {
        this.sweep = sweep;
        this.points = points;
        this.traces = traces;
        this.summary = summary;
        SortedSet<Long> all = new TreeSet<>();
        for (Point point : points) {
            tracesOf(point).values().forEach(one -> all.addAll(one.iterations()));
        }
        iterations = List.copyOf(all);
    }

    /** Returns nothing if no point was traced, as in a study of closed forms. */
    static Optional<Gallery> draw(Table convergence, List<Sweep> sweeps, Summary summary, FileNames names) {
        Map<String, Map<String, Traces>> traces = Traces.read(convergence);
        traces.values().forEach(byScheme -> byScheme.keySet().retainAll(summary.schemes()));
        traces.values().removeIf(Map::isEmpty);
        List<Sweep> candidates = new ArrayList<>(sweeps);
        candidates.sort(Comparator.comparing(sweep -> !sweep.name().equals(PREFERRED_SWEEP)));
        for (Sweep sweep : candidates) {
            List<Point> traced = new ArrayList<>(sweep.points());
            traced.removeIf(point -> !traces.containsKey(summary.id(point)));
            if (!traced.isEmpty()) {
                // Far-apart points would flatten each other's curves, so several are drawn only on request.
                int curves = sweep.name().equals(PREFERRED_SWEEP) ? MAX_POINTS : 1;
                List<Point> points =
                        curves == 1 ? List.of(Points.nearestDefault(traced)) : Points.spread(traced, curves);
                return Optional.of(new ConvergenceFigures(sweep, points, traces, summary).gallery(names));
            }
        }
        return Optional.empty();
    }

    private Gallery gallery(FileNames names) {
        List<Figure> figures = new ArrayList<>();
        addFigure(figures, names, "utility", UTILITY, List.of());
        Quantity primary = Quantity.of(Metric.PRIMARY_SINR);
        addFigure(figures, names, primary.slug(), primary, List.of());
        Quantity worst = Quantity.of(Metric.WORST_TAG_SINR);
        addFigure(figures, names, worst.slug(), worst, commonTarget());
        List<String> schemes = summary.schemes().stream()
                .filter(scheme ->
                        points.stream().anyMatch(point -> tracesOf(point).containsKey(scheme)))
                .toList();
        String where = sweep.name().equals(Sweep.DEFAULT_NAME) ? "" : ", in the sweep “" + sweep.name() + "”";
        return new Gallery("By iteration: " + String.join(", ", schemes) + where, figures);
    }

    private List<Plotted> commonTarget() {
        Plotted targets = References.targetSinr(points);
        if (targets.values().stream().mapToDouble(Datum::value).distinct().count() > 1) {
            return List.of();
        }
        List<Datum> level =
                Collections.nCopies(iterations.size(), targets.values().get(0));
        return List.of(Plotted.exactly(targets.name(), targets.style(), level));
    }

    /** Adds nothing if no scheme has a mean to show. */
    private void addFigure(
            List<Figure> figures, FileNames names, String slug, Quantity quantity, List<Plotted> references) {
        List<Plotted> means = means(quantity);
        List<Plotted> series = new ArrayList<>(means);
        series.removeIf(Plotted::isEmpty);
        if (series.isEmpty()) {
            return;
        }
        String title = quantity.title() + ": " + sample(series);
        series.addAll(references);
        Drawing drawing = LineChart.draw(
                "Iteration",
                iterations.stream().map(Long::doubleValue).toList(),
                quantity.axis(),
                series.stream().map(Plotted::curve).toList());
        figures.add(new Figure(
                names.claim("iterations-" + slug), title, Caveats.of(means), drawing, () -> csv(quantity, series)));
    }

    private List<Plotted> means(Quantity quantity) {
        List<Plotted> series = new ArrayList<>();
        for (String scheme : summary.schemes()) {
            for (int i = 0; i < points.size(); i++) {
                Traces own = tracesOf(points.get(i)).get(scheme);
                if (own != null) {
                    series.add(Plotted.of(
                            name(scheme, points.get(i)),
                            SchemeStyles.variant(summary.style(scheme), i),
                            quantity,
                            own.means(quantity.observable().column(), iterations)));
                }
            }
        }
        return series;
    }

    /** Counts the traces that the curves average. */
    private static String sample(List<Plotted> series) {
        LongSummaryStatistics counts =
                series.stream().mapToLong(ConvergenceFigures::count).summaryStatistics();
        if (counts.getMax() == 1) {
            return "one realization";
        }
        return "mean of " + (counts.getMin() < counts.getMax() ? counts.getMin() + " to " : "") + counts.getMax()
                + " realizations";
    }

    private static long count(Plotted series) {
        return series.means().get(0).estimate().count();
    }

    private String csv(Quantity quantity, List<Plotted> series) {
        Csv csv = new Csv().headings("sweep", "iteration", "series", quantity.column(), "count");
        for (Plotted one : series) {
            for (int i = 0; i < iterations.size(); i++) {
                csv.text(sweep.name()).number(iterations.get(i).doubleValue()).text(one.name());
                csv.number(one.values().get(i).value());
                csv.number(count(one) == 0 ? Double.NaN : (double) count(one)).endRow();
            }
        }
        return csv.toString();
    }

    private String name(String scheme, Point point) {
        return summary.label(scheme) + (sweep.axes().isEmpty() ? "" : ", " + Points.describe(point, sweep));
    }

    private Map<String, Traces> tracesOf(Point point) {
        return Objects.requireNonNull(traces.get(summary.id(point)));
    }
}
