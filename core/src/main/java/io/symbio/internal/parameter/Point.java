package io.symbio.internal.parameter;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A valid value for every parameter: one point of a study. Beside Symbio's parameters, it holds those that a study
 * declares for the user's own schemes. Immutable, and equal by content.
 */
public final class Point implements Serializable {
    private static final long serialVersionUID = 1;

    /** Every parameter, in the order of the help text and the result columns. */
    public static final List<Parameter<?>> PARAMETERS = Stream.of(
                    Radio.ALL, Network.ALL, Optimization.ALL, Placement.ALL, Propagation.ALL, Reception.ALL)
            .flatMap(List::stream)
            .toList();

    private static final Map<String, Parameter<?>> BY_NAME =
            PARAMETERS.stream().collect(Collectors.toUnmodifiableMap(Parameter::name, Function.identity()));

    private final TreeMap<String, Object> changes = new TreeMap<>();
    private final TreeMap<String, Object> own = new TreeMap<>();

    private Point() {}

    /**
     * Lays values over the defaults.
     *
     * @throws ParameterException for an unknown name, a bad value, or values that contradict each other
     */
    public static Point of(Map<String, ?> values) {
        return of(values, Map.of());
    }

    /**
     * Like {@link #of(Map)}, with checked values of the study's own parameters. One of these may have a name that a later
     * release gave to one of Symbio's. It then wins wherever values go by name, and {@link #get} does not see it.
     */
    public static Point of(Map<String, ?> values, Map<String, ?> own) {
        Point point = new Point();
        point.own.putAll(own);
        values.forEach((name, value) -> {
            Parameter<?> parameter = require(name);
            Object checked = parameter.check(value);
            if (!checked.equals(parameter.defaultValue())) {
                point.changes.put(parameter.name(), checked);
            }
        });
        if (point.get(Network.READER).equals("monostatic")) {
            // Kept even where it is 0, so that the changes always give this point again.
            point.changes.putIfAbsent(Placement.TAG_SHIFT_Y_M.name(), Placement.monostaticShift(values.keySet()));
        }
        point.checkListLengths();
        Network.checkTogether(point);
        Optimization.checkTogether(point);
        Placement.checkTogether(point);
        Reception.checkTogether(point);
        return point;
    }

    public static Optional<Parameter<?>> find(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    public static Parameter<?> require(String name) {
        return find(name).orElseThrow(() -> new ParameterException(name, "is not a parameter"));
    }

    @SuppressWarnings("unchecked") // every stored value came from its parameter's check
    public <T> T get(Parameter<T> parameter) {
        return (T) changes.getOrDefault(parameter.name(), parameter.defaultValue());
    }

    /** Returns whether a number is other than {@link Parameter#UNSET}. */
    public boolean isSet(Parameter<Double> parameter) {
        return get(parameter) != Parameter.UNSET;
    }

    /**
     * Returns the value of one of Symbio's parameters, or of the study's own.
     *
     * @throws ParameterException if there is none of that name
     */
    public Object value(String name) {
        Object changed = own.getOrDefault(name, changes.get(name));
        if (changed != null) {
            return changed;
        }
        return find(name)
                .orElseThrow(() -> new ParameterException(name, "is not a parameter, nor among own_parameters"))
                .defaultValue();
    }

    /** Returns every value by name: Symbio's parameters in their order, and then the study's own. */
    public Map<String, Object> values() {
        Map<String, Object> values = new LinkedHashMap<>();
        PARAMETERS.forEach(parameter -> values.put(parameter.name(), parameter.defaultValue()));
        values.putAll(changes());
        return values;
    }

    /** Returns the values of the study's own parameters, by name. */
    public SortedMap<String, Object> own() {
        return new TreeMap<>(own);
    }

    /** Returns this point with other values for some of Symbio's parameters. */
    public Point with(Map<String, ?> others) {
        Map<String, Object> values = new TreeMap<>(changes);
        values.putAll(others);
        return of(values, own);
    }

    /** Returns each tag's value: its entry of {@code perTag} where that is set, or else {@code common}. */
    public double[] perTag(Parameter<List<Double>> perTag, Parameter<Double> common) {
        List<Double> own = get(perTag);
        double[] values = new double[get(Radio.TAGS)];
        for (int k = 0; k < values.length; k++) {
            values[k] = own.isEmpty() ? get(common) : own.get(k);
        }
        return values;
    }

    /**
     * Returns the values that identify the point in every release, by name: those of Symbio's parameters that differ
     * from their default, and those of all the study's own.
     */
    public SortedMap<String, Object> changes() {
        TreeMap<String, Object> all = new TreeMap<>(own);
        changes.forEach(all::putIfAbsent);
        return all;
    }

    private void checkListLengths() {
        changes.forEach((name, value) -> {
            if (value instanceof List<?> entries) {
                Parameter<Integer> count = require(name).entryFor().equals("user") ? Network.USERS : Radio.TAGS;
                if (entries.size() != get(count)) {
                    throw new ParameterException(
                            name, "has " + entries.size() + " entries, but " + count + " is " + get(count));
                }
            }
        });
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Point point && changes.equals(point.changes) && own.equals(point.own);
    }

    @Override
    public int hashCode() {
        // The text mixes better than a map's sum of entries, which collides all over a grid.
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return changes().toString();
    }
}
