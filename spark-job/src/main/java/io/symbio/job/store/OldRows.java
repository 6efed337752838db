package io.symbio.job.store;

import io.symbio.internal.parameter.Point;
import io.symbio.job.store.parquet.Batch;
import io.symbio.job.store.parquet.Column;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads every cell of a row file, block by block, with one row group in memory. */
final class OldRows {
    private final Folder folder;
    private final String name;
    private final RowSchema schema;
    private Batch group = new Batch(0);
    private int nextGroup;
    private int nextRow;
    private final Map<String, Object> stored = new HashMap<>();
    private @Nullable Point point;

    @FunctionalInterface
    interface RowVisitor {
        void visit(String scheme, OldRow row) throws IOException;
    }

    OldRows(Folder folder, RowFile file) {
        this.folder = folder;
        name = Folder.ROWS + "/" + file.name();
        schema = file.origin().schema();
    }

    /**
     * Begins the next block, and returns its value for each of the keys. A built-in parameter that the file lacks had
     * its default, and a study's own had no value.
     */
    List<@Nullable Object> startBlock(List<Column> keys) {
        readOn();
        stored.clear();
        point = null;
        for (Column key : schema.keys()) {
            Object cell = group.cell(key, nextRow);
            if (cell != null && !cell.equals(Double.NaN)) {
                stored.put(
                        key.name(),
                        cell instanceof double[] list
                                ? Arrays.stream(list).boxed().toList()
                                : cell);
            }
        }
        List<@Nullable Object> values = new PointColumns(keys).keys("", Point.of(Map.of()));
        for (int i = 0; i < keys.size(); i++) {
            if (schema.keys().contains(keys.get(i))) {
                values.set(i, stored.get(keys.get(i).name()));
            }
        }
        return values;
    }

    /** Goes through the rows of the block that has begun. */
    void forEach(Block block, RowVisitor visitor) throws IOException {
        for (long realization = block.from(); realization < block.to(); realization++) {
            for (String scheme : block.schemes()) {
                readOn();
                visitor.visit(scheme, new OldRow(this::point, group, nextRow++));
            }
        }
    }

    private Point point() {
        if (point == null) {
            stored.keySet().removeIf(key -> schema.parameters().contains(key) || key.equals(PointColumns.POINT_ID));
            point = Point.of(stored);
        }
        return point;
    }

    private void readOn() {
        if (nextRow == group.size()) {
            group = Table.with(folder, name, reader -> reader.read(nextGroup, reader.columns()));
            nextGroup++;
            nextRow = 0;
        }
    }
}
