package io.symbio.job.report.chart;

import java.util.List;

/**
 * How a series looks. Marker and dashes tell series apart in grey print too.
 *
 * @param color 0xRRGGBB
 * @param dashes lengths of dashes and gaps in turn, in points; empty for a solid line
 */
public record Style(int color, Marker marker, List<Double> dashes) {
    /** Whether this is the look of a reference line, such as a target, which has no markers. */
    boolean isReference() {
        return marker == Marker.NONE;
    }

    Ink line() {
        return new Ink(Ink.Mode.STROKE, color, isReference() ? 0.8 : 1.1, dashes);
    }

    Ink sign() {
        return Ink.stroke(color, 0.8);
    }
}
