package io.symbio.job.report.chart;

import java.util.List;

/**
 * How an outline is painted.
 *
 * @param color 0xRRGGBB
 * @param width of the stroke, in points; unused by the fills
 * @param dashes lengths of dashes and gaps in turn; empty for a solid stroke
 */
record Ink(Mode mode, int color, double width, List<Double> dashes) {
    static final int BLACK = 0x000000;
    static final int WHITE = 0xffffff;

    /** The opacity of a confidence band: light enough that several can overlap. */
    static final double BAND_OPACITY = 0.18;

    enum Mode {
        STROKE,
        FILL,
        /** A fill at {@link #BAND_OPACITY}. */
        BAND,
        /** A fill without smoothed edges, so that no seams show between adjacent cells. */
        TILE
    }

    static Ink stroke(int color, double width) {
        return new Ink(Mode.STROKE, color, width, List.of());
    }

    static Ink fill(Mode mode, int color) {
        return new Ink(mode, color, 0, List.of());
    }
}
