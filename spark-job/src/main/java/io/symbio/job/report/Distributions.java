package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.OwnColumn;
import io.symbio.job.report.chart.Curve;
import io.symbio.job.report.chart.Datum;
import io.symbio.job.report.chart.LineChart;
import io.symbio.job.report.chart.ValueAxis;
import io.symbio.job.store.Results;
import io.symbio.job.store.parquet.Batch;
import io.symbio.job.study.Sweep;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Draws how the objective, the worst tag's SINR and a study's own numbers are distributed at one point. */
final class Distributions {
    /** The rows are read by the driver, so of a larger sample only the first are. */
    private static final long MAX_REALIZATIONS = 20_000;

    /** A curve is worked out at this many values, which is about one for each point of its width. */
    private static final int STEPS = 201;

    private static final ValueAxis AXIS = new ValueAxis("Cumulative probability", ValueAxis.ScaleType.LINEAR);

    private final Results results;
    private final Summary summary;
    private final Point point;
    private final List<Quantity> quantities;

    private Distributions(Results results, Summary summary, Point point) {
        this.results = results;
        this.summary = summary;
        this.point = point;
        quantities = summary.quantitiesFor(List.of(point)).stream()
                .filter(one -> !point.own().containsKey(one.observable().column()))
                .filter(one -> one.observable() == Metric.OBJECTIVE
                        || one.observable() == Metric.WORST_TAG_SINR
                        || (one.observable() instanceof OwnColumn own && !own.isShare()))
                .toList();
    }

    /** Takes the sweep's point that is nearest the defaults. There is nothing to draw once the rows are gone. */
    static Optional<Gallery> draw(Results results, Summary summary, Sweep sweep, FileNames names, String prefix) {
        Point point = Points.nearestDefault(sweep.points());
        Distributions distributions = new Distributions(results, summary, point);
        List<Figure> figures = distributions.quantities.stream()
                .flatMap(quantity -> distributions.figure(quantity, names, prefix).stream())
                .toList();
        String where = Points.describe(point, sweep);
        return figures.isEmpty()
                ? Optional.empty()
                : Optional.of(new Gallery("Distributions" + (where.isEmpty() ? "" : " at " + where), figures));
    }

    private Optional<Figure> figure(Quantity quantity, FileNames names, String prefix) {
        List<double[]> samples = summary.schemes().stream()
                .map(scheme -> sorted(quantity, scheme))
                .toList();
        DoubleSummaryStatistics range = samples.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        double span = range.getMax() - range.getMin();
        if (!(span > 1e-6 * Math.abs(range.getMax())) || samples.stream().allMatch(sample -> sample.length < 2)) {
            return Optional.empty();
        }
        // The first step lies under the least value, so that a curve starts from the share of −∞.
        List<Double> xs = IntStream.rangeClosed(-1, STEPS)
                .mapToObj(i -> i == STEPS ? range.getMax() : range.getMin() + span * i / STEPS)
                .toList();
        long realizations = summary.count(point, summary.schemes().get(0), "realizations");
        List<Curve> curves = new ArrayList<>();

        for (int i = 0; i < samples.size(); i++) {
            String scheme = summary.schemes().get(i);
            double[] sample = samples.get(i);
            boolean misses = summary.mean(point, scheme, quantity).missesTargets();
            if (sample.length > 0) {
                String name = summary.label(scheme)
                        + (misses ? " (misses targets)" : "")
                        + (sample.length < realizations ? ", n = " + Words.integer(sample.length) : "");
                curves.add(new Curve(name, summary.style(scheme), shares(sample, xs)));
            }
        }
        String note = realizations > MAX_REALIZATIONS
                ? "Drawn from the first " + Words.count(MAX_REALIZATIONS, "realization") + "."
                : "";
        return Optional.of(new Figure(
                names.claim(prefix + "-" + quantity.slug() + "-cdf"),
                quantity.role() + quantity.title() + ", CDF",
                note,
                LineChart.draw(quantity.axis().title(), xs, AXIS, curves),
                () -> csv(quantity, xs, curves)));
    }

    /** Returns a scheme's values in the figure's unit. Rows that have none are left out. */
    private double[] sorted(Quantity quantity, String scheme) {
        List<String> columns =
                quantities.stream().map(one -> one.observable().column()).toList();
        long wanted = Math.min(MAX_REALIZATIONS, summary.count(point, scheme, "realizations"));
        Batch rows = results.firstRows(summary.id(point), scheme, columns, wanted);
        return Arrays.stream(rows.numbers(quantity.observable().column()))
                .filter(value -> !Double.isNaN(value))
                .map(value -> quantity.scaled(Datum.exactly(value)).value())
                .sorted()
                .toArray();
    }

    /** Returns the share of a sorted sample that is at most each x.  */
    private static List<Datum> shares(double[] sample, List<Double> xs) {
        List<Datum> shares = new ArrayList<>();
        int below = 0;
        for (double x : xs) {

            while (below < sample.length && sample[below] <= x) {
                below++;
            }

            shares.add(Datum.exactly((double) below / sample.length));
        }
        return shares;
    }

    private String csv(Quantity quantity, List<Double> xs, List<Curve> curves) {
        Csv csv = new Csv().headings("point_id", "series", quantity.column(), "probability");
        for (Curve curve : curves) {
            for (int i = 0; i < xs.size(); i++) {

                csv.text(summary.id(point)).text(curve.name()).number(xs.get(i));
                csv.number(curve.values().get(i).value()).endRow();
            }
        }
        return csv.toString();
    }
}
