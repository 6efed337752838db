package io.symbio.job.store.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableWriterTest {
    private static final List<Column> KEYS = List.of(
            new Column("name", Column.Type.TEXT),
            new Column("size", Column.Type.INT),
            new Column("power", Column.Type.DOUBLE),
            new Column("per_tag", Column.Type.DOUBLE_LIST));
    private static final List<ColumnSource<Integer>> FIELDS = List.of(
            ColumnSource.count("index", i -> i),
            ColumnSource.number("value", TableWriterTest::value),
            ColumnSource.number("flag", Column.Type.BOOLEAN, i -> i % 3 == 0 ? 1 : 0),
            ColumnSource.number("nothing", i -> Double.NaN),
            ColumnSource.text("note", i -> i % 5 == 0 ? null : "é" + i % 4),
            ColumnSource.list("list", Column.Type.LONG_LIST, TableWriterTest::list));

    @TempDir
    Path dir;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 9, 32_768, 40_000})
    void parquetsOwnReaderSeesEveryCell(int rows) throws IOException {
        assertThat(ReferenceReader.read(write(rows)))
                .isEqualTo(
                        IntStream.range(0, rows).mapToObj(TableWriterTest::row).toList());
    }

    @Test
    void readsColumnsBackAcrossRowGroups() throws IOException {
        try (TableReader reader = open(write(40_000))) {
            Batch all = reader.readAll(List.of("value", "note", "size", "list", "absent"));
            assertThat(reader.groupStarts()).containsExactly(0, 32_768, 40_000);
            assertThat(reader.metadata()).containsEntry("key", "value");
            assertThat(all.numbers("value"))
                    .isEqualTo(IntStream.range(0, 40_000)
                            .mapToDouble(TableWriterTest::value)
                            .toArray());
            assertThat(all.objects("note")).startsWith(null, "é1", "é2", "é3", "é0", null);
            assertThat(all.numbers("size")[39_999]).isEqualTo((int) keys(39_999).get(1));
            assertThat(all.numbers("absent")[7]).isNaN();
        }
    }

    @Test
    void noticesAFlippedBit() throws IOException {
        Path file = write(1000);
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 4] ^= 1;
        Files.write(file, bytes);
        try (TableReader reader = open(file)) {
            assertThatThrownBy(() -> reader.readAll(reader.columns())).hasMessageContaining("CRC");
        }
    }

    private Path write(int rows) throws IOException {
        Path file = dir.resolve("table.parquet");
        try (FSDataOutputStream out = new FSDataOutputStream(Files.newOutputStream(file), null)) {
            TableWriter<Integer> table = new TableWriter<>(out, KEYS, FIELDS);
            for (int i = 0; i < rows; i++) {
                if (i == 0 || !keys(i).equals(keys(i - 1))) {
                    table.keys(keys(i));
                }
                table.add(i);
            }
            table.finish(Map.of("key", "value"));
        }
        return file;
    }

    private static TableReader open(Path file) throws IOException {
        return new TableReader(
                FileSystem.getLocal(new Configuration()).getRaw(), new org.apache.hadoop.fs.Path(file.toUri()));
    }

    /** Runs of one row at first, and of hundreds by the end. */
    private static List<Object> keys(int row) {
        int run = (int) Math.sqrt(2.0 * row);
        Double power = run % 5 == 2 ? null : -0.5 * run - 1;
        return Arrays.asList("p" + run, run % 3, power, run % 2 == 0 ? List.of() : List.of(0.25, (double) run));
    }

    private static double value(int row) {
        return row % 7 == 3 ? Double.NaN : row % 7 == 4 ? Double.NEGATIVE_INFINITY : 1e-300 * row;
    }

    private static double[] list(int row) {
        return row % 4 == 3
                ? null
                : IntStream.range(0, row % 4).mapToDouble(i -> 1e12 + row + i).toArray();
    }

    private static Map<String, Object> row(int i) {
        Map<String, Object> row = new HashMap<>(Map.of("index", (long) i, "flag", i % 3 == 0));
        for (int key = 0; key < KEYS.size(); key++) {
            row.put(KEYS.get(key).name(), keys(i).get(key));
        }
        row.values().removeIf(Objects::isNull);
        if (!Double.isNaN(value(i))) {
            row.put("value", value(i));
        }
        if (i % 5 != 0) {
            row.put("note", "é" + i % 4);
        }
        if (list(i) != null) {
            row.put("list", Arrays.stream(list(i)).mapToObj(x -> (long) x).toList());
        }
        return row;
    }
}
