package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.job.report.chart.Decimals;
import io.symbio.job.store.PointColumns;
import io.symbio.job.store.Results;
import io.symbio.job.store.Table;
import io.symbio.job.store.TimingTable;
import io.symbio.job.study.Axis;
import io.symbio.job.study.Sweep;
import io.symbio.job.study.Values;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Each scheme's time for a realization, as a table for each sweep. */
final class TimeTables {
    private static final int MAX_POINTS = 50;
    private static final int DIGITS = 3;

    private final Summary summary;

    /** The rows that have a time, by point and then by scheme. */
    private final Map<String, Map<String, Table.Row>> timed = new HashMap<>();

    TimeTables(Results results, Summary summary) {
        this.summary = summary;
        for (Table.Row row : results.timing().map(Table::rows).orElse(List.of())) {
            if (!Double.isNaN(row.number(TimingTable.MEAN))) {
                timed.computeIfAbsent(row.text(PointColumns.POINT_ID), id -> new HashMap<>())
                        .put(row.text("scheme"), row);
            }
        }
    }

    /** Appends nothing if the rows are from a release that did not time them. */
    void appendTo(Html html, Sweep sweep) {
        if (timed.isEmpty()) {
            return;
        }
        List<Point> points = sweep.points();
        html.raw("<details>").element("summary", "Time per realization");
        html.element(
                "p",
                "Mean milliseconds on one core, and those of the fastest batch. They differ from run to run. In a short "
                        + "run the mean is mostly Java's warm-up."
                        + (points.size() > MAX_POINTS
                                ? " These are the first " + MAX_POINTS + " of " + Words.count(points.size(), "point")
                                        + "; all are in timing.parquet."
                                : ""));
        List<String> headings = new ArrayList<>();
        sweep.axes().forEach(axis -> headings.add(axis.parameter().name()));
        summary.schemes().forEach(scheme -> headings.add(summary.label(scheme) + " (ms)"));
        html.openTable(headings);
        for (Point point : points.subList(0, Math.min(MAX_POINTS, points.size()))) {
            html.raw("<tr>");
            for (Axis axis : sweep.axes()) {
                html.element("td", Values.format(Points.valueOf(point, axis)));
            }
            appendTimes(html, timed.getOrDefault(summary.id(point), Map.of()));
            html.raw("</tr>\n");
        }
        html.closeTable().raw("</details>\n");
    }

    private void appendTimes(Html html, Map<String, Table.Row> byScheme) {
        for (String scheme : summary.schemes()) {
            Table.Row row = byScheme.get(scheme);
            if (row == null) {
                html.cell("–");
            } else {
                html.cell(
                        milliseconds(row.number(TimingTable.MEAN)),
                        "fastest " + milliseconds(row.number(TimingTable.FASTEST)));
            }
        }
    }

    private static String milliseconds(double seconds) {
        return Decimals.significant(1e3 * seconds, DIGITS);
    }
}
