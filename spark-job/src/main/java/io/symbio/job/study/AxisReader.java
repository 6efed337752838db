package io.symbio.job.study;

import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.ParameterException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads what a study says of one parameter: a value, a list or a range. */
final class AxisReader {
    private static final List<String> RANGE_KEYS = List.of("from", "to", "step");

    private final KeyValue field;
    private final Parameter<?> parameter;
    private final Set<String> warnings;

    private AxisReader(KeyValue field, Parameter<?> parameter, Set<String> warnings) {
        this.field = field;
        this.parameter = parameter;
        this.warnings = warnings;
    }

    static Axis read(KeyValue field, Parameter<?> parameter, Set<String> warnings) {
        return new AxisReader(field, parameter, warnings).axis();
    }

    private Axis axis() {
        if (field.isNull()) {
            return new Axis(parameter, List.of(parameter.defaultValue()));
        }
        List<Object> values = switch (parameter.kind()) {
            case PER_TAG -> perTagLists();
            case CHOICE -> listed();
            case COUNT, NUMBER -> field.value() instanceof Node.Mapping range ? range(range) : listed();
        };
        return new Axis(parameter, values);
    }

    private List<Object> listed() {
        List<KeyValue> items = field.items();
        if (parameter.kind() == Parameter.Kind.NUMBER) {
            Numbers.refuseDecimalCommas(items);
        }
        if (parameter.kind() != Parameter.Kind.CHOICE) {
            Numbers.refuseThousandsCommas(items);
        }
        return items.stream().map(this::value).toList();
    }

    private Object value(KeyValue item) {
        if (item.isNull() || (Values.isUnset(parameter.defaultValue()) && saysUnset(item))) {
            return parameter.defaultValue();
        }
        if (parameter.kind() != Parameter.Kind.CHOICE) {
            return checked(item, number(item));
        }
        return checked(
                item, isOwn() ? OwnParameters.text(item) : Place.shorten(item.text("one of " + parameter.range())));
    }

    private static boolean saysUnset(KeyValue item) {
        return item.value() instanceof Node.Scalar scalar && scalar.text().equalsIgnoreCase(Parameter.UNSET_TEXT);
    }

    private boolean isOwn() {
        return OwnParameters.isOwn(parameter);
    }

    private List<Object> perTagLists() {
        List<KeyValue> items = field.hasNoItems() ? List.of() : field.items();
        boolean swept = items.stream().anyMatch(item -> item.value() instanceof Node.Sequence);
        return (swept ? items : List.of(field)).stream().map(this::perTagList).toList();
    }

    private Object perTagList(KeyValue list) {
        if (list.isNull() || saysUnset(list)) {
            return parameter.defaultValue();
        }
        if (!(list.value() instanceof Node.Sequence sequence)) {
            throw list.mustBe("a list with a number for each " + parameter.entryFor() + ", or a list of such lists");
        }
        List<KeyValue> entries = sequence.items().isEmpty() ? List.of() : list.items();
        Numbers.refuseDecimalCommas(entries);
        Numbers.refuseThousandsCommas(entries);
        return checked(
                list,
                entries.stream()
                        .<Object>map(entry ->
                                entry.isNull() || saysUnset(entry) ? Parameter.UNSET_TEXT : Numbers.decimal(entry))
                        .toList());
    }

    /** Steps in decimal arithmetic, so that the third step of 0.1 is the same point as a written 0.3. */
    private List<Object> range(Node.Mapping range) {
        range.allowOnly(RANGE_KEYS);
        BigDecimal from = number(part(range, "from"));
        BigDecimal to = number(part(range, "to"));
        BigDecimal step = range.fields().containsKey("step") ? number(part(range, "step")) : BigDecimal.ONE;
        checked(part(range, "from"), from);
        checked(part(range, "to"), to);
        if (step.signum() == 0) {
            throw field.error("the range's step must not be 0");
        }
        if (to.compareTo(from) * step.signum() < 0) {
            throw field.error("the range is empty: a step of " + text(step) + " does not lead from " + text(from)
                    + " to " + text(to));
        }
        BigDecimal[] stepsAndRest = to.subtract(from).divideAndRemainder(step);
        if (stepsAndRest[0].compareTo(BigDecimal.valueOf(Limits.POINTS)) >= 0) {
            throw field.error("the range has more than " + Limits.POINTS + " values, the limit on a study's points");
        }
        if (stepsAndRest[1].signum() != 0) {
            String end = text(to.subtract(stepsAndRest[1]));
            warnings.add(field.place().describe(field.key(), "the steps miss " + text(to) + ", and end at " + end));
        }
        List<Object> values = new ArrayList<>();
        int steps = stepsAndRest[0].intValueExact();
        for (int i = 0; i <= steps; i++) {
            values.add(checked(field, from.add(step.multiply(BigDecimal.valueOf(i)))));
        }
        return values;
    }

    private KeyValue part(Node.Mapping range, String key) {
        KeyValue part = range.fields().get(key);
        if (part == null) {
            throw field.error("the range lacks '" + key + "'; write it as {from: 0, to: 20, step: 5}");
        }
        return part.under(field.key());
    }

    private BigDecimal number(KeyValue written) {
        KeyValue item = isOwn() ? OwnParameters.withTruthAsNumber(written) : written;
        if (isOwn()
                && parameter.kind() == Parameter.Kind.COUNT
                && Numbers.decimal(item).stripTrailingZeros().scale() > 0) {
            throw item.error(
                    "is declared as a whole number, but is " + item.value().describe() + " here; write "
                            + parameter.defaultValue() + ".0 under " + OwnParameters.KEY);
        }
        return parameter.kind() == Parameter.Kind.COUNT ? Numbers.count(item) : Numbers.decimal(item);
    }

    private Object checked(KeyValue item, Object value) {
        try {
            return parameter.check(toDouble(value));
        } catch (ParameterException e) {
            throw item.error(e.reason());
        }
    }

    /** The JDK specifies the rounding of {@code parseDouble}, so a point's identity is the same everywhere. */
    private static Object toDouble(Object value) {
        if (value instanceof List<?> entries) {
            return entries.stream().map(AxisReader::toDouble).toList();
        }
        return value instanceof BigDecimal number ? Double.valueOf(number.toString()) : value;
    }

    private static String text(BigDecimal number) {
        return Parameter.format(number.doubleValue());
    }
}
