package io.symbio.job.store;

import io.symbio.internal.parameter.Point;
import io.symbio.job.store.parquet.Column;
import io.symbio.job.store.parquet.TableReader;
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
    private final List<Column> storedKeys;
    private final List<String> ownKeys;
    private final long[] groupStarts;
    private final Map<String, Object> parameters = new HashMap<>();
    private Map<String, @Nullable Object[]> cells = Map.of();
    private int group = -1;
    private long nextRow;
    private @Nullable Point point;

    @FunctionalInterface
    interface RowVisitor {
        void visit(String scheme, OldRow row) throws IOException;
    }

    OldRows(Folder folder, RowFile file) {
        this.folder = folder;
        name = Folder.ROWS + "/" + file.name();
        storedKeys = file.origin().schema().keys();
        ownKeys = file.origin().schema().parameters();
        groupStarts = Table.with(folder, name, TableReader::groupStarts);
    }

    /**
     * Begins the next block, and returns its value for each of the keys. A built-in parameter that the file lacks
     * had its default, and a study's own had no value.
     */
    List<@Nullable Object> startBlock(List<Column> keys) {
        OldRow first = at(nextRow);
        point = null;
        parameters.clear();
        for (Column key : storedKeys) {
            Object value = first.cell(key.name());
            if (value != null) {
                parameters.put(
                        key.name(),
                        value instanceof double[] list
                                ? Arrays.stream(list).boxed().toList()
                                : value);
            }
        }
        List<@Nullable Object> values = new PointColumns(keys).keys("", Point.of(Map.of()));
        for (int i = 0; i < keys.size(); i++) {
            if (storedKeys.contains(keys.get(i))) {
                values.set(i, parameters.get(keys.get(i).name()));
            }
        }
        return values;
    }

    /** Goes through the rows of the block that has begun. */
    void forEach(Block block, RowVisitor visitor) throws IOException {
        for (long realization = block.from(); realization < block.to(); realization++) {
            for (String scheme : block.schemes()) {
                visitor.visit(scheme, at(nextRow++));
            }
        }
    }

    private OldRow at(long row) {
        if (group < 0 || row >= groupStarts[group + 1]) {
            int found = Arrays.binarySearch(groupStarts, row);
            group = found >= 0 ? found : -found - 2;
            cells = Table.with(folder, name, reader -> reader.readCells(group));
        }
        Map<String, @Nullable Object[]> columns = cells;
        int index = (int) (row - groupStarts[group]);
        return new OldRow(this::point, column -> {
            @Nullable Object[] values = columns.get(column);
            return values == null ? null : values[index];
        });
    }

    private Point point() {
        if (point == null) {
            Map<String, Object> builtIn = new HashMap<>(parameters);
            builtIn.keySet().removeIf(key -> ownKeys.contains(key) || key.equals(PointColumns.POINT_ID));
            point = Point.of(builtIn);
        }
        return point;
    }
}
