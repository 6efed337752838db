package io.symbio.job.report.chart;

import io.symbio.job.report.chart.Drawing.Anchor;
import io.symbio.job.report.chart.Drawing.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Maps of a value over a grid, one for each series, on one colour scale so that they can be compared. */
public final class HeatMap {
    /** A longer side is drawn from this many evenly spread cells, each about a point wide. */
    public static final int MAX_CELLS = 150;

    private static final int LEVELS = 64;
    private static final int MISSING = LEVELS;
    private static final int MISSING_COLOR = 0xd9d9d9;
    private static final double TOP = 17;
    private static final double PLOT_HEIGHT = 145;
    private static final double LEAST_MARKED_SIDE = 8;
    private static final double BAR_GAP = 6;
    private static final double BAR_WIDTH = 7;
    private static final double MAX_LABEL_WIDTH = 62;
    private static final double VALUE_SIZE = 6.5;

    /** One side of the grid: its title, and a label for each cell along it. */
    public record Side(String title, List<String> labels) {
        private int size() {
            return labels.size();
        }

        private int drawn() {
            return Math.min(size(), MAX_CELLS);
        }

        /** Returns the index of the value that a drawn cell shows. */
        private int index(int cell) {
            return (int) ((cell + 0.5) * size() / drawn());
        }

        private List<Tick> ticks(double labelWidth) {
            List<Tick> ticks = new ArrayList<>();
            for (int i = 0; i < size(); i += tickStride()) {
                ticks.add(new Tick((i + 0.5) / size(), Typeface.fit(labels.get(i), Tick.SIZE, labelWidth), ""));
            }
            return ticks;
        }

        /** Returns 1, 2, 5, 10, 20 and so on, which keeps the labels of a long range round. */
        private int tickStride() {
            int stride = 1;
            for (int step = 0; size() > 12 * stride; step++) {
                stride = step % 3 == 1 ? stride * 5 / 2 : stride * 2;
            }
            return stride;
        }
    }

    private final Side columns;
    private final Side rows;
    private final ValueAxis axis;
    private final Scale scale;
    private final Frame frame;

    /** Each series holds its values row by row, from the bottom left. */
    public HeatMap(Side columns, Side rows, ValueAxis axis, List<Curve> series) {
        this.columns = columns;
        this.rows = rows;
        this.axis = axis;
        List<Curve> shown = new ArrayList<>();
        for (Curve one : series) {
            List<Datum> values = new ArrayList<>(one.values().size());
            for (Datum datum : one.values()) {
                values.add(Datum.exactly(axis.shown(datum)));
            }
            shown.add(new Curve(one.name(), one.style(), values));
        }
        scale = axis.scaleFor(shown).withoutPadding();
        double left = Frame.SIDE + Tick.widest(rows.ticks(MAX_LABEL_WIDTH));
        double right = Drawing.COLUMN_WIDTH - Frame.SIDE - Tick.widest(scale.ticks()) - BAR_WIDTH - BAR_GAP;
        frame = new Frame(left, TOP, right, TOP + PLOT_HEIGHT);
    }

    public Drawing draw(Curve series) {
        Legend legend = new Legend();
        legend.addMarks(List.of(series));
        Drawing drawing = new Drawing(frame.bottom() + Frame.FOOT + 1 + legend.height());
        String name = Typeface.fit(series.name(), Frame.TITLE_SIZE, frame.width());
        drawing.text(name, frame.x(0.5), TOP - 6, Frame.TITLE_SIZE, Anchor.MIDDLE);
        drawCells(drawing, series.values());
        drawValues(drawing, series.values());
        drawMarks(drawing, series.values());
        double labelWidth = Math.max(frame.width() / columns.size() - 6, MAX_LABEL_WIDTH / 2 + 6);
        frame.drawBottomAxis(drawing, columns.ticks(labelWidth), columns.title(), false);
        frame.drawLeftAxis(drawing, rows.ticks(MAX_LABEL_WIDTH), rows.title(), false);
        frame.drawBorder(drawing);
        drawBar(drawing, series.values().stream().anyMatch(value -> scale.isBelow(axis.shown(value))));
        legend.draw(drawing, frame.bottom() + Frame.FOOT);
        return drawing;
    }

    /** Joins equal neighbours in a row, and makes one outline of each colour, which keeps a large grid's file small. */
    private void drawCells(Drawing drawing, List<Datum> values) {
        Outline[] outlines = new Outline[LEVELS + 1];
        for (int level = 0; level < outlines.length; level++) {
            outlines[level] = new Outline();
        }
        double width = 1.0 / columns.drawn();
        double height = 1.0 / rows.drawn();
        int[] levels = new int[columns.drawn()];
        for (int row = 0; row < rows.drawn(); row++) {
            for (int column = 0; column < levels.length; column++) {
                levels[column] = level(cell(values, row, column));
            }
            int start = 0;
            for (int column = 1; column <= levels.length; column++) {
                if (column == levels.length || levels[column] != levels[start]) {
                    outlines[levels[start]].rectangle(
                            frame.x(start * width),
                            frame.y((row + 1) * height),
                            frame.x(column * width),
                            frame.y(row * height));
                    start = column;
                }
            }
        }
        for (int level = 0; level < outlines.length; level++) {
            drawing.add(outlines[level], Ink.fill(Ink.Mode.TILE, color(level)));
        }
    }

