package io.symbio.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.job.report.Report;
import io.symbio.job.store.Manifest.RowCounts;
import io.symbio.job.store.Results;
import io.symbio.job.store.StoredFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The format-1 folder as the first release of format 2 left it, less its report, after a study of two baselines with a
 * parameter of its own. Never write it again: every later release must open it as it is.
 */
class FormatTwoTest {
    @TempDir
    Path dir;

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
        assertThat(Runs.snapshot(out.resolve("superseded"))).isEqualTo(superseded);
    }
}
