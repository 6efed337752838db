package io.symbio.job.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The key {@code together}: a list of parameters whose values step side by side, or several such lists. */
record Together(KeyValue field, List<List<String>> groups) {
    static final String KEY = "together";

    static Together read(KeyValue field, Collection<String> parameters) {
        List<KeyValue> items = field.isNull() || field.hasNoItems() ? List.of() : field.items();
        boolean several = items.stream().allMatch(item -> item.value() instanceof Node.Sequence);
        Set<String> seen = new HashSet<>();
        List<List<String>> groups = new ArrayList<>();
        for (KeyValue group : several ? items : List.of(field)) {
            List<String> names = new ArrayList<>();
            for (KeyValue item : group.items()) {
                String name = item.text("a parameter's name");
                if (!parameters.contains(name)) {
                    throw item.error("unknown parameter " + item.value().describe()
                            + Spelling.suggestion(name, parameters).orElse(""));
                }
                if (!seen.add(name)) {
                    throw item.error(name + " is listed twice");
                }
                names.add(name);
            }
            if (names.size() < 2) {
                throw group.error("needs two parameters or more, as in [tx_antennas, rx_antennas]");
            }
            groups.add(names);
        }
        return new Together(field, groups);
    }

    /** Returns a sweep's settings in their order, each alone or in its group. One that has a single value keeps it. */
    List<List<Axis>> arrange(Map<String, Axis> settings) {
        Set<List<Axis>> arranged = new LinkedHashSet<>();
        settings.forEach((name, axis) -> {
            List<Axis> group = varied(name, settings);
            arranged.add(
                    group.size() > 1 && group.contains(axis)
                            ? group
                            : List.of(new Axis(axis.parameter(), axis.values())));
        });
        return List.copyOf(arranged);
    }

    /** Returns those members of a parameter's group that have several values. */
    private List<Axis> varied(String name, Map<String, Axis> settings) {
        List<Axis> lists = groups.stream()
                .filter(group -> group.contains(name))
                .flatMap(List::stream)
                .map(settings::get)
                .filter(Objects::nonNull)
                .filter(axis -> axis.steps().size() > 1)
                .toList();
        if (lists.stream().map(axis -> axis.steps().size()).distinct().count() > 1) {
            throw field.error("the lists must have one length, but "
                    + lists.stream()
                            .map(axis -> axis.parameter().name() + " has "
                                    + axis.steps().size() + " values")
                            .collect(Collectors.joining(" and ")));
        }
        return lists.stream().filter(axis -> axis.values().size() > 1).toList();
    }
}
