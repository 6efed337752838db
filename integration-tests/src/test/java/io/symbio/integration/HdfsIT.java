package io.symbio.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HdfsIT {
    @TempDir
    Path storage;

    @Test
    void readsTheStudyFromHdfsAndResumesThereAfterAKill() throws Exception {
        List<Path> classPath = Arrays.stream(
                        System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.endsWith("test-classes") || entry.contains("hadoop-client-minicluster"))
                .map(Path::of)
                .toList();
        List<String> serve = Commands.java(
                Commands.NEWEST_SPARK, classPath, "-XX:TieredStopAtLevel=1", HdfsServer.class.getName(), storage);
        try (Child server = new Child(serve, Map.of())) {
            server.awaitOutput(" now");
            Matcher address = Pattern.compile("Serving (\\S+) now").matcher(server.output());
            assertThat(address.find()).isTrue();
            try (FileSystem hdfs = FileSystem.get(URI.create(address.group(1)), Tables.CONF)) {
                String study = address.group(1) + "/my studies/study.yaml";
                String out = address.group(1) + "/my results";
                hdfs.copyFromLocalFile(
                        new org.apache.hadoop.fs.Path(Commands.STUDY.toUri()), new org.apache.hadoop.fs.Path(study));
                List<String> run = Commands.embedded(
                        "run", study, "--out", out, "--jars", Commands.PLUG_IN, "--master", "local[2]");

                try (Child killed = new Child(run, Map.of("PACE_MILLIS", "30"))) {
                    killed.await("stored rows", () -> !Tables.rowFiles(out).isEmpty());
                }
                int kept = Tables.assertPartOfClean(out);
                assertThat(kept).isBetween(1, Tables.STUDY_ROWS - 1);
                Child.run(run, 0);

                assertThat(Tables.manifest(out, "rows_reused")).isEqualTo(Integer.toString(kept));
                Tables.assertClean(out);
            }
        }
    }
}
