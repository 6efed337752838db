package io.symbio.job.store.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;

/** Reads a table with Parquet's own record reader, which shares no code with Symbio's. */
public final class ReferenceReader {
    private static final Configuration CONF = new Configuration();

    private ReferenceReader() {}

    /** Returns the rows of a file, or of every file in a folder. A null is a missing key. */
    public static List<Map<String, Object>> read(Path table) {
        List<Map<String, Object>> rows = new ArrayList<>();
        try (Stream<Path> files = Files.isDirectory(table) ? Files.list(table) : Stream.of(table)) {
            for (Path file : files.sorted().toList()) {
                try (ParquetReader<Group> reader = ParquetReader.builder(
                                new GroupReadSupport(), new org.apache.hadoop.fs.Path(file.toUri()))
                        .withConf(CONF)
                        .usePageChecksumVerification()
                        .build()) {
                    for (Group row = reader.read(); row != null; row = reader.read()) {
                        rows.add(toMap(row));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }

    private static Map<String, Object> toMap(Group row) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (int field = 0; field < row.getType().getFieldCount(); field++) {
            if (row.getFieldRepetitionCount(field) > 0) {
                values.put(row.getType().getFieldName(field), value(row, field));
            }
        }
        return values;
    }

    private static Object value(Group row, int field) {
        if (!row.getType().getType(field).isPrimitive()) {
            Group list = row.getGroup(field, 0);
            return IntStream.range(0, list.getFieldRepetitionCount(0))
                    .mapToObj(i -> value(list.getGroup(0, i), 0))
                    .toList();
        }
        return switch (row.getType().getType(field).asPrimitiveType().getPrimitiveTypeName()) {
            case BOOLEAN -> row.getBoolean(field, 0);
            case INT32 -> row.getInteger(field, 0);
            case INT64 -> row.getLong(field, 0);
            case DOUBLE -> row.getDouble(field, 0);
            default -> row.getString(field, 0);
        };
    }
}
