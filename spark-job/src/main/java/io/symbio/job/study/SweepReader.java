package io.symbio.job.study;

import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.ParameterException;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Propagation;
import io.symbio.internal.parameter.Relevance;
import io.symbio.internal.scheme.SchemeSettings;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lays each sweep over {@code parameters}, and {@code --set} over both, and expands the grids. */
final class SweepReader {
    private record WrittenAxis(KeyValue field, Axis axis) {}

    private record Grid(
            String name, Place place, Map<String, WrittenAxis> settings, Together together, List<List<Axis>> groups) {}

    private final Document document;
    private final OwnParameters ownParameters;
    private final @Nullable ChannelReference channels;
    private final List<String> schemes;
    private final Set<String> warnings;
    private final List<Grid> grids = new ArrayList<>();
    private BigInteger points = BigInteger.ZERO;

    private SweepReader(
            Document document, @Nullable ChannelReference channels, List<String> schemes, Set<String> warnings) {
        this.document = document;
        this.ownParameters = new OwnParameters(document, warnings);
        this.schemes = schemes;
        this.warnings = warnings;
        this.channels = channels;
    }

    /** @param channels the files that set the arrays' sizes, if any */
    static List<Sweep> read(
            Document document, @Nullable ChannelReference channels, List<String> schemes, Set<String> warnings) {
        return new SweepReader(document, channels, schemes, warnings).sweeps();
    }

    private List<Sweep> sweeps() {
        Map<String, WrittenAxis> declared =
                settings(document.fieldsOf(OwnParameters.KEY).values());
        Map<String, WrittenAxis> base = settings(document.fieldsOf("parameters").values());
        Map<String, WrittenAxis> forced = settings(document.forcedParameters());
        Together common = Together.read(document.getOrNull(Together.KEY), document.parameterNames());
        Collection<KeyValue> named = document.fieldsOf("sweeps").values();
        if (named.isEmpty()) {
            add(Sweep.DEFAULT_NAME, document.getOrNull("parameters"), List.of(declared, base, forced), common);
        }
        for (KeyValue sweep : named) {
            checkName(sweep);
            Map<String, KeyValue> own =
                    new LinkedHashMap<>(sweep.mapping("parameters with their values, such as {tags: [2, 4]}")
                            .fields());
            KeyValue together = declared.containsKey(Together.KEY) ? null : own.remove(Together.KEY);
            add(
                    sweep.key(),
                    sweep,
                    List.of(declared, base, settings(own.values()), forced),
                    together == null ? common : Together.read(together, document.parameterNames()));
        }
        base.forEach((name, setting) -> {
            if (!forced.containsKey(name)
                    && !document.isOverridden("sweeps")
                    && grids.stream()
                            .noneMatch(grid -> setting.equals(grid.settings().get(name)))) {
                warnings.add(setting.field().place().describe(name, "has no effect, since every sweep replaces it"));
            }
        });
        List<Sweep> sweeps = grids.stream().map(this::expand).toList();
        warnOfIdleKeys(sweeps);
        grids.stream().map(Grid::together).distinct().forEach(this::warnOfIdleGroups);
        return sweeps;
    }

    /** Warns of a key, such as a K-factor without a Rician channel, that acts at none of the points it reaches. */
    private void warnOfIdleKeys(List<Sweep> sweeps) {
        Map<String, String> idle = new LinkedHashMap<>();
        Set<String> acting = new HashSet<>();
        for (int i = 0; i < grids.size(); i++) {
            List<Point> grid = sweeps.get(i).points();
            for (WrittenAxis setting : grids.get(i).settings().values()) {
                if (setting.field().isNull()) {
                    continue;
                }
                Parameter<?> parameter = setting.axis().parameter();
                String key = setting.field().place() + ": " + parameter.name();
                if (grid.stream().anyMatch(point -> whyIdle(point, parameter).isEmpty())) {
                    acting.add(key);
                } else {
                    idle.put(key, whyIdle(grid.get(0), parameter).orElseThrow());
                }
            }
        }
        idle.keySet().removeAll(acting);
        idle.forEach((key, reason) -> warnings.add(key + ": " + reason));
    }

    private void warnOfIdleGroups(Together together) {
        for (List<String> names : together.groups()) {
            boolean acts = grids.stream()
                    .filter(grid -> grid.together().equals(together))
                    .flatMap(grid -> grid.groups().stream())
                    .anyMatch(group -> group.size() > 1
                            && names.contains(group.get(0).parameter().name()));
            if (!acts) {
                warnings.add(together.field()
                        .place()
                        .describe(
                                Together.KEY,
                                "has no effect on " + names + ", since no sweep gives lists to two of them"));
            }
        }
    }

