package io.symbio.job.study;

import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.job.channelfile.ChannelFile;
import io.symbio.job.question.CrossingSearch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/**
 * An entry of {@code find}: at which value of a parameter does a metric's mean reach a level?
 *
 * @param within the greatest width of the answer's interval
 * @param maxEvaluations the cap for each point and scheme
 */
public record FindQuestion(
        String name,
        Parameter<?> parameter,
        double from,
        double to,
        String metric,
        double reaches,
        double within,
        long maxEvaluations) {

    /**
     * The points that differ from one of the study's only in the parameter.
     *
     * @param point the first of the study's points among them, which names the answer
     */
    public record Course(Point point, DoubleFunction<Point> at) {}

    /** How many realizations a search starts with, and how many there are. */
    public record Supply(long first, long most) {
        /** The start of a file that may be ordered is no fair sample, so such a file is used whole. */
        public static Supply of(Study study) {
            ChannelFile file = study.inputs().channels().file();
            long most = file == null ? Limits.REALIZATIONS : file.realizations();
            boolean ordered = file != null && !study.hasRandomChannelOrder();
            return new Supply(ordered ? most : Math.min(most, CrossingSearch.FIRST_REALIZATIONS), most);
        }
    }

    public boolean isWhole() {
        return parameter.kind() == Parameter.Kind.COUNT;
    }

    /** Returns the course through each of the sweeps' points. Points that differ only in the parameter share one. */
    public Map<Point, Course> courses(List<Sweep> sweeps) {
        Map<Point, Course> byStart = new HashMap<>();
        Map<Point, Course> courses = new LinkedHashMap<>();
        for (Sweep sweep : sweeps) {
            for (Point point : sweep.points()) {
                Course course = new Course(point, value -> at(sweep, point, value));
                courses.putIfAbsent(point, byStart.computeIfAbsent(course.at.apply(from), start -> course));
            }
        }
        return courses;
    }

    /** Returns a sweep with the parameter held at its first value, unless others step with it. */
    public Sweep across(Sweep sweep) {
        List<List<Axis>> groups = new ArrayList<>(sweep.dimensions());
        groups.removeIf(
                group -> group.size() == 1 && group.get(0).parameter().name().equals(parameter.name()));
        sweep.settings().stream()
                .filter(axis -> groups.stream().noneMatch(group -> group.contains(axis)))
                .forEachOrdered(axis -> groups.add(
                        List.of(new Axis(axis.parameter(), axis.values().subList(0, 1)))));
        return new Sweep(sweep.name(), groups);
    }

    public List<Course> distinctCourses(List<Sweep> sweeps) {
        return courses(sweeps).values().stream().distinct().toList();
    }

    /** Starts from what the sweep states, as a grid over the parameter would, since some defaults follow other values. */
    private Point at(Sweep sweep, Point point, double value) {
        Map<String, Object> values = new HashMap<>();
        Map<String, Object> own = new HashMap<>(point.own());
        sweep.settings().stream()
                .filter(axis -> !axis.isOwn())
                .forEach(axis -> values.put(axis.parameter().name(), point.get(axis.parameter())));
        (own.containsKey(parameter.name()) ? own : values).put(parameter.name(), parameter.check(value));
        return Point.of(values, own);
    }

    /** Returns the question in words. */
    public String describe() {
        return parameter.name() + " at which " + metric + " reaches " + Parameter.format(reaches);
    }

    String toYaml() {
        return "{parameter: " + StudyWriter.quote(parameter.name()) + ", between: [" + Parameter.format(from) + ", "
                + Parameter.format(to) + "], metric: " + StudyWriter.quote(metric) + ", reaches: "
                + Parameter.format(reaches) + ", within: " + Parameter.format(within) + ", max_evaluations: "
                + maxEvaluations + "}";
    }
}
