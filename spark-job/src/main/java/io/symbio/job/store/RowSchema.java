package io.symbio.job.store;

import io.symbio.internal.parameter.Point;
import io.symbio.job.store.parquet.Column;
import io.symbio.job.store.parquet.ColumnSource;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The columns of a row file. All files of a folder have the same, because pandas takes one file's for the whole table.
 *
 * @param keys {@code point_id} and the parameters
 * @param fields the rest, from {@code realization} on
 * @param metrics the names of the user's own, which are the last fields
 */
public record RowSchema(List<Column> keys, List<Column> fields, List<String> metrics) implements Serializable {
    private static final List<Column> ALL_FIELDS =
            RowColumns.FIELDS.stream().map(ColumnSource::column).toList();

    /** Returns this release's columns. A study's own parameters follow the built-in ones, in the order of their names. */
    public static RowSchema of(PointColumns points, boolean beamformers, Collection<String> metrics) {
        return current(points.columns(), beamformers, List.copyOf(metrics));
    }

    static RowSchema ofFile(List<Column> columns, List<String> metrics) {
        int keys = columns.indexOf(ALL_FIELDS.get(0));
        return new RowSchema(
                List.copyOf(columns.subList(0, keys)), List.copyOf(columns.subList(keys, columns.size())), metrics);
    }

    public boolean hasBeamformers() {
        return fields.stream().anyMatch(RowSchema::isBeamformer);
    }

    /** Returns these columns and whichever others the stored rows have. */
    RowSchema including(RowSchema stored) {
        return current(
                Stream.concat(keys.stream(), stored.keys.stream()).distinct().toList(),
                hasBeamformers() || stored.hasBeamformers(),
                Stream.concat(metrics.stream(), stored.metrics.stream()).toList());
    }

    /** Returns, in words, each reason why stored rows cannot be given these columns. */
    List<String> conflictsWith(RowSchema stored) {
        List<String> conflicts = new ArrayList<>();
        if (hasBeamformers() && !stored.hasBeamformers()) {
            conflicts.add("save has beamformers, but the stored rows were saved without them");
        }
        for (Column key : stored.keys) {
            if (keys.stream().anyMatch(own -> own.name().equals(key.name()) && own.type() != key.type())) {
                conflicts.add(key.name() + " holds " + (key.type() == Column.Type.TEXT ? "text" : "numbers")
                        + " in the stored rows, but not in this study");
            }
        }
        keys.stream()
                .map(Column::name)
                .filter(metrics::contains)
                .forEach(name -> conflicts.add(name + " would be both a parameter and a metric"));
        for (Column field : stored.fields) {
            if (!ALL_FIELDS.contains(field) && !stored.metrics.contains(field.name())) {
                conflicts.add("the stored rows have the column " + field.name() + ", from a newer Symbio");
            }
        }
        return conflicts;
    }

    private static RowSchema current(List<Column> keys, boolean beamformers, List<String> names) {
        List<String> metrics = List.copyOf(new TreeSet<>(names));
        return new RowSchema(
                Stream.concat(
                                keys.stream().filter(key -> !isOwn(key)),
                                keys.stream().filter(RowSchema::isOwn).sorted(Comparator.comparing(Column::name)))
                        .toList(),
                Stream.concat(
                                ALL_FIELDS.stream().filter(field -> beamformers || !isBeamformer(field)),
                                metrics.stream().map(name -> new Column(name, Column.Type.DOUBLE)))
                        .toList(),
                metrics);
    }

    private static boolean isOwn(Column key) {
        return !key.name().equals(PointColumns.POINT_ID)
                && Point.find(key.name()).isEmpty();
    }

    private static boolean isBeamformer(Column field) {
        return RowColumns.BEAMFORMERS.contains(field.name());
    }
}
