package io.symbio.job.study;

import io.symbio.internal.parameter.Point;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A named grid: every combination of its parameters' values, but for lists that step together. */
public final class Sweep {
    /** The name of the only sweep of a study that names none. */
    public static final String DEFAULT_NAME = "main";

    private final String name;
    private final List<List<Axis>> groups;
    private final List<Axis> settings;
    private final List<Point> points;

    /**
     * Expands a grid.
     *
     * @param groups each parameter that the sweep sets: alone, or among those that step with it
     * @throws io.symbio.internal.parameter.ParameterException if values contradict each other at some point
     */
    Sweep(String name, List<List<Axis>> groups) {
        this.name = name;
        this.groups = List.copyOf(groups);
        this.settings = groups.stream().flatMap(List::stream).toList();
        List<Point> grid = new ArrayList<>();
        expand(0, new HashMap<>(), new HashMap<>(), grid);
        this.points = grid.stream().distinct().toList();
    }

    /** Returns the name as the user wrote it. It may hold any printable character. */
    public String name() {
        return name;
    }

    /** Returns every parameter that the sweep sets, fixed or varied. */
    public List<Axis> settings() {
        return settings;
    }

    /** Returns the parameters that have more than one value. */
    public List<Axis> axes() {
        return settings.stream().filter(axis -> axis.values().size() > 1).toList();
    }

    /** Returns the grid's directions. Each is one of the {@link #axes()}, or several that step together. */
    public List<List<Axis>> dimensions() {
        return groups.stream().filter(group -> group.get(0).values().size() > 1).toList();
    }

    /** Returns the grid, with the last dimension varying fastest. */
    public List<Point> points() {
        return points;
    }

    private void expand(int depth, Map<String, Object> values, Map<String, Object> own, List<Point> grid) {
        if (depth == groups.size()) {
            grid.add(Point.of(values, own));
            return;
        }
        List<Axis> group = groups.get(depth);
        for (int step = 0; step < group.get(0).steps().size(); step++) {
            for (Axis axis : group) {
                (axis.isOwn() ? own : values)
                        .put(axis.parameter().name(), axis.steps().get(step));
            }
            expand(depth + 1, values, own, grid);
        }
    }
}
