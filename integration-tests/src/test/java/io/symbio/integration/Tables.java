package io.symbio.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;

/** Reads result folders with Parquet's own reader. A row is its text, which tells any two doubles apart. */
final class Tables {
    static final Configuration CONF = new Configuration();

    /** Three points, 150 realizations and seven schemes. */
    static final int STUDY_ROWS = 3150;

    private static final List<String> DERIVED = List.of("summary.parquet", "paired.parquet", "convergence.parquet");

    private static Set<String> cleanRows;

    private Tables() {}

    /** Checks that a folder holds, bit for bit, what an undisturbed run on one core gives. */
    static void assertClean(Object out) throws Exception {
        assertThat(assertPartOfClean(out)).isEqualTo(STUDY_ROWS);
        for (String table : DERIVED) {
            assertThat(read(new Path(out + "/" + table)))
                    .isNotEmpty()
                    .isEqualTo(read(new Path(CleanRun.folder() + "/" + table)));
        }
        assertThat(list(new Path(out.toString())))
                .extracting(Path::getName)
                .contains("report.html")
                .doesNotContain("_symbio");
    }

    /** Checks that everything in {@code realizations/} is whole, right and there once, and counts the rows. */
    static int assertPartOfClean(Object out) throws Exception {
        readClean();
        List<String> rows = rows(out);
        assertThat(new HashSet<>(rows).size()).as("distinct rows").isEqualTo(rows.size());
        assertThat(rows.stream().filter(row -> !cleanRows.contains(row)).limit(1))
                .as("rows that a clean run lacks")
                .isEmpty();
        return rows.size();
    }

    static List<Path> rowFiles(Object out) throws IOException {
        return list(new Path(out + "/realizations"));
    }

    /** Returns a value of {@code manifest.json}, without its quotes. */
    static String manifest(Object out, String key) throws IOException {
        Path path = new Path(out + "/manifest.json");
        try (FSDataInputStream in = path.getFileSystem(CONF).open(path)) {
            Matcher value =
                    Pattern.compile('"' + key + "\": \"?([^\",\n]*)").matcher(new String(in.readAllBytes(), UTF_8));
            assertThat(value.find()).as(key).isTrue();
            return value.group(1);
        }
    }

    /** Checks that a run reused the committed rows and the drafts that it recovered, and computed just the rest. */
    static void assertResumed(Object out, int committed, String output) throws Exception {
        Matcher note = Pattern.compile("Recovered ([\\d,]+) row").matcher(output);
        int reused = committed + (note.find() ? Integer.parseInt(note.group(1).replace(",", "")) : 0);
        assertThat(manifest(out, "rows_reused")).isEqualTo(Integer.toString(reused));
        assertThat(manifest(out, "rows_computed")).isEqualTo(Integer.toString(STUDY_ROWS - reused));
        assertClean(out);
    }

    static List<String> read(Path file) throws IOException {
        List<String> rows = new ArrayList<>();
        try (ParquetReader<Group> reader = ParquetReader.builder(new GroupReadSupport(), file)
                .withConf(CONF)
                .usePageChecksumVerification()
                .build()) {
            for (Group row = reader.read(); row != null; row = reader.read()) {
                rows.add(row.toString());
            }
        }
        return rows;
    }

    private static void readClean() throws Exception {
        if (cleanRows == null) {
            cleanRows = new HashSet<>(rows(CleanRun.folder()));
            assertThat(cleanRows.size()).isEqualTo(STUDY_ROWS);
            assertThat(cleanRows.stream().anyMatch(row -> row.contains("the first antenna is broken")))
                    .isTrue();
            assertThat(cleanRows.stream().anyMatch(row -> row.contains("\nleak: ")))
                    .isTrue();
        }
    }

    static List<String> rows(Object out) throws IOException {
        List<String> rows = new ArrayList<>();
        for (Path file : rowFiles(out)) {
            rows.addAll(read(file));
        }
        return rows;
    }

    private static List<Path> list(Path folder) throws IOException {
        try {
            return Arrays.stream(folder.getFileSystem(CONF).listStatus(folder))
                    .map(FileStatus::getPath)
                    .toList();
        } catch (FileNotFoundException e) {
            return List.of();
        }
    }
}
