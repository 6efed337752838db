package io.symbio.job.study;

import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.job.error.BadInputException;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A study's top-level keys, with the {@code --set} options laid over them. Values are not yet checked. */
final class Document {
    /** The keys that hold a mapping, whose parts {@code --set} reaches with a dot. */
    private static final List<String> MAPPINGS = List.of(
            "parameters",
            "sweeps",
            "stopping",
            OwnParameters.KEY,
            DesignReference.KEY,
            PythonReference.KEY,
            SchemeLabels.KEY,
            Questions.FIND,
            Questions.TAILS,
            OwnCode.METRICS);

    private static final List<String> OTHERS = List.of(
            "seed",
            "realizations",
            "schemes",
            Together.KEY,
            "save",
            ChannelReference.KEY,
            ChannelReference.ORDER_KEY,
            PythonReference.TIMEOUT_KEY);

    static final List<String> KEYS =
            Stream.concat(OTHERS.stream(), MAPPINGS.stream()).toList();

    /** The keys whose values are paths, alone or in a mapping. */
    private static final Set<String> PATHS =
            Set.of("channels", DesignReference.KEY, PythonReference.KEY, OwnCode.METRICS);

    private final Place start;
    private final boolean blank;
    private final Map<String, KeyValue> fields = new LinkedHashMap<>();
    private final Map<String, KeyValue> forcedParameters = new LinkedHashMap<>();
    private final Set<String> overridden = new HashSet<>();

    Document(String text, String name, List<String> overrides) {
        start = new Place(name, 1);
        Node root = YamlTree.parse(text, start);
        blank = root instanceof Node.Empty;
        if (root instanceof Node.Mapping mapping) {
            fields.putAll(mapping.fields());
        } else if (!(root instanceof Node.Empty)) {
            throw root.place().error("a study must be lines of 'key: value', but this is " + root.describe());
        }
        for (KeyValue field : fields.values()) {
            if (!KEYS.contains(field.key())) {
                throw parameterNames().contains(field.key())
                        ? field.error("a parameter belongs under 'parameters:', indented by spaces")
                        : unknown(field);
            }
        }
        overrides.forEach(this::override);
    }

    Place start() {
        return start;
    }

    /** Returns whether nothing at all was written, as when an editor or a script failed to save. */
    boolean isBlank() {
        return blank;
    }

    /** A key counts as unset if it is null or has no items. A study without schemes, though, is a mistake. */
    Optional<KeyValue> get(String key) {
        return Optional.ofNullable(fields.get(key))
                .filter(field -> !field.isNull() && (!field.hasNoItems() || key.equals("schemes")))
                .map(field -> key.equals("stopping") ? withoutNulls(field) : field);
    }

    /** Like {@link #get}, with an unset key as if the study's first line set it to null. */
    KeyValue getOrNull(String key) {
        return get(key).orElseGet(() -> new KeyValue(start, key, new Node.Empty(start, true)));
    }

    /** Returns the names of Symbio's parameters, and of the study's own. */
    List<String> parameterNames() {
        return Stream.concat(
                        Point.PARAMETERS.stream().map(Parameter::name), fieldsOf(OwnParameters.KEY).keySet().stream())
                .toList();
    }

    boolean isOverridden(String key) {
        return overridden.contains(key);
    }

    /** Returns the parameters that {@code --set} gives. They hold in every sweep. */
    Collection<KeyValue> forcedParameters() {
        return forcedParameters.values();
    }

