package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.job.study.Axis;
import io.symbio.job.study.Sweep;
import io.symbio.job.study.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses and names the points to show, where there is no room for all. */
public final class Points {
    private Points() {}

    /** Names a point by what it sets. */
    public static String describe(Point point) {
        List<String> parts = new ArrayList<>();
        point.changes().forEach((name, value) -> parts.add(name + " = " + Values.format(value)));
        return parts.isEmpty() ? "the default point" : String.join(", ", parts);
    }

    /** Names a point by its values of a sweep's axes; empty if the sweep has none. */
    public static String describe(Point point, Sweep sweep) {
        return sweep.axes().stream()
                .map(axis -> axis.parameter().name() + " = " + Values.format(valueOf(point, axis)))
                .collect(Collectors.joining(", "));
    }

    static Object valueOf(Point point, Axis axis) {
        return point.value(axis.parameter().name());
    }

    /** Picks at most so many evenly spaced points, with the first and the last. */
    public static List<Point> spread(List<Point> points, int most) {
        return points.size() <= most
                ? points
                : IntStream.range(0, most)
                        .mapToObj(i -> points.get((int) ((long) i * (points.size() - 1) / (most - 1))))
                        .toList();
    }

    /** Returns the point that sets the fewest parameters. A tie goes to the middle of the list. */
    static Point nearestDefault(List<Point> points) {
        List<Point> candidates = new ArrayList<>(points);
        Collections.rotate(candidates, (candidates.size() + 1) / 2);
        return Collections.min(
                candidates, Comparator.comparingInt(point -> point.changes().size()));
    }
}