    private Optional<String> whyIdle(Point point, Parameter<?> parameter) {
        return Relevance.whyUnused(point, parameter).or(() -> SchemeSettings.whyUnread(parameter, schemes));
    }

    private Map<String, WrittenAxis> settings(Collection<KeyValue> fields) {
        Map<String, WrittenAxis> settings = new LinkedHashMap<>();
        fields.forEach(field ->
                settings.put(field.key(), new WrittenAxis(field, AxisReader.read(field, parameter(field), warnings))));
        return settings;
    }

    private Parameter<?> parameter(KeyValue field) {
        String key = field.key();
        if (Document.KEYS.contains(key) && ownParameters.find(key).isEmpty()) {
            throw field.error("not a parameter; it belongs at the top level of the study");
        }
        return ownParameters
                .find(key)
                .or(() -> Point.find(key))
                .orElseThrow(() -> field.error("unknown parameter"
                        + Spelling.suggestion(key, document.parameterNames())
                                .orElse("; `symbio parameters` lists them, and " + OwnParameters.KEY
                                        + " declares those of your own schemes")));
    }

    private static void checkName(KeyValue sweep) {
        String name = sweep.key();
        if (name.isEmpty() || name.length() > Limits.NAME_LENGTH || name.chars().anyMatch(Character::isISOControl)) {
            throw sweep.error("a sweep's name must have 1 to " + Limits.NAME_LENGTH + " printable characters");
        }
    }

    /** Counts a grid's points before any is made. */
    private void add(String name, KeyValue source, List<Map<String, WrittenAxis>> layers, Together together) {
        Map<String, WrittenAxis> settings = new LinkedHashMap<>();
        layers.forEach(settings::putAll);
        List<List<Axis>> groups = together.arrange(axes(settings));
        groups.stream()
                .filter(group -> group.size() == 1)
                .forEach(alone ->
                        warnOfRepeats(settings.get(alone.get(0).parameter().name())));
        BigInteger size = groups.stream()
                .map(group -> BigInteger.valueOf(group.get(0).steps().size()))
                .reduce(BigInteger.ONE, BigInteger::multiply);
        points = points.add(size);
        if (points.compareTo(BigInteger.valueOf(Limits.POINTS)) > 0) {
            throw source.error((grids.isEmpty() ? "the grid has " : "the sweeps up to this one have ") + points
                    + " points, but a study may have " + Limits.POINTS + "; use fewer values, or split the study");
        }
        if (grids.size() == Limits.SWEEPS) {
            throw source.error("a study may have " + Limits.SWEEPS + " sweeps");
        }
        grids.add(new Grid(name, source.place(), settings, together, groups));
    }

    private void warnOfRepeats(@Nullable WrittenAxis setting) {
        if (setting != null
                && setting.axis().values().size() < setting.axis().steps().size()) {
            KeyValue field = setting.field();
            warnings.add(field.place().describe(field.key(), "a value is given twice, and counts once"));
        }
    }

    /** Returns what a sweep sets, and the sizes that it leaves to its channel file. */
    private Map<String, Axis> axes(Map<String, WrittenAxis> settings) {
        Map<String, Axis> axes = new LinkedHashMap<>();
        settings.forEach((name, setting) -> axes.put(name, setting.axis()));
        if (channels == null) {
            return axes;
        }
        for (WrittenAxis setting : settings.values()) {
            if (setting.field().isNull() && !setting.axis().isOwn()) {
                axes.remove(setting.field().key());
            } else if (Propagation.includes(setting.axis().parameter())) {
                throw setting.field()
                        .error("has no meaning beside 'channels', whose file holds the channels; remove one");
            }
        }
        try {
            channels.sizes(axes)
                    .forEach(size -> axes.putIfAbsent(size.parameter().name(), size));
        } catch (ParameterException e) {
            throw channels.field().error(e.parameter() + ": " + e.reason());
        }
        return axes;
    }

    private Sweep expand(Grid grid) {
        try {
            Sweep sweep = new Sweep(grid.name(), grid.groups());
            if (channels != null) {
                channels.byFile(sweep.points()).forEach((file, users) -> users.forEach(file::requireFit));
            }
            return sweep;
        } catch (ParameterException e) {
            WrittenAxis culprit = grid.settings().get(e.parameter());
            Place place = culprit == null
                    ? document.get(e.parameter()).map(KeyValue::place).orElse(grid.place())
                    : culprit.field().place();
            throw place.error(e.parameter(), e.reason() + (grids.size() > 1 ? ", in sweep " + grid.name() : ""));
        }
    }
}
