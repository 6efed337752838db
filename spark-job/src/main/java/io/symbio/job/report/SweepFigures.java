package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.job.report.chart.Curve;
import io.symbio.job.report.chart.Datum;
import io.symbio.job.report.chart.DotChart;
import io.symbio.job.report.chart.Drawing;
import io.symbio.job.report.chart.HeatMap;
import io.symbio.job.report.chart.LineChart;
import io.symbio.job.report.chart.ValueAxis;
import io.symbio.job.statistics.MeanEstimate;
import io.symbio.job.study.Axis;
import io.symbio.job.study.Values;
import io.symbio.job.summary.StoredMean;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Draws each quantity over one slice of a sweep. */
final class SweepFigures {
    /** More categories than this, such as lists of tag positions, are numbered along a line instead of named. */
    private static final int MAX_CATEGORIES = 16;

    private final Slice slice;
    private final List<Point> points;
    private final Summary summary;
    private final FileNames names;
    private final String prefix;

    /** The prefix is the sweep's part of the file names. */
    SweepFigures(Slice slice, Summary summary, FileNames names, String prefix) {
        this.slice = slice;
        this.points = slice.points();
        this.summary = summary;
        this.names = names;
        this.prefix = prefix;
    }

    /** Leaves out what has no values, such as the gap to the bound in a study without {@code exact}. */
    List<Gallery> draw() {
        List<Gallery> galleries = new ArrayList<>();
        List<Figure> figures = new ArrayList<>();
        for (Quantity quantity : summary.quantitiesFor(points)) {
            List<Plotted> series = schemes(quantity);
            if (series.stream().allMatch(Plotted::isEmpty)) {
                continue;
            }
            if (slice.free().size() < 2) {
                figures.add(comparison(quantity, series));
            } else if (summary.schemes().size() == 1) {
                figures.addAll(heatMaps(quantity, series));
            } else { // maps that share a colour scale start a row of their own
                galleries.add(new Gallery(galleries.isEmpty() ? heading() : "", heatMaps(quantity, series)));
            }
        }
        return galleries.isEmpty() ? List.of(new Gallery(heading(), figures)) : galleries;
    }

    private List<Plotted> schemes(Quantity quantity) {
        List<Plotted> series = new ArrayList<>();
        for (String scheme : summary.schemes()) {
            List<StoredMean> means = points.stream()
                    .map(point -> summary.mean(point, scheme, quantity))
                    .toList();
            series.add(Plotted.of(summary.label(scheme), summary.style(scheme), quantity, means));
        }
        return series;
    }

    private Figure comparison(Quantity quantity, List<Plotted> schemes) {
        List<Plotted> references = new References(quantity, points, summary).lines();
        List<Plotted> all = new ArrayList<>(schemes);
        all.addAll(references);
        Drawing drawing = slice.free().isEmpty()
                ? byScheme(quantity.axis(), curves(schemes), curves(references))
                : along(slice.free().get(0), quantity.axis(), curves(all));
        String name = prefix + "-" + quantity.slug();
        if (!slice.held().isEmpty()) {
            name += "-by-" + FileNames.slug(slice.free().get(0).parameter().name(), "") + "-at-" + heldSlug();
        }
        return new Figure(
                names.claim(name),
                quantity.role() + quantity.title(),
                Caveats.of(all),
                drawing,
                () -> csv(quantity, all));
    }

    private static List<Curve> curves(List<Plotted> series) {
        return series.stream().filter(one -> !one.isEmpty()).map(Plotted::curve).toList();
    }

    static Drawing along(Dimension x, ValueAxis axis, List<Curve> series) {
        if (x.isNumeric()) {
            return LineChart.draw(x.title(), x.numbers(), axis, series);
        }
        if (x.size() <= MAX_CATEGORIES) {
            return DotChart.draw(x.title(), x.labels(), axis, series);
        }
        List<Double> numbers = new ArrayList<>();
        for (int place = 0; place < x.size(); place++) {
            numbers.add(place + 1.0);
        }
        return LineChart.draw(x.title() + ", by place in the list", numbers, axis, series);
    }

