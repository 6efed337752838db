package io.symbio.job.report;

import io.symbio.internal.parameter.Parameter;
import io.symbio.job.report.chart.Decimals;
import io.symbio.job.study.Axis;
import io.symbio.job.study.Sweep;
import io.symbio.job.study.Values;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A direction of a sweep's grid as figures show it: numbers ascend, and anything else keeps the study's order. */
final class Dimension {
    private static final Map<String, String> WORDS = Map.of(
            "tx", "transmit", "rx", "receive", "sinr", "SINR", "saa", "SAA", "sic", "SIC", "k", "K", "max", "maximum");

    /** The paper's symbols, which keep their case at the start of a title. */
    private static final Map<String, String> LETTERS = Map.of("psi", "ψ", "tau", "τ", "xi", "ξ", "omega", "ω");

    private final List<Axis> axes;
    private final int stride;

    /** For each step, in the study's order, the value of each axis. */
    private final List<List<Object>> steps;

    /** For each place along the figure, the index of its step. */
    private final List<Integer> order = new ArrayList<>();

    /**
     * @param axes one, or several that step together; figures run along the first
     * @param span how many of the sweep's points it takes for this dimension to run through its steps
     */
    Dimension(List<Axis> axes, int span) {
        this.axes = axes;
        steps = IntStream.range(0, axes.get(0).steps().size())
                .mapToObj(step -> axes.stream()
                        .<Object>map(axis -> axis.steps().get(step))
                        .toList())
                .distinct()
                .toList();
        stride = span / steps.size();
        IntStream.range(0, steps.size()).forEach(order::add);
        if (isNumeric()) {
            order.sort(Comparator.comparingDouble(i -> ((Number) steps.get(i).get(0)).doubleValue()));
        }
    }

    Parameter<?> parameter() {
        return axes.get(0).parameter();
    }

    boolean isNumeric() {
        return !repeats() && axes.get(0).values().stream().allMatch(Dimension::isNumber);
    }

    static boolean isNumber(Object value) {
        return value instanceof Number && !Values.isUnset(value);
    }

    /** Returns whether the first axis takes a value twice, and so does not tell the steps apart. */
    private boolean repeats() {
        return axes.get(0).values().size() < steps.size();
    }

    /** Returns the values at a place, as in "tags = 4". */
    String condition(int place) {
        return IntStream.range(0, axes.size())
                .mapToObj(i -> axes.get(i).parameter().name() + " = "
                        + Values.format(steps.get(order.get(place)).get(i)))
                .collect(Collectors.joining(", "));
    }

    int size() {
        return order.size();
    }

    /** Returns what a place along this axis adds to a point's index in the sweep. */
    int offset(int place) {
        return stride * order.get(place);
    }

    /** Returns the place at which figures along other axes hold this one: the default if swept, or else the middle. */
    int home() {
        int index = steps.stream()
                .map(step -> step.get(0))
                .toList()
                .indexOf(parameter().defaultValue());
        return index >= 0 ? order.indexOf(index) : isNumeric() ? size() / 2 : 0;
    }

    Object value(int place) {
        return steps.get(order.get(place)).get(0);
    }

    List<Double> numbers() {
        List<Double> numbers = new ArrayList<>(size());
        for (int place = 0; place < size(); place++) {
            numbers.add(((Number) value(place)).doubleValue());
        }
        return numbers;
    }

    List<String> labels() {
        return order.stream()
                .map(i -> steps.get(i).stream()
                        .limit(repeats() ? axes.size() : 1)
                        .map(Dimension::label)
                        .collect(Collectors.joining(", ")))
                .toList();
    }

    private static String label(Object value) {
        return isNumber(value) ? Decimals.significant(((Number) value).doubleValue(), 8) : Values.format(value);
    }

    /** Returns the parameter's name in words, with its unit: {@code tx_power_dbm} is "Transmit power (dBm)". */
    String title() {
        return repeats()
                ? axes.stream().map(axis -> titleOf(axis.parameter())).collect(Collectors.joining(", "))
                : titleOf(parameter());
    }

    static String titleOf(Sweep sweep, String name) {
        return sweep.settings().stream()
                .map(Axis::parameter)
                .filter(one -> one.name().equals(name))
                .findFirst()
                .map(Dimension::titleOf)
                .orElse(name);
    }

    static String titleOf(Parameter<?> parameter) {
        String unit = parameter.unit();
        List<String> words = new ArrayList<>(List.of(parameter.name().split("_", -1)));
        if (words.get(words.size() - 1).equalsIgnoreCase(unit)) {
            words.remove(words.size() - 1);
        }
        words.replaceAll(word -> WORDS.getOrDefault(word, LETTERS.getOrDefault(word, word)));
        String text = String.join(" ", words).replace("per tag", "per-tag").replace("K factor", "K-factor");
        return Words.withUnit(LETTERS.containsValue(text.substring(0, 1)) ? text : Words.capitalized(text), unit);
    }
}
