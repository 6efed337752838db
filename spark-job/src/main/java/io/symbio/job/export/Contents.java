package io.symbio.job.export;

import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.api.OwnArray;
import io.symbio.internal.estimation.ChannelEstimator;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import io.symbio.internal.trial.Outcome;
import io.symbio.job.channelfile.ChannelId;
import io.symbio.job.export.Variable.EntryType;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.RowCells;
import io.symbio.job.store.parquet.Column;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;

/** The arrays that an export takes from each realization of a point. */
final class Contents {
    /**
     * One realization's part of an array.
     *
     * @param values row by row
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or shared
    record ArrayPart(EntryType type, List<Integer> shape, double[] values) {
        static ArrayPart of(EntryType type, double value) {
            return new ArrayPart(type, List.of(), new double[] {value});
        }

        static ArrayPart of(OwnArray array) {
            return new ArrayPart(array.complex() ? EntryType.COMPLEX : EntryType.REAL, array.shape(), array.data());
        }
    }

    private static final String REALIZATION = "realization";
    private static final String ESTIMATED = "estimated_";

    private final Point point;
    private final Map<String, List<String>> suffixes;

    /** Every name that Symbio's own variables can have in this file. */
    private final Set<String> reserved = new HashSet<>(List.of(REALIZATION, ChannelId.NAME));

    /**
     * @param suffixes of each scheme that is exported
     * @param labels the variables that stand once in the file
     */
    Contents(Point point, Map<String, List<String>> suffixes, List<Variable> labels) {
        this.point = point;
        this.suffixes = suffixes;
        labels.forEach(label -> reserved.add(label.name()));
        Layout.CHANNEL.forEach(array -> reserved.addAll(List.of(array.name(), ESTIMATED + array.name())));
        Stream.of(
                        Stream.of("ok", "bound", "status", "message"),
                        Layout.DESIGN.stream().map(NamedArray::name),
                        RowCells.FIELDS.stream().map(field -> field.column().name()))
                .flatMap(stems -> stems)
                .forEach(stem ->
                        suffixes.values().forEach(endings -> endings.forEach(end -> reserved.add(stem + end))));
    }

    /** Returns about how many bytes a realization takes. */
    long bytesEach() {
        return 2 * bytes(Layout.channelArrays(point)) + suffixes.size() * bytes(Layout.designArrays(point));
    }

    /**
     * Returns a realization's arrays by name. It lacks those that have no value, as when a scheme failed.
     *
     * @param known what the schemes saw: the truth, or its estimate
     */
    Map<String, ArrayPart> of(long index, Channel truth, Channel known, List<Outcome> outcomes) {
        Map<String, ArrayPart> arrays = new HashMap<>();
        addLinks("", truth, arrays);
        if (ChannelEstimator.isOn(point)) {
            addLinks(ESTIMATED, known, arrays);
        }
        arrays.put(REALIZATION, ArrayPart.of(EntryType.INTEGER, (double) index));
        arrays.put(ChannelId.NAME, ArrayPart.of(EntryType.REAL, ChannelId.of(known)));
        new TreeMap<>(truth.extra()).forEach((name, array) -> addOwn(name, ArrayPart.of(array), arrays));
        for (Outcome outcome : outcomes) {
            for (String suffix : suffixes.getOrDefault(outcome.scheme(), List.of())) {
                addScores(index, outcome, suffix, arrays);
                addDesign(outcome, suffix, arrays);
            }
        }
        return arrays;
    }

    private void addLinks(String prefix, Channel channel, Map<String, ArrayPart> arrays) {
        Map<String, ZMatrixRMaj> links = Layout.arrays(channel);
        Layout.channelArrays(point).forEach(array -> arrays.put(prefix + array.name(), part(array, links)));
    }

    private void addScores(long index, Outcome outcome, String suffix, Map<String, ArrayPart> arrays) {
        arrays.put("ok" + suffix, ArrayPart.of(EntryType.FLAG, outcome.status() == Outcome.Status.OK ? 1 : 0));
        RowCells.cells(point, index, outcome).forEach((column, cell) -> {
            String name = column.name().equals(Metric.PRIMARY_SINR_BOUND.column()) ? "bound" : column.name();
            if (cell instanceof double[] list && list.length > 0) {
                arrays.put(name + suffix, ArrayPart.of(OwnArray.of(list)));
            } else if (cell instanceof Double number && !number.isNaN() && !name.equals(REALIZATION)) {
                arrays.put(
                        name + suffix,
                        ArrayPart.of(column.type() == Column.Type.BOOLEAN ? EntryType.FLAG : EntryType.REAL, number));
            }
        });
        outcome.own().forEach((name, value) -> addOwn(name + suffix, ArrayPart.of(EntryType.REAL, value), arrays));
    }

    private void addDesign(Outcome outcome, String suffix, Map<String, ArrayPart> arrays) {
        Design design = outcome.design();
        Metrics metrics = outcome.metrics();
        if (design != null && metrics != null) {
            // A design that leaves the reflections to the study has none of its own.
            Map<String, ZMatrixRMaj> chosen = Layout.arrays(design.withReflections(metrics.tagReflection()));
            Layout.designArrays(point).forEach(array -> arrays.put(array.name() + suffix, part(array, chosen)));
            new TreeMap<>(design.extra()).forEach((name, array) -> addOwn(name + suffix, ArrayPart.of(array), arrays));
        }
    }

    /** The user's name yields to Symbio's. */
    private void addOwn(String name, ArrayPart part, Map<String, ArrayPart> arrays) {
        String free = name.replaceAll("\\W", "_");
        while (reserved.contains(free) || arrays.containsKey(free) || !free.matches("[A-Za-z].*")) {
            free = "own_" + free;
        }
        if (part.values.length > 0) {
            arrays.put(free, part);
        }
    }

    /** A link or a phase that is left out is zero. */
    private ArrayPart part(NamedArray array, Map<String, ZMatrixRMaj> matrices) {
        int rows = array.rows().length(point);
        int columns = array.columns().length(point);
        double[] data =
                Objects.requireNonNullElseGet(matrices.get(array.name()), () -> new ZMatrixRMaj(rows, columns)).data;
        int step = array.complex() ? 1 : 2;
        return new ArrayPart(
                array.complex() ? EntryType.COMPLEX : EntryType.REAL,
                array.isVector(point) ? List.of(rows) : List.of(rows, columns),
                IntStream.range(0, 2 * rows * columns / step)
                        .mapToDouble(i -> data[i * step])
                        .toArray());
    }

    private long bytes(List<NamedArray> arrays) {
        return arrays.stream()
                .mapToLong(array -> 2L
                        * Double.BYTES
                        * array.rows().length(point)
                        * array.columns().length(point))
                .sum();
    }
}
