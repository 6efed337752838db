package io.symbio.job.study;

import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The {@code own_parameters} key, which declares parameters for the user's schemes. How the values are written there
 * gives the type: whole numbers, numbers or text.
 */
final class OwnParameters {
    static final String KEY = "own_parameters";

    /** A name is also a column's, in programs that ignore letter case. */
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_]{0,62}");

    private static final Pattern WHOLE = Pattern.compile("[-+−]?[\\d_]+");
    private static final Pattern TRUTH = Pattern.compile("true|false", Pattern.CASE_INSENSITIVE);

    /** Text like this was meant as a number, so {@code 0,5} must be refused and not kept as a word. */
    private static final Pattern NUMERIC = Pattern.compile("[-+−]?[\\d_., ]*\\d[\\d_., ]*([eE][-+]?\\d+)?");

    private static final int LONGEST_TEXT = 1000;

    private final Map<String, Parameter<?>> declared = new LinkedHashMap<>();

    OwnParameters(Document document, Set<String> warnings) {
        Map<String, KeyValue> fields = document.fieldsOf(KEY);
        if (fields.size() > Limits.OWN_PARAMETERS) {
            throw document.get(KEY)
                    .orElseThrow()
                    .error("has " + fields.size() + " names, but a study may have " + Limits.OWN_PARAMETERS);
        }
        for (KeyValue field : fields.values()) {
            requireColumnName(field, field.key());
            if (ReservedNames.KEYS_AND_PARAMETERS.contains(field.key())) {
                throw field.error("Symbio has this name already; choose another, such as my_" + field.key());
            }
            if (Point.find(field.key()).isPresent()) {
                warnings.add(field.place()
                        .describe(field.key(), "hides Symbio's parameter of this name, which stays at its default"));
            }
            declared.put(field.key(), Parameter.own(field.key(), firstValue(field)));
        }
    }

    static boolean isOwn(Parameter<?> parameter) {
        return !Point.find(parameter.name()).equals(Optional.of(parameter));
    }

    static void requireColumnName(KeyValue field, String name) {
        if (!NAME.matcher(name).matches()) {
            throw field.error("a name must be up to 63 small letters, digits and _, and start with a letter");
        }
    }

    Optional<Parameter<?>> find(String name) {
        return Optional.ofNullable(declared.get(name));
    }

    /** Returns a value of a numeric parameter with true as 1 and false as 0, which every language can test. */
    static KeyValue withTruthAsNumber(KeyValue item) {
        if (item.value() instanceof Node.Scalar scalar
                && !scalar.quoted()
                && TRUTH.matcher(scalar.text()).matches()) {
            String digit = scalar.text().toLowerCase(Locale.ROOT).equals("true") ? "1" : "0";
            return new KeyValue(item.place(), item.key(), new Node.Scalar(item.place(), digit));
        }
        return item;
    }

    /** Returns a value of a parameter that is text. */
    static String text(KeyValue item) {
        return item.printable(LONGEST_TEXT);
    }

    /** Returns the declaration's first value, in the narrowest type that holds them all. */
    private static Object firstValue(KeyValue field) {
        List<KeyValue> items = field.value() instanceof Node.Mapping range && !field.hasNoItems()
                ? List.copyOf(range.fields().values())
                : field.items().stream().map(OwnParameters::withTruthAsNumber).toList();
        items.forEach(item -> item.text("a number or text, or a list or range of them"));
        if (!allMatch(items, NUMERIC)) {
            return text(items.get(0));
        }
        double first = Double.parseDouble(Numbers.decimal(items.get(0)).toString());
        return allMatch(items, WHOLE) ? (Object) (int) first : (Object) first;
    }

    private static boolean allMatch(List<KeyValue> items, Pattern pattern) {
        return items.stream()
                .allMatch(item -> item.value() instanceof Node.Scalar scalar
                        && !scalar.quoted()
                        && pattern.matcher(scalar.text()).matches());
    }
}
