package io.symbio.job.store;

import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.job.store.parquet.Column;
import io.symbio.job.store.parquet.ColumnSource;
import io.symbio.job.store.parquet.TableWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.jspecify.annotations.Nullable;

/** The columns that begin every table: {@code point_id}, one for each of Symbio's parameters, then the study's own. */
public record PointColumns(List<Column> columns) {
    public static final String POINT_ID = "point_id";

    /** The columns of a study that has no parameters of its own. */
    public static final PointColumns ALL = of(List.of());

    /** Own whole numbers are stored as doubles too, so that a folder can take [0, 0.5, 1] after [0, 1]. */
    public static PointColumns of(List<Point> points) {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column(POINT_ID, Column.Type.TEXT));
        for (Parameter<?> parameter : Point.PARAMETERS) {
            Column.Type type = switch (parameter.kind()) {
                case COUNT -> Column.Type.INT;
                case NUMBER -> Column.Type.DOUBLE;
                case CHOICE -> Column.Type.TEXT;
                case PER_TAG -> Column.Type.DOUBLE_LIST;
            };
            columns.add(new Column(parameter.name(), type));
        }
        Map<String, Object> own = new TreeMap<>();
        points.forEach(point -> own.putAll(point.own()));
        // A study may be older than a built-in parameter that has the name of one of its own. Its own keeps the column.
        columns.removeIf(column -> own.containsKey(column.name()));
        own.forEach((name, value) ->
                columns.add(new Column(name, value instanceof Number ? Column.Type.DOUBLE : Column.Type.TEXT)));
        return new PointColumns(List.copyOf(columns));
    }

    /** A field is left out if one of the study's own parameters, which may be older, has its name. */
    public <T> TableWriter<T> startTable(FSDataOutputStream out, List<ColumnSource<T>> fields) throws IOException {
        List<String> taken = columns.stream().map(Column::name).toList();
        return new TableWriter<>(
                out,
                columns,
                fields.stream()
                        .filter(field -> !taken.contains(field.column().name()))
                        .toList());
    }

    /** Returns a point's values, for {@link TableWriter#keys}. A parameter that it lacks or leaves unset is null. */
    public List<@Nullable Object> keys(String pointId, Point point) {
        Map<String, Object> values = point.values();
        values.put(POINT_ID, pointId);
        List<@Nullable Object> keys = new ArrayList<>(columns.size());
        for (Column column : columns) {
            Object value = values.get(column.name());
            keys.add(Objects.equals(value, Parameter.UNSET) ? null : value);
        }
        return keys;
    }
}