    /** Draws a single point, with a row for each scheme. */
    static Drawing byScheme(ValueAxis axis, List<Curve> schemes, List<Curve> references) {
        List<String> rows = new ArrayList<>();
        List<Curve> spread = new ArrayList<>();
        for (Curve scheme : schemes) {
            List<Datum> values = new ArrayList<>(Collections.nCopies(schemes.size(), Datum.MISSING));
            values.set(rows.size(), scheme.values().get(0));
            rows.add(scheme.name());
            spread.add(new Curve(scheme.name(), scheme.style(), values));
        }
        for (Curve line : references) {
            List<Datum> values = Collections.nCopies(rows.size(), line.values().get(0));
            spread.add(new Curve(line.name(), line.style(), values));
        }
        return DotChart.draw("", rows, axis, spread);
    }

    private List<Figure> heatMaps(Quantity quantity, List<Plotted> schemes) {
        Dimension rows = slice.free().get(0);
        Dimension columns = slice.free().get(1);
        HeatMap map = new HeatMap(
                new HeatMap.Side(columns.title(), columns.labels()),
                new HeatMap.Side(rows.title(), rows.labels()),
                quantity.axis(),
                curves(schemes));
        List<Figure> figures = new ArrayList<>();
        for (Plotted scheme : schemes) {
            if (scheme.isEmpty()) {
                continue;
            }
            String name = prefix + "-" + quantity.slug() + "-map-" + FileNames.slug(scheme.name(), "scheme");
            figures.add(new Figure(
                    names.claim(name),
                    quantity.role() + quantity.title() + ": " + scheme.name(),
                    Caveats.of(List.of(scheme)),
                    map.draw(scheme.curve()),
                    () -> csv(quantity, List.of(scheme))));
        }
        return figures;
    }

    private String heading() {
        String condition = slice.held().isEmpty() ? "" : " at " + slice.condition();
        if (slice.free().size() < 2) {
            return condition.isEmpty()
                    ? ""
                    : "Along " + slice.free().get(0).parameter().name() + condition;
        }
        boolean sampled =
                Math.max(slice.free().get(0).size(), slice.free().get(1).size()) > HeatMap.MAX_CELLS;
        return "Heat maps" + condition + (sampled ? " (at most " + HeatMap.MAX_CELLS + " cells a side are drawn)" : "");
    }

    private String heldSlug() {
        List<String> values = new ArrayList<>();
        for (Slice.Held held : slice.held()) {
            Object value = held.dimension().value(held.place());
            boolean negative = Dimension.isNumber(value) && ((Number) value).doubleValue() < 0;
            values.add((negative ? "minus " : "") + Values.format(value));
        }
        return FileNames.slug(String.join(" ", values), "default");
    }

    private String csv(Quantity quantity, List<Plotted> series) {
        List<Axis> axes = slice.sweep().axes();
        Csv csv = new Csv().text("sweep").text("point_id");
        for (Axis axis : axes) {
            csv.text(axis.parameter().name());
        }
        csv.headings("series", quantity.column(), "ci_low", "ci_high", "ci_reliable", "count", "misses_targets");
        for (Plotted one : series) {
            for (int i = 0; !one.isEmpty() && i < points.size(); i++) {
                csv.text(slice.sweep().name()).text(summary.id(points.get(i)));
                for (Axis axis : axes) {
                    csv.value(Points.valueOf(points.get(i), axis));
                }
                Datum datum = one.values().get(i);
                MeanEstimate mean = one.means().get(i).estimate();
                csv.text(one.name()).number(datum.value()).number(datum.low()).number(datum.high());
                csv.flag(mean.count() == 0 ? !datum.isMissing() : mean.reliable());
                csv.number(mean.count() == 0 ? Double.NaN : (double) mean.count());
                csv.flag(datum.missesTargets()).endRow();
            }
        }
        return csv.toString();
    }
}
