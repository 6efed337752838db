package io.symbio.job.report.chart;

/** The signs beside a chart's values: an asterisk if one is unreliable, and a dagger if it misses the targets. */
final class Marks {
    static final double RADIUS = 1.9;

    /** To the right and up from a marker's centre, which clears the marker. */
    private static final double OFFSET = 4.2;

    private static final double COS_30 = 0.866;

    private final Outline outline = new Outline();

    void addAt(Datum datum, double x, double y, double radius) {
        double across = COS_30 * radius;
        if (!datum.reliable()) {
            outline.segment(x, y - radius, x, y + radius)
                    .segment(x - across, y - radius / 2, x + across, y + radius / 2)
                    .segment(x - across, y + radius / 2, x + across, y - radius / 2);
        }
        if (datum.missesTargets()) {
            double stem = datum.reliable() ? x : x - 2 * radius;
            outline.segment(stem, y - 1.2 * radius, stem, y + 1.2 * radius)
                    .segment(stem - 0.65 * radius, y - radius / 2, stem + 0.65 * radius, y - radius / 2);
        }
    }

    /** Marks the point at a position, as a footnote's sign marks a word. */
    void addBeside(Datum datum, double x, double y) {
        addAt(datum, x + OFFSET, Math.max(y - OFFSET, 1.2 * RADIUS), RADIUS);
    }

    void draw(Drawing drawing, int color) {
        drawing.add(outline, ink(color));
    }

    static Ink ink(int color) {
        return Ink.stroke(color, 0.6);
    }
}