    /** Puts a cell's marks in its upper right corner. Where cells are too small for that, neighbours share one. */
    private void drawMarks(Drawing drawing, List<Datum> values) {
        double side = Math.min(frame.width() / columns.drawn(), frame.height() / rows.drawn());
        double radius = Math.min(Marks.RADIUS, Math.max(side, LEAST_MARKED_SIDE) / 6);
        int across = (int) Math.ceil(LEAST_MARKED_SIDE * columns.drawn() / frame.width());
        int up = (int) Math.ceil(LEAST_MARKED_SIDE * rows.drawn() / frame.height());
        Set<List<Object>> taken = new HashSet<>();
        Marks onDark = new Marks();
        Marks onLight = new Marks();
        for (int row = rows.drawn() - 1; row >= 0; row--) {
            for (int column = columns.drawn() - 1; column >= 0; column--) {
                Datum datum = cell(values, row, column);
                if (datum.isMarked()
                        && taken.add(List.of(row / up, column / across, datum.reliable(), datum.missesTargets()))) {
                    double x = frame.x((column + 1.0) / columns.drawn()) - 1.6 * radius;
                    double y = frame.y((row + 1.0) / rows.drawn()) + 1.6 * radius;
                    (isDark(datum) ? onDark : onLight).addAt(datum, x, y, radius);
                }
            }
        }
        onDark.draw(drawing, Ink.WHITE);
        onLight.draw(drawing, Ink.BLACK);
    }

    private Datum cell(List<Datum> values, int row, int column) {
        return values.get(rows.index(row) * columns.size() + columns.index(column));
    }

    private boolean isDark(Datum datum) {
        return level(datum) < LEVELS / 2;
    }

    /** Writes each cell's value into it, if all of them fit. */
    private void drawValues(Drawing drawing, List<Datum> values) {
        if (frame.height() / rows.size() < VALUE_SIZE + 4) {
            return;
        }
        List<Text> texts = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            Datum datum = values.get(i);
            if (datum.isMissing()) {
                continue;
            }
            String label = label(datum);
            if (Typeface.width(label, VALUE_SIZE) + 2 > frame.width() / columns.size()) {
                return;
            }
            int row = i / columns.size();
            double x = frame.x((i % columns.size() + 0.5) / columns.size());
            double y = frame.y((row + 0.5) / rows.size()) + 0.36 * VALUE_SIZE;
            int color = isDark(datum) ? Ink.WHITE : Ink.BLACK;
            texts.add(new Text(label, x, y, VALUE_SIZE, Anchor.MIDDLE, false, color));
        }
        for (Text text : texts) {
            drawing.add(text);
        }
    }

    private String label(Datum datum) {
        double value = axis.shown(datum);
        if (Double.isInfinite(value)) {
            return value < 0 ? "−inf" : "inf";
        }
        return switch (axis.type()) {
            case PERCENT -> Decimals.significant(value, 3);
            case LINEAR -> Decimals.fixed(value, Math.abs(value) < 10 ? 2 : 1);
            case LOGARITHMIC -> (datum.isUpperLimit() ? "<" : "") + logarithmicLabel(value);
        };
    }

    /** From a hundredth up, two plain digits take about the room of one with an exponent. */
    private String logarithmicLabel(double value) {
        return value >= 0.01 ? Decimals.significant(value, 2) : Decimals.scientific(value, columns.size() <= 4 ? 2 : 1);
    }

    /** An open-ended bar has a point at its foot: its darkest colour stands for lower values too. */
    private void drawBar(Drawing drawing, boolean openEnded) {
        Frame bar =
                new Frame(frame.right() + BAR_GAP, frame.top(), frame.right() + BAR_GAP + BAR_WIDTH, frame.bottom());
        for (int level = 0; level < LEVELS; level++) {
            double top = bar.y((level + 1.0) / LEVELS);
            double bottom = bar.y((double) level / LEVELS);
            drawing.add(
                    new Outline().rectangle(bar.left(), top, bar.right(), bottom),
                    Ink.fill(Ink.Mode.TILE, color(level)));
        }
        if (openEnded) {
            Outline point = new Outline().segment(bar.left(), bar.bottom(), bar.right(), bar.bottom());
            drawing.add(point.lineTo(bar.x(0.5), bar.bottom() + BAR_WIDTH).close(), Ink.fill(Ink.Mode.FILL, color(0)));
        }
        bar.drawRightAxis(drawing, scale.ticks(), axis.title());
        bar.drawBorder(drawing);
    }

    private int level(Datum datum) {
        return datum.isMissing() ? MISSING : Math.min(LEVELS - 1, (int) (scale.position(axis.shown(datum)) * LEVELS));
    }

    private static int color(int level) {
        return level == MISSING ? MISSING_COLOR : Viridis.at((level + 0.5) / LEVELS);
    }
}
