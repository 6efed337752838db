package io.symbio.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.internal.trial.Trial;
import io.symbio.job.error.BadInputException;
import io.symbio.job.report.Report;
import io.symbio.job.store.Results;
import io.symbio.job.store.Table;
import io.symbio.job.study.PointId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A folder that release 1.0.0 wrote in two runs, less its report. Never write it again: every later release must open
 * it as it is.
 */
class FormatOneTest {
    private static final Path FIXTURE = Path.of("src/test/resources/format-1");
    private static final int ROWS = 24;

    @TempDir
    Path dir;

    private Path out;

    @BeforeEach
    void copy() throws IOException {
        out = dir.resolve("results");
        try (Stream<Path> paths = Files.walk(FIXTURE)) {
            for (Path path : paths.toList()) {
                Files.copy(path, out.resolve(FIXTURE.relativize(path)));
            }
        }
    }

    @Test
    void opensWholeAndDrawsItsReport() {
        Results results = Runs.open(out);

        assertThat(results.manifest().formatVersion()).isEqualTo(1);
        assertThat(results.summary().rows().stream()
                        .map(row -> row.text("point_id"))
                        .distinct())
                .containsExactlyElementsOf(
                        results.study().points().stream().map(PointId::of).toList());
        assertHolds(results.summary(), "summary", "primary_rate_mean");
        assertHolds(results.paired(), "paired", "pairs");
        assertHolds(results.convergence(), "convergence", "primary_sinr");
        Report.write(results);
        assertThat(out.resolve("report.html")).content().contains("<svg", "best-tag");
    }

    @Test
    void extendsUnderTheSameModelAndIsRefusedUnderAnother() throws IOException {
        String study = Files.readString(out.resolve("study.yaml"));
        if (Runs.open(out).manifest().modelVersion() != Trial.MODEL_VERSION) {
            assertThatThrownBy(() -> Runs.run(out, study))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("model version 1");
            return;
        }
        List<Map<String, Object>> rows = Runs.rows(out);
        List<Map<String, Object>> summary = Runs.table(out, "summary");

        assertThat(Runs.run(out, study)).isEqualTo(new Runner.Tally(0, ROWS, 0));
        for (int i = 0; i < summary.size(); i++) {
            assertThat(Runs.table(out, "summary").get(i)).containsAllEntriesOf(summary.get(i));
        }

        assertThat(Runs.run(out, study, "realizations=8")).isEqualTo(new Runner.Tally(ROWS, ROWS, 0));
        assertThat(Runs.rows(out)).hasSize(2 * ROWS).containsAll(rows);
    }

    private void assertHolds(Table table, String name, String column) {
        assertThat(table.rows().stream().map(row -> row.number(column)))
                .isNotEmpty()
                .containsExactlyElementsOf(Runs.table(out, name).stream()
                        .map(row -> ((Number) row.get(column)).doubleValue())
                        .toList());
    }
}
