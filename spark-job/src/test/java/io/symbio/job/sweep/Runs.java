package io.symbio.job.sweep;

import io.symbio.job.store.Manifest.RowCounts;
import io.symbio.job.store.Results;
import io.symbio.job.store.parquet.ReferenceReader;
import io.symbio.job.study.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** Runs studies on Spark in the test's JVM, and reads what they wrote. */
final class Runs {
    static final Configuration CONF = new Configuration();
    static final Runner.Listener SILENT = new Runner.Listener() {};

    private Runs() {}

    static RowCounts run(Path out, String study, String... overrides) {
        return run(out, options("local[2]", false, SILENT), study, overrides);
    }

    static RowCounts run(Path out, Runner.Options options, String study, String... overrides) {
        return Runner.run(StudyReader.parse(study, overrides), hadoop(out), CONF, options);
    }

    static Runner.Options options(String master, boolean overwrite, Runner.Listener listener) {
        return new Runner.Options(master, overwrite, List.of(), Runs.class.getClassLoader(), listener);
    }

    static Results open(Path out) {
        return Results.open(hadoop(out), CONF);
    }

    static org.apache.hadoop.fs.Path hadoop(Path path) {
        return new org.apache.hadoop.fs.Path(path.toUri());
    }

    static List<Map<String, Object>> rows(Path out) {
        return ReferenceReader.read(out.resolve("realizations")).stream()
                .sorted(Comparator.comparing(
                        row -> row.get("point_id") + " " + row.get("scheme") + " " + row.get("realization")))
                .toList();
    }

    /** Leaves out the one column that the rows of earlier releases cannot be given. */
    static List<Map<String, Object>> rowsAsUpgraded(Path out) {
        List<Map<String, Object>> rows = rows(out);
        rows.forEach(row -> row.remove("tag_incident_dbm"));
        return rows;
    }

    static List<Map<String, Object>> table(Path out, String name) {
        return ReferenceReader.read(out.resolve(name + ".parquet"));
    }

    /** Returns every cell of every table. Boxed doubles are equal only if their bits are. */
    static List<List<Map<String, Object>>> everything(Path out) {
        return List.of(rows(out), table(out, "summary"), table(out, "paired"), table(out, "convergence"));
    }

    static List<Path> rowFiles(Path out) throws IOException {
        try (Stream<Path> files = Files.list(out.resolve("realizations"))) {
            return files.sorted().toList();
        }
    }

    /** Returns a hash of each file under a folder. */
    static Map<Path, Integer> snapshot(Path dir) throws IOException {
        Map<Path, Integer> hashes = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(dir)) {
            for (Path path : paths.toList()) {
                hashes.put(path, Files.isDirectory(path) ? 0 : Arrays.hashCode(Files.readAllBytes(path)));
            }
        }
        return hashes;
    }
}
