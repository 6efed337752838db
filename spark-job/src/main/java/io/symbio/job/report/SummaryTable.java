package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.job.report.chart.Svg;
import io.symbio.job.study.Sweep;
import java.util.List;
import java.util.stream.Stream;

/** A sweep's summary as a table on the page. */
final class SummaryTable {
    /** A table is cut after about this many rows. Nobody reads more, and the stored table has them all. */
    private static final int MAX_ROWS = 200;

    /** A longer table starts folded, so that it does not push the next sweep's figures away. */
    private static final int MAX_OPEN_ROWS = 12;

    private static final int MAX_OPEN_ROWS_ALONE = 40;

    private SummaryTable() {}

    /** Returns the first points of a sweep, as many as a table takes. */
    static List<Point> pointsOf(Sweep sweep, Summary summary) {
        return sweep.points().stream()
                .limit(Math.max(1, MAX_ROWS / summary.schemes().size()))
                .toList();
    }

    static void appendTo(Html html, Sweep sweep, Summary summary, boolean onlySweep, String latexFile) {
        List<Point> points = pointsOf(sweep, summary);
        MeansTable table = new MeansTable(summary, points, true);
        boolean open = table.lines().size() <= (onlySweep ? MAX_OPEN_ROWS_ALONE : MAX_OPEN_ROWS);
        html.raw(open ? "<details open>" : "<details>").element("summary", "Summary table");
        html.openTable(table.headings(name -> name));
        for (int i = 0; i < table.lines().size(); i++) {
            MeansTable.TableLine line = table.lines().get(i);
            html.raw(line.startsPoint() ? "<tr class=\"first\" title=\"" : "<tr title=\"")
                    .text(line.pointId())
                    .raw("\">");
            line.settings().forEach(value -> html.element("td", value));
            html.raw("<td><i style=\"background:"
                    + Svg.color(summary.style(line.scheme()).color()) + "\"></i>");
            html.text(summary.label(line.scheme())).raw("</td>");
            for (MeansTable.TableColumn column : table.columns()) {
                append(html, column.cells().get(i));
            }
            html.raw("</tr>\n");
        }
        html.closeTable();
        Stream.concat(Caveats.ofCut(points, sweep.points()).stream(), table.notes().stream())
                .forEach(note -> html.element("p", note));
        html.raw("<p>")
                .link(FigureFolder.FOLDER + latexFile, "This table in LaTeX")
                .raw("</p></details>\n");
    }

    private static void append(Html html, TableCell cell) {
        html.raw("<td>").text(cell.value() + cell.marks());
        if (cell.hasInterval()) {
            html.element("small", cell.low() + " to " + cell.high());
        }
        if (!cell.count().isEmpty()) {
            html.element("small", "n = " + cell.count());
        }
        html.raw("</td>");
    }
}
