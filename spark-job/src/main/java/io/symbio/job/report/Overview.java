package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.job.metric.Metric;
import io.symbio.job.report.chart.ValueAxis;
import io.symbio.job.store.Results;
import io.symbio.job.study.Study;
import io.symbio.job.study.Sweep;
import io.symbio.job.summary.StoredMean;
import io.symbio.job.text.JsonText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** {@code overview.json}: what the report chose to show, and how, for the Python package to show the same. */
public final class Overview {
    private static final int MAX_ROWS = 60;

    private Overview() {}

    /** For results of any release. */
    public static String of(Results results) {
        return of(results, new Summary(results.study(), results.summary()));
    }

    static String of(Results results, Summary summary) {
        Study study = results.study();
        Map<String, Object> sweeps = new LinkedHashMap<>();
        Map<String, String> titles = new TreeMap<>();
        for (Sweep sweep : study.sweeps()) {
            sweeps.put(sweep.name(), sweep.points().stream().map(summary::id).toList());
            sweep.settings().forEach(axis -> titles.put(axis.parameter().name(), Dimension.titleOf(axis.parameter())));
        }
        MeansTable table = new MeansTable(summary, study.points(), MAX_ROWS, false);

        Map<String, Object> json = new LinkedHashMap<>();
        json.put("finished", results.manifest().finished());
        json.put("sweeps", sweeps);
        json.put("labels", new TreeMap<>(study.labels()));
        json.put("parameters", titles);
        json.put(
                "together",
                study.sweeps().stream()
                        .flatMap(sweep -> sweep.dimensions().stream())
                        .filter(axes -> axes.size() > 1)
                        .map(axes -> axes.stream()
                                .map(axis -> axis.parameter().name())
                                .toList())
                        .distinct()
                        .toList());
        json.put(
                "quantities",
                summary.quantitiesFor(study.points()).stream()
                        .map(quantity -> describe(quantity, study.points(), summary))
                        .toList());
        json.put("table", cells(table));
        json.put(
                "notes",
                Stream.concat(table.notes().stream(), Warnings.all(results, summary).stream())
                        .toList());
        return JsonText.of(json) + "\n";
    }

    /** A study may have several objectives, so each lists its points. */
    private static Map<String, Object> describe(Quantity quantity, List<Point> points, Summary summary) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("metric", quantity.observable().column());
        json.put("title", quantity.axis().title());
        json.put("logarithmic", quantity.axis().type() == ValueAxis.ScaleType.LOGARITHMIC);
        if (quantity.observable() == Metric.OBJECTIVE) {
            json.put(
                    "points",
                    points.stream().filter(quantity::appliesTo).map(summary::id).toList());
        }
        for (Plotted line : new References(quantity, points, summary).lines()) {
            if (line.style().equals(SchemeStyles.BOUND) && !line.isEmpty()) {
                Map<String, Double> values = new LinkedHashMap<>();
                Map<String, Long> counts = new LinkedHashMap<>();
                for (int i = 0; i < points.size(); i++) {
                    values.put(summary.id(points.get(i)), line.values().get(i).value());
                    StoredMean mean = line.means().get(i);
                    if (mean.isShown() && mean.isOverASubset()) {
                        counts.put(summary.id(points.get(i)), mean.estimate().count());
                    }
                }
                json.put("bound_label", line.name());
                json.put("bound_counts", counts);
                json.put("bound", values);
            }
        }
        return json;
    }

    /** Returns the headings, and then the lines. */
    private static List<List<String>> cells(MeansTable table) {
        List<List<String>> rows = new ArrayList<>(List.of(table.headings(name -> name)));
        for (int i = 0; i < table.lines().size(); i++) {
            List<String> row = new ArrayList<>(table.lines().get(i).settings());
            row.add(table.lines().get(i).scheme());
            for (MeansTable.TableColumn column : table.columns()) {
                row.add(column.cells().get(i).text());
            }
            rows.add(row);
        }
        return rows;
    }
}
