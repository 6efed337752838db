package io.symbio.job.report.chart;

/** The sign at a data point. All are hollow, so that coinciding curves stay visible. */
public enum Marker {
    NONE,
    CIRCLE,
    SQUARE,
    DIAMOND,
    TRIANGLE,
    CROSS,
    PLUS,
    LEFT,
    RIGHT,
    HOURGLASS,
    BOWTIE,
    /** Points down: the true value lies lower. */
    ARROW_DOWN,
    /** Points left, to the same end on a horizontal scale. */
    ARROW_LEFT;

    private static final double R = 2.3;

    void trace(Outline outline, double x, double y) {
        switch (this) {
            case NONE -> {}
            case CIRCLE -> outline.circle(x, y, R);
            case SQUARE -> polygon(outline, x, y, -0.9, -0.9, 0.9, -0.9, 0.9, 0.9, -0.9, 0.9);
            case DIAMOND -> polygon(outline, x, y, 0, -1.3, 1.3, 0, 0, 1.3, -1.3, 0);
            case TRIANGLE -> polygon(outline, x, y, 0, -1.2, 1.1, 0.8, -1.1, 0.8);
            case LEFT -> polygon(outline, x, y, -1.2, 0, 0.8, 1.1, 0.8, -1.1);
            case RIGHT -> polygon(outline, x, y, 1.2, 0, -0.8, 1.1, -0.8, -1.1);
            case HOURGLASS -> polygon(outline, x, y, -1, -1, 1, -1, -1, 1, 1, 1);
            case BOWTIE -> polygon(outline, x, y, -1, -1, -1, 1, 1, -1, 1, 1);
            case CROSS -> outline.segment(x - R, y - R, x + R, y + R).segment(x - R, y + R, x + R, y - R);
            case PLUS -> outline.segment(x - 1.3 * R, y, x + 1.3 * R, y).segment(x, y - 1.3 * R, x, y + 1.3 * R);
            case ARROW_DOWN ->
                outline.segment(x, y - R, x, y + R).segment(x - R, y, x, y + R).lineTo(x + R, y);
            case ARROW_LEFT ->
                outline.segment(x + R, y, x - R, y).segment(x, y - R, x - R, y).lineTo(x, y + R);
        }
    }

    /** The corners are pairs of offsets, in radii. */
    private static void polygon(Outline outline, double x, double y, double... corners) {
        outline.moveTo(x + R * corners[0], y + R * corners[1]);
        for (int i = 2; i < corners.length; i += 2) {
            outline.lineTo(x + R * corners[i], y + R * corners[i + 1]);
        }
        outline.close();
    }
}
