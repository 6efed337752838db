package io.symbio.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.internal.scheme.Schemes;
import io.symbio.job.export.Export;
import io.symbio.job.export.Selection;
import io.symbio.job.report.Report;
import io.symbio.job.store.Manifest.RowCounts;
import io.symbio.job.store.Results;
import io.symbio.job.store.StoredFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Folders of format 2, less their reports. Never write them again: every later release must open them as they are. */
class FormatTwoTest {
    @RegisterExtension
    static final RunningContext SPARK = new RunningContext();

    @TempDir
    Path dir;

    /** The format-1 folder after a study of two baselines with a parameter of its own, by the first build of format 2. */
    @Test
    void opensDrawsItsReportAndExtends() throws IOException {
        Path out = StoredFolders.copy("format-2", dir.resolve("results"));
        Results results = Runs.open(out);
        assertThat(results.manifest().formatVersion()).isEqualTo(2);
        assertThat(results.manifest().schemeVersion("bspd")).isEqualTo(2);
        assertThat(results.summary().rows())
                .extracting(row -> row.number("step"))
                .containsExactly(0.5, 0.5);
        Report.write(results);
        assertThat(out.resolve("report.html")).content().contains("<svg", "best-tag");

        String study = Files.readString(out.resolve("study.yaml"));
        Map<Path, Integer> superseded = Runs.snapshot(out.resolve("superseded"));
        Path fresh = dir.resolve("fresh");
        Runs.run(fresh, study, "realizations=6", "save=[beamformers]");

        assertThat(Runs.run(out, study, "realizations=6")).isEqualTo(new RowCounts(6, 6, 8));
        assertThat(Runs.rowsAsUpgraded(out)).hasSize(20).containsAll(Runs.rowsAsUpgraded(fresh));
        assertThat(Runs.table(out, "summary")).isEqualTo(Runs.table(fresh, "summary"));
        assertThat(Runs.snapshot(out.resolve("superseded"))).containsAllEntriesOf(superseded);
    }

    /** By release f07344f: exact, a baseline and {@link LooseScheme}, at five points under four utilities. */
    @Test
    void aFolderWithAUsersSchemeOpensExportsAndResumesUnderOneTolerance() throws IOException {
        Path out = StoredFolders.copy("format-2-own-scheme", dir.resolve("results"));
        List<Map<String, Object>> old = Runs.rows(out);
        Report.write(Runs.open(out));
        assertThat(out.resolve("report.html")).content().contains("<svg", "LooseScheme", "least-power");
        Path file = dir.resolve("point.npz");
        Export.Request request = new Export.Request("p4d03ef7256c5fae0", Selection.parse("all"), null, null);
        Export.run(Runs.hadoop(out), request, Runs.hadoop(file), false, Runs.CONF, new Export.Watcher() {});
        assertThat(file).isNotEmptyFile();

        String study = Files.readString(out.resolve("study.yaml"));
        int corrected = Schemes.builtIn("exact").orElseThrow().version() > 2 ? 15 : 0;
        // At one point, the release refused a design that is within today's tolerance.
        assertThat(Runs.run(out, study, "realizations=4"))
                .isEqualTo(new RowCounts(15 + 3 + corrected, 42 - corrected, 0));

        Path fresh = dir.resolve("fresh");
        Runs.run(fresh, study, "realizations=4");
        for (String column : List.of("failed", "primary_rate_mean", "objective_mean", "targets_met_share")) {
            assertThat(Runs.table(out, "summary"))
                    .map(row -> row.get(column))
                    .isEqualTo(Runs.table(fresh, "summary").stream()
                            .map(row -> row.get(column))
                            .toList());
        }
        assertThat(old).containsAll(StoredFolders.rowsUnder(out.resolve("superseded")));
    }

    @Test
    void theProbeJudgesASchemeWhoseHashIsOfFormatTwo() throws IOException {
        Path out = StoredFolders.copy("format-2-own-scheme", dir.resolve("results"));
        LooseScheme.antenna = 1;
        try {
            assertThat(Runs.run(
                            out,
                            Files.readString(out.resolve("study.yaml")),
                            "schemes=[direct-only, " + LooseScheme.class.getName() + "]"))
                    .extracting(RowCounts::computed, RowCounts::reused)
                    .containsExactly(15L, 15L);
        } finally {
            LooseScheme.antenna = 0;
        }
    }
}