    private void override(String option) {
        Place place = new Place("--set " + Place.shorten(option), 0);
        int equals = option.indexOf('=');
        if (equals < 1 || option.substring(equals + 1).isBlank()) {
            throw place.error("write it as KEY=VALUE, such as realizations=50");
        }
        String key = option.substring(0, equals).strip();
        String topKey = key.split("\\.", 2)[0];
        KeyValue field = new KeyValue(place, key, value(topKey, option.substring(equals + 1), place));
        overridden.add(key);
        if (parameterNames().contains(key)) {
            forcedParameters.put(key, field);
        } else if (MAPPINGS.contains(topKey) && !topKey.equals(key)) {
            overridePart(topKey, new KeyValue(place, key.substring(topKey.length() + 1), field.value()));
        } else if (parameterNames().contains(topKey)) {
            throw field.error("a range is replaced whole; write --set '" + topKey + "={from: 0, to: 20, step: 5}'");
        } else if (!KEYS.contains(key)) {
            throw unknown(field);
        } else if (field.isEmpty()) {
            fields.remove(key);
        } else if (key.equals("sweeps") && !(field.value() instanceof Node.Mapping)) {
            selectSweeps(field);
        } else {
            fields.put(key, field);
        }
    }

    /** A path is taken as typed, since the shell has quoted it already and it may hold " #" or ": ". */
    private static Node value(String topKey, String text, Place place) {
        boolean path = PATHS.contains(topKey) && !text.matches("null|~|[\"'].*|\\{.*:.*}");
        return path ? new Node.Scalar(place, text) : YamlTree.parse(text, place);
    }

    /** Replaces a part of a top-level mapping, such as {@code width}, or {@code power.tags} among the sweeps. */
    private void overridePart(String topKey, KeyValue part) {
        Map<String, KeyValue> parts = fieldsOf(topKey);
        int dot = part.key().lastIndexOf('.');
        boolean nested = Set.of("sweeps", Questions.FIND, Questions.TAILS).contains(topKey);
        if (nested && dot > 0 && !parts.containsKey(part.key())) {
            KeyValue sweep = entry(topKey, part, part.key().substring(0, dot));
            KeyValue parameter = new KeyValue(part.place(), part.key().substring(dot + 1), part.value());
            fields.put(
                    topKey,
                    with(
                            topKey,
                            parts,
                            with(sweep.key(), sweep.mapping("a mapping").fields(), parameter)));
        } else {
            fields.put(topKey, with(topKey, parts, part));
        }
    }

    private static KeyValue with(String key, Map<String, KeyValue> parts, KeyValue part) {
        Map<String, KeyValue> all = new LinkedHashMap<>(parts);
        all.put(part.key(), part);
        return new KeyValue(part.place(), key, new Node.Mapping(part.place(), all));
    }

    private static KeyValue withoutNulls(KeyValue field) {
        if (!(field.value() instanceof Node.Mapping mapping)) {
            return field;
        }
        Map<String, KeyValue> parts = new LinkedHashMap<>(mapping.fields());
        parts.values().removeIf(KeyValue::isNull);
        return new KeyValue(field.place(), field.key(), new Node.Mapping(mapping.place(), parts));
    }

    private void selectSweeps(KeyValue names) {
        Map<String, KeyValue> selected = new LinkedHashMap<>();
        for (KeyValue item : names.items()) {
            String name = item.text("a sweep's name");
            selected.put(name, entry("sweeps", item, name));
        }
        fields.put("sweeps", new KeyValue(names.place(), "sweeps", new Node.Mapping(names.place(), selected)));
    }

    private KeyValue entry(String topKey, KeyValue option, String name) {
        Map<String, KeyValue> all = fieldsOf(topKey);
        KeyValue sweep = all.get(name);
        if (sweep == null) {
            throw option.error("the study has no " + (topKey.equals("sweeps") ? "sweep" : "question") + " '"
                    + Place.shorten(name) + "'" + (all.isEmpty() ? "" : Spelling.hint(name, all.keySet())));
        }
        return sweep;
    }

    /** Returns what is under a key that holds a mapping. */
    Map<String, KeyValue> fieldsOf(String key) {
        return get(key).map(field -> field.mapping("lines of 'key: value'").fields())
                .orElse(Map.of());
    }

    private BadInputException unknown(KeyValue field) {
        List<String> known =
                Stream.concat(KEYS.stream(), parameterNames().stream()).toList();
        return field.error("unknown key"
                + Spelling.suggestion(field.key(), known).orElse("; a study's keys are " + String.join(", ", KEYS)));
    }
}
