package io.symbio.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HdfsIT {
    @TempDir
    Path storage;

    @Test
    void readsTheStudyFromHdfsAndResumesThereAfterAKill() throws Exception {
        try (Hdfs hdfs = Hdfs.start(storage)) {
            String study = hdfs.uri("/my studies/study.yaml");
            String out = hdfs.uri("/my results");
            hdfs.files()
                    .copyFromLocalFile(
                            new org.apache.hadoop.fs.Path(Commands.STUDY.toUri()),
                            new org.apache.hadoop.fs.Path(study));
            List<String> run =
                    Commands.embedded("run", study, "--out", out, "--jars", Commands.PLUG_IN, "--master", "local[2]");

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
