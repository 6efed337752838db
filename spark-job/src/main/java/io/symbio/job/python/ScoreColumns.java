package io.symbio.job.python;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.trial.Outcome;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.RowCells;
import io.symbio.job.store.parquet.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows as Python gets them: an array for each column, with NaN for null. */
final class ScoreColumns {
    private static final Set<String> BOUNDS = Stream.concat(
                    Stream.of(Metric.values())
                            .filter(metric -> metric.declaration().needsProof())
                            .map(Metric::column),
                    Stream.of(RowCells.FEASIBILITY))
            .collect(Collectors.toUnmodifiableSet());

    /** What a row says of its scheme, and not of its design. */
    private static final Set<String> OF_THE_SCHEME = Set.of("scheme", Metric.MAX_MIN_DESIGN.column());

    private ScoreColumns() {}

    static Map<String, ?> scores(Point point, List<Long> realizations, List<Outcome> rows) {
        return columns(point, realizations, rows, name -> !BOUNDS.contains(name) && !OF_THE_SCHEME.contains(name));
    }

    static Map<String, ?> bounds(Point point, List<Long> realizations, List<Outcome> rows) {
        return columns(point, realizations, rows, BOUNDS::contains);
    }

    private static Map<String, ?> columns(
            Point point, List<Long> realizations, List<Outcome> rows, Predicate<String> isWanted) {
        Map<Column, List<@Nullable Object>> cells = new LinkedHashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            RowCells.cells(point, realizations.get(i), rows.get(i))
                    .forEach((column, cell) -> cells.computeIfAbsent(column, any -> new ArrayList<>())
                            .add(cell));
        }
        Map<String, Object> columns = new LinkedHashMap<>();
        cells.forEach((column, values) -> {
            if (isWanted.test(column.name())) {
                columns.put(column.name(), array(column.type(), values));
            }
        });
        return columns;
    }

    /** Returns the values with NumPy's name for their type. Whole numbers with a null among them stay doubles. */
    private static Map<String, ?> array(Column.Type type, List<@Nullable Object> cells) {
        return switch (type) {
            case TEXT ->
                Map.of(
                        "type",
                        "str",
                        "values",
                        cells.stream().map(cell -> Objects.toString(cell, "")).toList());
            case LONG_LIST, DOUBLE_LIST -> Map.of("type", "float64", "values", lists(cells));
            case BOOLEAN, INT, LONG, DOUBLE -> {
                double[] values = cells.stream()
                        .mapToDouble(cell -> cell instanceof Double number ? number : Double.NaN)
                        .toArray();
                boolean isReal =
                        type == Column.Type.DOUBLE || Arrays.stream(values).anyMatch(Double::isNaN);
                String name = isReal ? "float64" : type == Column.Type.BOOLEAN ? "bool" : "int64";
                yield Map.of("type", name, "values", NdArray.of(values));
            }
        };
    }

    private static NdArray lists(List<@Nullable Object> cells) {
        int length = cells.stream()
                .mapToInt(cell -> cell instanceof double[] list ? list.length : 0)
                .max()
                .orElse(0);
        double[] missing = new double[length];
        Arrays.fill(missing, Double.NaN);
        List<double[]> rows = cells.stream()
                .map(cell -> cell instanceof double[] list ? list : missing)
                .toList();
        return NdArray.stack(List.of(length), false, rows);
    }
}
