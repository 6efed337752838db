package io.symbio.job.report.chart;

import java.util.ArrayList;
import java.util.List;

/** Values with whiskers, in a row for each category. Rows leave room for long names, which columns do not. */
public final class DotChart {
    private static final double TOP = 5;
    private static final double RIGHT = Drawing.COLUMN_WIDTH - 9;
    private static final double MAX_LABEL_WIDTH = 100;
    private static final double MIN_ROW_HEIGHT = 17;
    private static final double MIN_PLOT_HEIGHT = 60;

    /** The distance between the series in one row. */
    private static final double LANE = 6;

    private static final double CAP = 1.5;

    private final ValueAxis axis;
    private final Scale scale;
    private final Frame frame;
    private final List<Tick> rows = new ArrayList<>();

    /** How many series have a dot in each row. */
    private final int[] dots;

    private DotChart(String title, List<String> categories, ValueAxis axis, List<Curve> series) {
        this.axis = axis;
        scale = axis.scaleFor(series);
        int count = categories.size();
        dots = new int[count];
        double rowHeight = MIN_ROW_HEIGHT;
        for (int row = 0; row < count; row++) {
            String label = Typeface.fit(categories.get(row), Tick.SIZE, MAX_LABEL_WIDTH);
            rows.add(new Tick(1 - (row + 0.5) / count, label, ""));
            for (Curve one : series) {
                dots[row] += one.style().isReference() || one.values().get(row).isMissing() ? 0 : 1;
            }
            rowHeight = Math.max(rowHeight, (dots[row] + 1) * LANE);
        }
        double least = Math.max(MIN_PLOT_HEIGHT, Typeface.width(title, Frame.TITLE_SIZE));
        double left = (title.isEmpty() ? 8 : Frame.SIDE) + Tick.widest(rows);
        frame = new Frame(left, TOP, RIGHT, TOP + Math.max(least, count * rowHeight));
    }

    /**
     * Draws series that each have a value for every category. A series named like a category is left out of the
     * legend, since its row names it.
     *
     * @param title of the categories; may be empty
     */
    public static Drawing draw(String title, List<String> categories, ValueAxis axis, List<Curve> series) {
        DotChart chart = new DotChart(title, categories, axis, series);
        Legend legend = new Legend();
        for (Curve one : series) {
            if (one.style().isReference() || !categories.contains(one.name())) {
                legend.add(one.name(), one.style(), one.style().isReference());
            }
        }
        legend.addArrow(Marker.ARROW_LEFT, series, chart.scale);
        legend.addMarks(series);
        return chart.draw(title, series, legend);
    }

    private Drawing draw(String title, List<Curve> series, Legend legend) {
        Drawing drawing = new Drawing(frame.bottom() + Frame.FOOT + legend.height());
        Outline stripes = new Outline();
        for (int row = 1; row < rows.size(); row += 2) {
            stripes.rectangle(frame.left(), edge(row), frame.right(), edge(row + 1));
        }
        drawing.add(stripes, Ink.fill(Ink.Mode.FILL, 0xf5f5f5));
        frame.drawMinorGrid(drawing, scale.minorPositions(), false);
        frame.drawBottomAxis(drawing, scale.ticks(), axis.title(), true);
        frame.drawLeftAxis(drawing, rows, title, false);
        int[] lanes = new int[rows.size()];
        for (Curve one : series) {
            if (one.style().isReference()) {
                drawReference(drawing, one);
            } else {
                drawDots(drawing, one, lanes);
            }
        }
        frame.drawBorder(drawing);
        legend.draw(drawing, frame.bottom() + Frame.FOOT);
        return drawing;
    }

    private void drawReference(Drawing drawing, Curve series) {
        Outline line = new Outline();
        double last = Double.NaN;
        for (int row = 0; row < rows.size(); row++) {
            double value = series.values().get(row).value();
            if (!Double.isNaN(value)) {
                if (value != last) {
                    line.moveTo(x(value), edge(row));
                }
                line.lineTo(x(value), edge(row + 1));
            }
            last = value;
        }
        drawing.add(line, series.style().line());
    }

    /** Takes the next free lane in each row where the series has a value. */
    private void drawDots(Drawing drawing, Curve series, int[] lanes) {
        Outline signs = new Outline();
        Marks marks = new Marks();
        for (int row = 0; row < rows.size(); row++) {
            Datum datum = series.values().get(row);
            if (datum.isMissing()) {
                continue;
            }
            double y = frame.y(rows.get(row).position()) + (lanes[row]++ - (dots[row] - 1) / 2.0) * LANE;
            boolean below = scale.isBelow(datum.value());
            (below ? Marker.ARROW_LEFT : series.style().marker()).trace(signs, x(axis.shown(datum)), y);
            if (datum.isMarked()) {
                marks.addBeside(datum, x(axis.shown(datum)), y);
            }
            if (datum.hasInterval() && !below) {
                double low = x(datum.low());
                double high = x(datum.high());
                signs.segment(low, y, high, y).segment(high, y - CAP, high, y + CAP);
                if (!scale.isBelow(datum.low())) {
                    signs.segment(low, y - CAP, low, y + CAP);
                }
            }
        }
        drawing.add(signs, series.style().sign());
        marks.draw(drawing, series.style().color());
    }

    /** Returns the y of a row's upper edge. */
    private double edge(int row) {
        return frame.top() + row * frame.height() / rows.size();
    }

    private double x(double value) {
        return frame.x(scale.position(value));
    }
}
