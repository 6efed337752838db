package io.symbio.job.report;

import io.symbio.job.report.chart.Svg;
import io.symbio.job.study.Sweep;

/** A sweep's summary as a table on the page. */
final class SummaryTable {
    /** A longer table starts folded, so that it does not push the next sweep's figures away. */
    private static final int MAX_OPEN_ROWS = 12;

    private static final int MAX_OPEN_ROWS_ALONE = 40;

    private SummaryTable() {}

    static void appendTo(Html html, Sweep sweep, Summary summary, boolean onlySweep, String latexFile) {

        MeansTable table = new MeansTable(summary, sweep.points(), MeansTable.MAX_ROWS, true);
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
        table.notes().forEach(note -> html.element("p", note));
        html.raw("<p>")
                .link(FigureFolder.FOLDER + latexFile, "This table in LaTeX")
                .raw("</p></details>\n");
    }

    private static void append(Html html, TableCell cell) {
        html.cell(
                cell.value() + cell.marks(),
                cell.hasInterval() ? cell.low() + " to " + cell.high() : "",
                cell.count().isEmpty() ? "" : "n = " + cell.count());
    }
}
