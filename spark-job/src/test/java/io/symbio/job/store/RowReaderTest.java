package io.symbio.job.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.job.store.PointRows.StoredBlock;
import io.symbio.job.store.parquet.ColumnSource;
import io.symbio.job.store.parquet.TableWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RowReaderTest {
    private static final int ROWS = 100_000;

    @Test
    void readsAFooterOnceForAllItsRowGroups(@TempDir Path dir) throws IOException {
        Path file = Files.createDirectory(dir.resolve(Folder.ROWS)).resolve("rows.parquet");
        try (FSDataOutputStream out = new FSDataOutputStream(Files.newOutputStream(file), null)) {
            TableWriter<Integer> table = new TableWriter<>(out, List.of(), List.of(ColumnSource.number("x", i -> i)));
            for (int i = 0; i < ROWS; i++) {
                table.add(i);
            }
            table.finish(Map.of());
        }
        Folder folder = Folder.at(new org.apache.hadoop.fs.Path(dir.toUri()), new Configuration(false));
        PointRows rows =
                new PointRows("p", List.of(new StoredBlock(new Block("p", List.of("s"), 0, ROWS), "rows.parquet", 0)));
        RowReader reader = new RowReader(folder, List.of("x"));
        assertThat(reader.read(rows, "s", 0, 2).numbers("x")).containsExactly(0, 1);

        // With the footer wiped, only a reader that has kept it can find the other three row groups.
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, bytes.length - 100, bytes.length, (byte) 0);
        Files.write(file, bytes);

        assertThat(reader.read(rows, "s", 0, ROWS).numbers("x"))
                .isEqualTo(IntStream.range(0, ROWS).asDoubleStream().toArray());
        assertThatThrownBy(() -> new RowReader(folder, List.of("x")).read(rows, "s", 0, 2))
                .hasMessageContaining("damaged");
    }
}
