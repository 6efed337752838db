package io.symbio.internal.parameter;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * The one declaration of a study parameter. Its range check, help line, Parquet column and docs row follow from it.
 *
 * <p>A released default never changes: a point's identity leaves out the values that equal their default.
 */
public final class Parameter<T> {
    /** The type of a value: {@code Integer}, {@code Double}, {@code String} or {@code List<Double>}. */
    public enum Kind {
        COUNT,
        NUMBER,
        CHOICE,
        /**
         * One number for each tag, or for each user: see {@link #entryFor}. The empty list, which is the default,
         * leaves the matter to another parameter.
         */
        PER_TAG
    }

    /** The value of a threshold that is not set. In decibels, −∞ is a limit that everything meets. */
    public static final double UNSET = Double.NEGATIVE_INFINITY;

    /** How a study writes {@link #UNSET}. */
    public static final String UNSET_TEXT = "unset";

    private final String name;
    private final Kind kind;
    private final String unit;
    private final T defaultValue;
    private final String range;
    private final String help;
    private final Function<Object, T> check;

    private Parameter(
            String name, Kind kind, String unit, T defaultValue, String range, String help, Function<Object, T> check) {
        this.name = name;
        this.kind = kind;
        this.unit = unit;
        this.defaultValue = defaultValue;
        this.range = range;
        this.help = help;
        this.check = check;
    }

    static Parameter<Integer> count(String name, int defaultValue, int min, int max, String help) {
        return new Parameter<>(name, Kind.COUNT, "", defaultValue, min + " to " + max, help, value -> {
            double number = inRange(name, value, min, max);
            if (number != Math.rint(number)) {
                throw new ParameterException(name, "must be a whole number, but is " + format(number));
            }
            return (int) number;
        });
    }

    static Parameter<Double> number(
            String name, String unit, double defaultValue, double min, double max, String help) {
        String range = format(min) + " to " + format(max);
        return new Parameter<>(
                name, Kind.NUMBER, unit, defaultValue, range, help, value -> inRange(name, value, min, max));
    }

    /** Declares a number, such as a threshold in decibels, that is {@link #UNSET} by default. */
    static Parameter<Double> threshold(String name, String unit, double min, double max, String help) {
        String range = format(min) + " to " + format(max);
        return new Parameter<>(
                name,
                Kind.NUMBER,
                unit,
                UNSET,
                range,
                help,
                value -> value.equals(UNSET) || value.toString().strip().equalsIgnoreCase(UNSET_TEXT)
                        ? UNSET
                        : inRange(name, value, min, max));
    }

    /** The first choice is the default. */
    static Parameter<String> choice(String name, List<String> choices, String help) {
        String range = String.join(", ", choices);
        return new Parameter<>(name, Kind.CHOICE, "", choices.get(0), range, help, value -> {
            String choice = value.toString().strip().toLowerCase(Locale.ROOT).replace('_', '-');
            if (!choices.contains(choice)) {
                throw new ParameterException(name, "must be one of " + range + ", but is '" + value + "'");
            }
            return choice;
        });
    }

    /** Declares a list for the tags, or for the users if it is named {@code per_user_…}. Each entry has the unit and range of {@code entry}. */
    static Parameter<List<Double>> perTag(String name, Parameter<Double> entry, String help) {
        return new Parameter<>(name, Kind.PER_TAG, entry.unit, List.of(), entry.range, help, value -> {
            if (!(value instanceof List<?> entries)) {
                throw new ParameterException(
                        name, "must be a list with a number for each " + entryFor(name) + ", but is " + value);
            }
            try {
                return entries.stream().map(entry::check).toList();
            } catch (ParameterException e) {
                throw new ParameterException(name, "each entry " + e.reason());
            }
        });
    }

    private static String entryFor(String listName) {
        return listName.startsWith("per_user_") ? "user" : "tag";
    }

    /** Declares a parameter of the user's own schemes. It has the type of its usual value, and any value of that type. */
    public static Parameter<?> own(String name, Object usual) {
        if (usual instanceof Integer count) {
            return count(name, count, Integer.MIN_VALUE, Integer.MAX_VALUE, "");
        }
        if (usual instanceof Double number) {
            return number(name, "", number, -Double.MAX_VALUE, Double.MAX_VALUE, "");
        }
        return new Parameter<>(name, Kind.CHOICE, "", usual.toString(), "any text", "", Object::toString);
    }

    /** Returns the constant of an enum that a choice names: {@code max-min} is {@code MAX_MIN}. */
    public static <E extends Enum<E>> E constant(Class<E> type, String choice) {
        return Enum.valueOf(type, choice.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    /** Returns what a list has an entry for, as its name says: {@code tag} or {@code user}. */
    public String entryFor() {
        return entryFor(name);
    }

    /** Returns the unit, or the empty string for a pure number. */
    public String unit() {
        return unit;
    }

    public T defaultValue() {
        return defaultValue;
    }

    /** Returns the allowed values in words. Both ends of a range are included. */
    public String range() {
        return range;
    }

    public String help() {
        return help;
    }

    /**
     * Returns a {@code Number}, {@code String} or list of numbers in its canonical form.
     *
     * @throws ParameterException if it has the wrong type or is out of range
     */
    public T check(Object value) {
        return check.apply(value);
    }

    @Override
    public String toString() {
        return name;
    }

    /** Returns a short decimal that reads back as the same finite number, and is the same text on every JDK. */
    public static String format(double number) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        BigDecimal exact = new BigDecimal(number);
        BigDecimal rounded = exact;
        for (int digits = 15; digits <= 17; digits++) {
            rounded =
                    exact.round(new MathContext(digits, RoundingMode.HALF_EVEN)).stripTrailingZeros();
            if (Double.parseDouble(rounded.toString()) == number) {
                break;
            }
        }
        return rounded.scale() < 0 && Math.abs(number) < 1e15
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }

    private static double inRange(String name, Object value, double min, double max) {
        if (!(value instanceof Number boxed)) {
            throw new ParameterException(name, "must be a number, but is '" + value + "'");
        }
        double number = boxed.doubleValue();
        if (!(number >= min && number <= max)) {
            throw new ParameterException(
                    name, "must be from " + format(min) + " to " + format(max) + ", but is " + format(number));
        }
        return number + 0.0; // turns −0 into 0, so that both name one point
    }
}
