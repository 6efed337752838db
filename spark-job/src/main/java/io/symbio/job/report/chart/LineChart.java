package io.symbio.job.report.chart;

import java.util.ArrayList;
import java.util.List;

/** Curves with confidence bands over a numeric parameter. */
public final class LineChart {
    private static final double PLOT_HEIGHT = 138;
    private static final double TOP = 7;
    private static final double RIGHT = Drawing.COLUMN_WIDTH - 9;

    /** A curve with more points than this has markers at only some of them. */
    private static final int MAX_MARKERS = 13;

    /** A longer curve is cut into this many stretches, each under a point wide, and keeps the extremes of each. */
    private static final int STRETCHES = 250;

    private final ValueAxis axis;
    private final Scale scale;
    private final Frame frame;
    private final Abscissa abscissa;

    private LineChart(List<Double> xs, ValueAxis axis, List<Curve> series) {
        this.axis = axis;
        scale = axis.scaleFor(series);
        frame = new Frame(Frame.SIDE + Tick.widest(scale.ticks()), TOP, RIGHT, TOP + PLOT_HEIGHT);
        abscissa = Abscissa.of(xs, frame.width());
    }

    /** Draws series that each have a value for every x. The xs ascend. A missing value leaves a gap. */
    public static Drawing draw(String xTitle, List<Double> xs, ValueAxis axis, List<Curve> series) {
        return new LineChart(xs, axis, series).draw(xTitle, series);
    }

    private Drawing draw(String xTitle, List<Curve> series) {
        Legend legend = new Legend();
        for (Curve one : series) {
            legend.add(one.name(), one.style(), true);
        }
        legend.addArrow(Marker.ARROW_DOWN, series, scale);
        legend.addMarks(series);
        Drawing drawing = new Drawing(frame.bottom() + Frame.FOOT + legend.height());
        frame.drawMinorGrid(drawing, scale.minorPositions(), true);
        frame.drawBottomAxis(drawing, abscissa.ticks(), xTitle, true);
        frame.drawLeftAxis(drawing, scale.ticks(), axis.title(), true);
        for (Curve one : series) {
            drawBand(drawing, one);
        }
        // The first series is painted last, on top.
        for (int i = series.size() - 1; i >= 0; i--) {
            drawCurve(drawing, series.get(i), (i + 0.5) / series.size());
            drawMarks(drawing, series.get(i));
        }
        frame.drawBorder(drawing);
        legend.draw(drawing, frame.bottom() + Frame.FOOT);
        return drawing;
    }

    private void drawBand(Drawing drawing, Curve series) {
        Outline band = new Outline();
        Outline whiskers = new Outline();
        for (List<Integer> run : runs(series, true)) {
            int first = run.get(0);
            if (run.size() == 1) {
                Datum only = series.values().get(first);
                whiskers.segment(x(first), y(only.low()), x(first), y(only.high()));
                continue;
            }
            band.moveTo(x(first), y(series.values().get(first).low()));
            for (int i : run) {
                band.lineTo(x(i), y(series.values().get(i).high()));
            }
            for (int j = run.size() - 1; j > 0; j--) {
                band.lineTo(x(run.get(j)), y(series.values().get(run.get(j)).low()));
            }
            band.close();
        }
        drawing.add(band, Ink.fill(Ink.Mode.BAND, series.style().color()));
        drawing.add(whiskers, series.style().sign());
    }

    /** Where markers are thinned, the phase, from 0 to 1, staggers them against those of the other series. */
    private void drawCurve(Drawing drawing, Curve series, double phase) {
        Outline line = new Outline();
        Outline signs = new Outline();
        boolean markAll = series.values().size() <= MAX_MARKERS;
        double spacing = 2 * frame.width() / MAX_MARKERS;
        double nextMarker = frame.left() + phase * spacing;
        for (List<Integer> run : runs(series, false)) {
            for (int i : run) {
                Datum datum = series.values().get(i);
                double y = y(axis.shown(datum));
                if (run.size() == 1 && series.style().isReference()) {
                    line.segment(x(i) - 5, y, x(i) + 5, y);
                } else if (i == run.get(0)) {
                    line.moveTo(x(i), y);
                } else {
                    line.lineTo(x(i), y);
                }
                if (markAll || run.size() == 1 || x(i) >= nextMarker) {
                    boolean below = scale.isBelow(datum.value());
                    (below ? Marker.ARROW_DOWN : series.style().marker()).trace(signs, x(i), y);
                    nextMarker = x(i) + spacing;
                }
            }
        }
        drawing.add(line, series.style().line());
        drawing.add(signs, series.style().sign());
    }

    /** Draws the values' marks, but for those so close to the last one that the two would touch. */
    private void drawMarks(Drawing drawing, Curve curve) {
        Marks marks = new Marks();
        double nextFree = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < curve.values().size(); i++) {
            Datum datum = curve.values().get(i);
            if (datum.isMarked() && x(i) >= nextFree) {
                marks.addBeside(datum, x(i), y(axis.shown(datum)));
                nextFree = x(i) + 4 * Marks.RADIUS;
            }
        }
        marks.draw(drawing, curve.style().color());
    }

    /** Returns the indices to draw, split at each gap. */
    private List<List<Integer>> runs(Curve series, boolean needInterval) {
        List<Datum> values = series.values();
        List<List<Integer>> runs = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= values.size(); i++) {
            if (i == values.size()
                    || values.get(i).isMissing()
                    || (needInterval && !values.get(i).hasInterval())) {
                if (i > start) {
                    runs.add(thinned(values, start, i));
                }
                start = i + 1;
            }
        }
        return runs;
    }

    /** Returns both ends of a run and the extremes of each stretch in it, so that no spike is lost. */
    private List<Integer> thinned(List<Datum> values, int from, int to) {
        List<Integer> kept = new ArrayList<>();
        kept.add(from);
        for (int i = from + 1; i < to - 1; ) {
            int lowest = i;
            int highest = i;
            for (int stretch = stretch(i); i < to - 1 && stretch(i) == stretch; i++) {
                lowest = values.get(i).value() < values.get(lowest).value() ? i : lowest;
                highest = values.get(i).value() > values.get(highest).value() ? i : highest;
            }
            kept.add(Math.min(lowest, highest));
            if (lowest != highest) {
                kept.add(Math.max(lowest, highest));
            }
        }
        if (to - 1 > from) {
            kept.add(to - 1);
        }
        return kept;
    }

    private int stretch(int index) {
        return (int) (abscissa.positions().get(index) * STRETCHES);
    }

    private double x(int index) {
        return frame.x(abscissa.positions().get(index));
    }

    private double y(double value) {
        return frame.y(scale.position(value));
    }
}
