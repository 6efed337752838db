package io.symbio.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.internal.scheme.Schemes;
import io.symbio.job.report.Report;
import io.symbio.job.store.Manifest.RowCounts;
import io.symbio.job.store.Results;
import io.symbio.job.store.StoredFolders;
import io.symbio.job.store.Table;
import io.symbio.job.study.PointId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
    private static final int ROWS = 24;

    @TempDir
    Path dir;

    private Path out;

    @BeforeEach
    void copy() throws IOException {
        out = StoredFolders.copy("format-1", dir.resolve("results"));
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
    void extendsToWhatAFreshRunGivesAndKeepsEveryOldRow() throws IOException {
        String study = Files.readString(out.resolve("study.yaml"));
        List<String> corrected = Stream.of("bspd", "best-tag", "exact")
                .filter(name -> Schemes.builtIn(name).orElseThrow().version() > 1)
                .toList();
        assertThat(corrected).doesNotContain("best-tag");
        List<Map<String, Object>> superseded = Runs.rows(out).stream()
                .filter(row -> corrected.contains(row.get("scheme")))
                .toList();
        List<String> notes = new ArrayList<>();
        Runner.Listener listener = new Runner.Listener() {
            @Override
            public void note(String message) {
                notes.add(message);
            }
        };
        Path fresh = dir.resolve("fresh");
        Runs.run(fresh, study, "realizations=8");

        assertThat(Runs.run(out, Runs.options("local[2]", false, listener), study, "realizations=8"))
                .isEqualTo(new RowCounts(ROWS + superseded.size(), ROWS - superseded.size(), 0));

        assertThat(Runs.rowsAsUpgraded(out)).isEqualTo(Runs.rowsAsUpgraded(fresh));
        for (String table : List.of("summary", "paired", "convergence")) {
            assertThat(Runs.table(out, table)).isEqualTo(Runs.table(fresh, table));
        }
        assertThat(StoredFolders.rowsUnder(out.resolve("superseded"))).containsExactlyInAnyOrderElementsOf(superseded);
        for (String name : corrected) {
            assertThat(notes).anyMatch(note -> note.startsWith(name + " has been corrected"));
            assertThat(Runs.open(out).manifest().schemeVersion(name)).isGreaterThan(1);
        }
        assertThat(Runs.open(out).manifest().formatVersion()).isGreaterThan(1);

        Runs.run(out, Runs.options("local[1]", true, Runs.SILENT), study, "realizations=1");
        assertThat(out.resolve("superseded")).doesNotExist();
    }

    private void assertHolds(Table table, String name, String column) {
        assertThat(table.rows().stream().map(row -> row.number(column)))
                .isNotEmpty()
                .containsExactlyElementsOf(Runs.table(out, name).stream()
                        .map(row -> ((Number) row.get(column)).doubleValue())
                        .toList());
    }
}
