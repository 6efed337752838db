package io.symbio.job.store;

import io.symbio.internal.parameter.Point;
import io.symbio.job.store.parquet.Batch;
import io.symbio.job.store.parquet.TableReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The scalar columns of a stored table. A large table decodes only the columns that are asked for. Not thread-safe. */
public final class Table {
    /** Up to here, decoding every column but the parameters is quicker than opening the file for each. */
    private static final long SMALL_ROWS = 50_000;

    private final Folder folder;
    private final String name;
    private final List<String> columns;
    private final Map<String, String> metadata;
    private final List<Row> rows;
    private final Map<String, Batch> decoded = new HashMap<>();

    @FunctionalInterface
    interface Reading<T> {
        T apply(TableReader reader) throws IOException;
    }

    /** One row. A column that the table lacks reads as null. */
    public final class Row {
        private final int index;

        private Row(int index) {
            this.index = index;
        }

        /** Returns NaN for null, and 1 or 0 for a boolean. */
        public double number(String column) {
            return batchWith(column).numbers(column)[index];
        }

        /** Returns 0 for null. */
        public long count(String column) {
            return (long) number(column);
        }

        /** Returns the empty string for null. */
        public String text(String column) {
            return batchWith(column).text(column, index);
        }
    }

    private Table(Folder folder, String name, TableReader reader) throws IOException {
        this.folder = folder;
        this.name = name;
        columns = reader.columns();
        metadata = reader.metadata();
        long[] starts = reader.groupStarts();
        int size = Math.toIntExact(starts[starts.length - 1]);
        rows = IntStream.range(0, size).mapToObj(Row::new).toList();
        if (size <= SMALL_ROWS) {
            List<String> results = columns.stream()
                    .filter(column -> Point.find(column).isEmpty())
                    .toList();
            Batch batch = reader.readAll(results);
            results.forEach(column -> decoded.put(column, batch));
        }
    }

    public static Table open(Folder folder, String name) {
        return with(folder, name, reader -> new Table(folder, name, reader));
    }

    /** Returns the key-value pairs of a table's footer. */
    public static Map<String, String> metadata(Folder folder, String name) {
        return with(folder, name, TableReader::metadata);
    }

    public Map<String, String> metadata() {
        return metadata;
    }

    public List<Row> rows() {
        return rows;
    }

    public List<String> columns() {
        return columns;
    }

    public boolean has(String column) {
        return columns.contains(column);
    }

    static <T> T with(Folder folder, String name, Reading<T> reading) {
        return folder.access("read", name, (fs, path) -> {
            try (TableReader reader = new TableReader(fs, path)) {
                return reading.apply(reader);
            } catch (RuntimeException e) {
                throw RowFile.damaged(e);
            }
        });
    }

    private Batch batchWith(String column) {
        return decoded.computeIfAbsent(
                column,
                key -> has(key) ? with(folder, name, reader -> reader.readAll(List.of(key))) : new Batch(rows.size()));
    }
}
