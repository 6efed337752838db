package io.symbio.job.report;

import io.symbio.job.report.chart.Marker;
import io.symbio.job.report.chart.Style;
import java.util.List;
import java.util.Map;

/**
 * The one look of each scheme. Built-in schemes mostly have Okabe and Ito's colour-blind safe colours, and plug-ins Paul Tol's
 * muted ones, in the study's order. The Python package repeats them, and a test compares the two.
 */
final class SchemeStyles {
    static final Style BOUND = new Style(0x000000, Marker.NONE, List.of(5.0, 2.0));
    static final Style TARGET = new Style(0x555555, Marker.NONE, List.of(1.0, 1.5));

    private static final List<List<Double>> DASHES =
            List.of(List.of(), List.of(4.0, 1.5), List.of(5.0, 1.5, 1.0, 1.5), List.of(2.0, 1.5), List.of(8.0, 2.0));

    private static final Map<String, Style> BUILT_IN = Map.ofEntries(
            Map.entry("bspd", new Style(0x0072b2, Marker.CIRCLE, DASHES.get(0))),
            Map.entry("exact", new Style(0x009e73, Marker.CROSS, DASHES.get(3))),
            Map.entry("saa", new Style(0x56b4e9, Marker.PLUS, DASHES.get(4))),
            Map.entry("direct-only", new Style(0xd55e00, Marker.SQUARE, DASHES.get(1))),
            Map.entry("superposition", new Style(0xe69f00, Marker.TRIANGLE, DASHES.get(2))),
            Map.entry("best-tag", new Style(0xcc79a7, Marker.DIAMOND, DASHES.get(4))),
            Map.entry("bspd-paper", new Style(0x6f4c9b, Marker.CIRCLE, DASHES.get(1))),
            Map.entry("random", new Style(0x8c6d31, Marker.PLUS, DASHES.get(3))),
            Map.entry("maximum-ratio", new Style(0xcc6677, Marker.SQUARE, DASHES.get(4))),
            Map.entry("zero-forcing", new Style(0x44aa99, Marker.DIAMOND, DASHES.get(2))),
            Map.entry("random-phases", new Style(0x7f7f9f, Marker.TRIANGLE, DASHES.get(3))));

    /** The two lengths share no factor, so 20 plug-ins all look different. */
    private static final List<Integer> OTHER_COLORS = List.of(0x332288, 0x882255, 0x999933, 0x117733, 0xaa4499);

    private static final List<Marker> OTHER_MARKERS =
            List.of(Marker.LEFT, Marker.RIGHT, Marker.HOURGLASS, Marker.BOWTIE);

    private SchemeStyles() {}

    static Style of(String scheme, List<String> schemes) {
        Style builtIn = BUILT_IN.get(scheme);
        if (builtIn != null) {
            return builtIn;
        }
        int index = 0;
        for (String earlier : schemes.subList(0, schemes.indexOf(scheme))) {
            index += BUILT_IN.containsKey(earlier) ? 0 : 1;
        }
        return new Style(
                OTHER_COLORS.get(index % OTHER_COLORS.size()),
                OTHER_MARKERS.get(index % OTHER_MARKERS.size()),
                List.of());
    }

    /** Returns the look of one of several curves of a scheme: its colour, with a marker and dashes of its own. */
    static Style variant(Style scheme, int index) {
        return index == 0
                ? scheme
                : new Style(
                        scheme.color(),
                        OTHER_MARKERS.get((index - 1) % OTHER_MARKERS.size()),
                        DASHES.get(index % DASHES.size()));
    }

    /** Returns the look of a prediction beside a scheme's measurement. */
    static Style prediction(Style scheme) {
        return new Style(scheme.color(), Marker.NONE, TARGET.dashes());
    }
}
