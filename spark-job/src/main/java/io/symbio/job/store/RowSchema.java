package io.symbio.job.store;

import io.symbio.internal.parameter.Point;
import io.symbio.job.metric.RowCells;
import io.symbio.job.store.parquet.Column;
import io.symbio.job.store.parquet.ColumnSource;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The columns of a row file. All files of a folder have the same, because pandas takes one file's for the whole table.
 *
 * @param keys {@code point_id} and the parameters
 * @param fields the rest, from {@code realization} on
 * @param parameters the names of the user's own, which are the last keys. One may hide a newer column of Symbio's.
 * @param metrics the names of the user's own, which are the last fields
 */
public record RowSchema(List<Column> keys, List<Column> fields, List<String> parameters, List<String> metrics)
        implements Serializable {
    private static final String PARAMETERS = "symbio.own_parameters";
    private static final String METRICS = "symbio.own_metrics";

    /** In formats 1 and 2, whose footers do not name the user's own parameters, those follow this one. */
    private static final String LAST_OLD_PARAMETER = "max_bits";

    private static final List<Column> ALL_FIELDS =
            RowCells.FIELDS.stream().map(ColumnSource::column).toList();

    /** Returns this release's columns. The user's own follow the built-in ones, in the order of their names. */
    public static RowSchema of(List<Point> points, boolean beamformers, Collection<String> metrics) {
        return current(
                PointColumns.of(points).columns(),
                beamformers,
                points.stream().flatMap(point -> point.own().keySet().stream()),
                metrics.stream());
    }

    /** Returns every column that Symbio itself can give a row. */
    public static List<String> names() {
        return of(List.of(), true, List.of()).columns().map(Column::name).toList();
    }

    static RowSchema ofFile(List<Column> columns, Map<String, String> metadata) {
        int keys = columns.indexOf(ALL_FIELDS.get(0));
        List<String> names = columns.stream().map(Column::name).toList();
        return new RowSchema(
                List.copyOf(columns.subList(0, keys)),
                List.copyOf(columns.subList(keys, columns.size())),
                metadata.containsKey(PARAMETERS)
                        ? metadata.get(PARAMETERS).lines().toList()
                        : List.copyOf(names.subList(names.indexOf(LAST_OLD_PARAMETER) + 1, keys)),
                metadata.getOrDefault(METRICS, "").lines().toList());
    }

    Map<String, String> toMetadata() {
        return Map.of(PARAMETERS, String.join("\n", parameters), METRICS, String.join("\n", metrics));
    }

    public boolean hasBeamformers() {
        return fields.stream().anyMatch(RowSchema::isBeamformer);
    }

    /** Returns these columns and whichever others the stored rows have. */
    RowSchema including(RowSchema stored) {
        return current(
                Stream.concat(keys.stream(), stored.keys.stream()).distinct().toList(),
                hasBeamformers() || stored.hasBeamformers(),
                Stream.concat(parameters.stream(), stored.parameters.stream()),
                Stream.concat(metrics.stream(), stored.metrics.stream()));
    }

    /** Returns, in words, each reason why stored rows cannot be given these columns. */
    List<String> conflictsWith(RowSchema stored) {
        List<String> conflicts = new ArrayList<>();
        if (hasBeamformers() && !stored.hasBeamformers()) {
            conflicts.add("save has beamformers, but the stored rows were saved without them");
        }
        Map<String, Column> mine = new HashMap<>();
        columns().forEach(column -> mine.put(column.name(), column));
        stored.columns().forEach(column -> {
            String name = column.name();
            Column own = mine.get(name);
            if (own != null && !role(name).equals(stored.role(name))) {
                conflicts.add(name + " is " + stored.role(name) + " in the stored rows, but " + role(name)
                        + " in this study");
            } else if (own != null && !own.equals(column)) {
                conflicts.add(name + " holds " + (column.type() == Column.Type.TEXT ? "text" : "numbers")
                        + " in the stored rows, but not in this study");
            } else if (stored.fields.contains(column)
                    && !stored.metrics.contains(name)
                    && !ALL_FIELDS.contains(column)) {
                conflicts.add("the stored rows have the column " + name + ", from a newer Symbio");
            }
        });
        return conflicts;
    }

    private Stream<Column> columns() {
        return Stream.concat(keys.stream(), fields.stream());
    }

    private String role(String name) {
        return parameters.contains(name)
                ? "a parameter of your own"
                : metrics.contains(name) ? "a metric of your own" : "Symbio's";
    }

    private static RowSchema current(
            List<Column> keys, boolean beamformers, Stream<String> ownParameters, Stream<String> ownMetrics) {
        List<String> parameters = ownParameters.distinct().sorted().toList();
        List<String> metrics = ownMetrics.distinct().sorted().toList();
        return new RowSchema(
                // The sort is stable, and no built-in parameter has an index.
                keys.stream()
                        .sorted(Comparator.comparingInt(key -> parameters.indexOf(key.name())))
                        .toList(),
                Stream.concat(
                                ALL_FIELDS.stream()
                                        .filter(field -> !parameters.contains(field.name())
                                                && (beamformers || !isBeamformer(field))),
                                metrics.stream().map(name -> new Column(name, Column.Type.DOUBLE)))
                        .toList(),
                parameters,
                metrics);
    }

    private static boolean isBeamformer(Column field) {
        return RowCells.BEAMFORMERS.contains(field.name());
    }
}
