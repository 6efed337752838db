package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.job.study.Axis;
import io.symbio.job.study.Sweep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A part of a sweep that a figure can show: up to two axes are free, and each of the others is held at one value.
 *
 * @param free none for a single point, one for curves, or a heat map's rows and then its columns
 */
record Slice(Sweep sweep, List<Dimension> free, List<Held> held) {
    /** Curves are drawn for every combination of the other axes if there are no more combinations than this. */
    private static final int MAX_COMBINATIONS = 4;

    record Held(Dimension dimension, int place) {}

    /**
     * Chooses the slices that show a sweep. A grid gets a heat map of its two longest axes. It also gets curves along
     * its longest numeric axis for every combination of the others, if those are few; if not, curves along each axis
     * through one central point.
     */
    static List<Slice> plan(Sweep sweep) {
        List<Dimension> all = dimensions(sweep);
        if (all.size() <= 1) {
            return List.of(new Slice(sweep, all, List.of()));
        }
        List<Dimension> longestFirst = new ArrayList<>(all);
        longestFirst.sort(Comparator.comparingInt(Dimension::size).reversed());
        Dimension main =
                longestFirst.stream().filter(Dimension::isNumeric).findFirst().orElse(longestFirst.get(0));
        // Names need the width that only a row's label has.
        Dimension first = longestFirst.get(0);
        Dimension second = longestFirst.get(1);
        boolean swap = !first.isNumeric() && second.isNumeric();
        Slice map = throughHome(sweep, all, swap ? List.of(first, second) : List.of(second, first));

        List<Slice> slices = new ArrayList<>();
        if (sweep.points().size() <= MAX_COMBINATIONS * main.size()) {
            List<Dimension> others = new ArrayList<>(all);
            others.remove(main);
            for (List<Held> held : combinations(others)) {
                slices.add(new Slice(sweep, List.of(main), held));
            }
            slices.add(map);
        } else {
            slices.add(map);
            for (Dimension dimension : all) {
                slices.add(throughHome(sweep, all, List.of(dimension)));
            }
        }
        return slices;
    }

    /** Returns the points, with the last free axis varying fastest. */
    List<Point> points() {
        int origin = 0;
        for (Held one : held) {
            origin += one.dimension.offset(one.place);
        }
        List<Point> points = new ArrayList<>();
        collect(0, origin, points);
        return points;
    }

    /** Returns the held values, as in "tags = 4, utility = sum". */
    String condition() {
        List<String> parts = new ArrayList<>();
        for (Held one : held) {
            parts.add(one.dimension.condition(one.place));
        }
        return String.join(", ", parts);
    }

    private void collect(int depth, int index, List<Point> points) {
        if (depth == free.size()) {
            points.add(sweep.points().get(index));
            return;
        }
        for (int place = 0; place < free.get(depth).size(); place++) {
            collect(depth + 1, index + free.get(depth).offset(place), points);
        }
    }

    private static List<Dimension> dimensions(Sweep sweep) {
        List<Dimension> dimensions = new ArrayList<>();
        int span = sweep.points().size();
        for (List<Axis> axes : sweep.dimensions()) {
            Dimension dimension = new Dimension(axes, span);
            dimensions.add(dimension);
            span /= dimension.size();
        }
        return dimensions;
    }

    private static Slice throughHome(Sweep sweep, List<Dimension> all, List<Dimension> free) {
        List<Held> held = new ArrayList<>();
        for (Dimension dimension : all) {
            if (!free.contains(dimension)) {
                held.add(new Held(dimension, dimension.home()));
            }
        }
        return new Slice(sweep, free, held);
    }

    private static List<List<Held>> combinations(List<Dimension> dimensions) {
        List<List<Held>> combinations = List.of(List.of());
        for (Dimension dimension : dimensions) {
            List<List<Held>> longer = new ArrayList<>();
            for (List<Held> start : combinations) {
                for (int place = 0; place < dimension.size(); place++) {
                    List<Held> held = new ArrayList<>(start);
                    held.add(new Held(dimension, place));
                    longer.add(held);
                }
            }
            combinations = longer;
        }
        return combinations;
    }
}
