package io.symbio.job.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the resolved study: no aliases, ranges or relative paths, and every {@code --set} applied. */
final class StudyWriter {
    /** Text that every YAML reader, those for YAML 1.1 included, takes as it is. */
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:null|true|false|yes|no|on|off|y|n)$)[A-Za-z][\\w.-]*");

    private final StringBuilder yaml = new StringBuilder();

    private StudyWriter() {}

    static String write(Study study) {
        StudyWriter writer = new StudyWriter();
        writer.settings(study);
        writer.declarations(study.sweeps().get(0));
        writer.grids(study.sweeps());
        return writer.yaml.toString();
    }

    private void settings(Study study) {
        line("# A parameter that is not listed has its default, which is the same in every release.");
        line("seed: " + study.seed());
        line("realizations: " + study.realizations());
        line("schemes: "
                + study.schemes().stream().map(StudyWriter::quote).collect(Collectors.joining(", ", "[", "]")));
        mapping(SchemeLabels.KEY, study.labels(), label -> label);
        mapping(
                DesignReference.KEY,
                study.schemeList().designs(),
                files -> files.fullPattern(study.points().get(0)));
        mapping(PythonReference.KEY, study.schemeList().python(), PythonReference::fullLocation);
        mapping(OwnCode.METRICS, study.code().metrics(), OwnCode.Reference::location);
        Stream.concat(
                        study.schemeList().python().values().stream(),
                        study.code().functions())
                .findFirst()
                .ifPresent(any -> line(PythonReference.TIMEOUT_KEY + ": " + any.timeoutSeconds()));
        if (study.saveBeamformers()) {
            line("save: [beamformers]");
        }
        study.ownChannels().ifPresent(uri -> line("channels: " + quote(uri)));
        if (study.hasRandomChannelOrder()) {
            line("channel_order: random");
        }
        study.stopping().ifPresent(rule -> line("stopping: " + rule.toYaml()));
        yaml.append(study.questions().toYaml());
    }

    private <T> void mapping(String key, Map<String, T> entries, Function<T, String> text) {
        if (!entries.isEmpty()) {
            line(key + ":");
        }
        entries.forEach((name, value) -> line("  " + quote(name) + ": " + quote(text.apply(value))));
    }

    /** Every sweep sets each of the study's own parameters, so these values say little more than the type. */
    private void declarations(Sweep sweep) {
        List<Axis> own = sweep.settings().stream().filter(Axis::isOwn).toList();
        if (!own.isEmpty()) {
            line(OwnParameters.KEY + ":");
        }
        for (Axis axis : own) {
            Object usual = axis.parameter().defaultValue();
            String text = literal(axis, usual);
            line("  " + quote(axis.parameter().name()) + ": " + text
                    + (usual instanceof Double && text.matches("-?\\d+") ? ".0" : ""));
        }
    }

    private static String literal(Axis axis, Object value) {
        return axis.isOwn() && value instanceof String text ? quote(text) : Values.format(value);
    }

    private void grids(List<Sweep> sweeps) {
        if (sweeps.size() == 1 && sweeps.get(0).name().equals(Sweep.DEFAULT_NAME)) {
            block("", "parameters", sweeps.get(0).settings());
            together("", sweeps.get(0));
            return;
        }
        List<Axis> common = new ArrayList<>(sweeps.get(0).settings());
        common.removeIf(axis -> axis.values().size() > 1);
        sweeps.forEach(sweep -> common.retainAll(sweep.settings()));
        block("", "parameters", common);
        line("sweeps:");
        Set<Axis> written = new HashSet<>(common);
        for (Sweep sweep : sweeps) {
            List<Axis> own = sweep.settings().stream()
                    .filter(axis -> !written.contains(axis))
                    .toList();
            block("  ", quote(sweep.name()), own);
            together("    ", sweep);
        }
    }

    private void together(String indent, Sweep sweep) {
        List<List<String>> groups = sweep.dimensions().stream()
                .filter(group -> group.size() > 1)
                .map(group -> group.stream()
                        .map(axis -> quote(axis.parameter().name()))
                        .toList())
                .toList();
        if (!groups.isEmpty()) {
            line(indent + Together.KEY + ": " + groups);
        }
    }

    private void block(String indent, String key, List<Axis> settings) {
        line(indent + key + (settings.isEmpty() ? ": {}" : ":"));
        for (Axis axis : settings) {
            String values =
                    axis.steps().stream().map(value -> literal(axis, value)).collect(Collectors.joining(", "));
            line(indent + "  " + quote(axis.parameter().name()) + ": "
                    + (axis.values().size() == 1 ? values : "[" + values + "]"));
        }
    }

    private void line(String text) {
        yaml.append(text).append('\n');
    }

    static String quote(String text) {
        if (PLAIN.matcher(text).matches()) {
            return text;
        }
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                quoted.append('\\').append((char) c);
            } else if (Character.isISOControl(c)
                    || !Character.isDefined(c)
                    || Character.getType(c) == Character.FORMAT) {
                quoted.append(String.format(Locale.ROOT, "\\U%08X", c));
            } else {
                quoted.appendCodePoint(c);
            }
        });
        return quoted.append('"').toString();
    }
}
