package io.symbio.job.report.chart;

import io.symbio.job.report.chart.Drawing.Anchor;
import java.util.ArrayList;
import java.util.List;

/** The key to a chart's series, in columns under the plot, where it can cover no data. */
final class Legend {
    private static final double SIZE = 7.5;
    private static final double ROW = 10.5;
    private static final double SWATCH = 18;
    private static final double SWATCH_GAP = 3;
    private static final double COLUMN_GAP = 8;
    private static final double ROOM = Drawing.COLUMN_WIDTH - 8;
    private static final int MAX_COLUMNS = 4;

    /** Draws what an entry explains, centred on a position. */
    private interface Swatch {
        void draw(Drawing drawing, double x, double y);
    }

    private record Entry(String name, Swatch swatch) {}

    private final List<Entry> entries = new ArrayList<>();

    void add(String name, Style style, boolean withLine) {
        String fitted = Typeface.fit(name, SIZE, ROOM - SWATCH - SWATCH_GAP - COLUMN_GAP);
        entries.add(new Entry(fitted, (drawing, x, y) -> {
            if (withLine) {
                drawing.add(new Outline().segment(x - SWATCH / 2, y, x + SWATCH / 2, y), style.line());
            }
            Outline sign = new Outline();
            style.marker().trace(sign, x, y);
            drawing.add(sign, style.sign());
        }));
    }

    /** Explains the marks that the curves have. */
    void addMarks(List<Curve> curves) {
        List<Datum> marked = curves.stream()
                .flatMap(curve -> curve.values().stream())
                .filter(Datum::isMarked)
                .toList();
        if (marked.stream().anyMatch(Datum::missesTargets)) {
            addMark("Misses targets", new Datum(0, 0, 0, true, true));
        }
        if (!marked.stream().allMatch(Datum::reliable)) {
            addMark("Unreliable", new Datum(0, 0, 0, false));
        }
    }

    private void addMark(String meaning, Datum example) {
        entries.add(new Entry(meaning, (drawing, x, y) -> {
            Marks swatch = new Marks();
            swatch.addAt(example, x, y, Marks.RADIUS);
            swatch.draw(drawing, Ink.BLACK);
        }));
    }

    /** Explains the arrows, if any series has a value that is drawn as one. */
    void addArrow(Marker arrow, List<Curve> series, Scale scale) {
        for (Curve one : series) {
            for (Datum datum : one.values()) {
                if (scale.isBelow(datum.value())) {
                    add("Lower or zero", new Style(Ink.BLACK, arrow, List.of()), false);
                    return;
                }
            }
        }
    }

    double height() {
        int columns = columnWidths().length;
        int rows = (entries.size() + columns - 1) / columns;
        return rows == 0 ? 0 : rows * ROW + 3;
    }

    void draw(Drawing drawing, double top) {
        double[] widths = columnWidths();
        double x = 0;
        for (int i = 0; i < entries.size(); i++) {
            int column = i % widths.length;
            int row = i / widths.length;
            x = column == 0 ? (drawing.width() - sum(widths) + COLUMN_GAP) / 2 : x + widths[column - 1];
            double y = top + (row + 0.6) * ROW;
            Entry entry = entries.get(i);
            entry.swatch.draw(drawing, x + SWATCH / 2, y);
            drawing.text(entry.name, x + SWATCH + SWATCH_GAP, y + Frame.HALF_DIGIT, SIZE, Anchor.START);
        }
    }

    /** Returns the widths of as many columns as fit. */
    private double[] columnWidths() {
        for (int columns = Math.max(1, Math.min(MAX_COLUMNS, entries.size())); ; columns--) {
            double[] widths = new double[columns];
            for (int i = 0; i < entries.size(); i++) {
                double width = SWATCH + SWATCH_GAP + Typeface.width(entries.get(i).name, SIZE) + COLUMN_GAP;
                widths[i % columns] = Math.max(widths[i % columns], width);
            }
            if (columns == 1 || sum(widths) <= ROOM) {
                return widths;
            }
        }
    }

    private static double sum(double[] widths) {
        double sum = 0;
        for (double width : widths) {
            sum += width;
        }
        return sum;
    }
}
