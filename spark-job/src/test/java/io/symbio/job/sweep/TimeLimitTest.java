package io.symbio.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.job.report.Report;
import io.symbio.job.store.Folder;
import io.symbio.job.store.Manifest.RowCounts;
import io.symbio.job.store.NeededRows;
import io.symbio.job.store.Results;
import io.symbio.job.store.RowStore;
import io.symbio.job.study.StudyReader;
import io.symbio.job.summary.Summarizer;
import io.symbio.job.summary.Workers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class TimeLimitTest {
    @RegisterExtension
    static final RunningContext SPARK = new RunningContext();

    private static final String STUDY =
            "{realizations: 40, schemes: [best-tag, direct-only], parameters: {tx_antennas: 2, rx_antennas: 2, tags: 1, tx_power_dbm: [10, 20, 30]}}";

    private final Notes notes = new Notes();

    @TempDir
    Path dir;

    @Test
    void aLimitThatHasPassedLeavesAPartialSummaryOfOneBatchWhichALaterRunCompletes() {
        Path out = dir.resolve("out");
        assertThat(Runs.run(out, within(Duration.ZERO), STUDY)).isEqualTo(new RowCounts(16, 0, 0));

        Results partial = Runs.open(out);
        assertThat(partial.manifest().partial()).isTrue();
        assertThat(Runs.table(out, "summary"))
                .hasSize(2)
                .allSatisfy(row -> assertThat(row)
                        .containsEntry("stop_reason", "time-limit")
                        .containsEntry("realizations", 8L));
        assertThat(notes.all)
                .singleElement()
                .asString()
                .contains("partial", "3 of 3 points with only 0 to 8 realizations");
        Report.write(partial);
        assertThat(out.resolve("report.html")).content().contains("These results are partial");

        assertThat(Runs.run(out, within(Duration.ofDays(1)), STUDY)).isEqualTo(new RowCounts(224, 16, 0));
        assertThat(Runs.open(out).manifest().partial()).isFalse();
        Runs.run(dir.resolve("fresh"), STUDY);
        assertThat(Runs.everything(out)).isEqualTo(Runs.everything(dir.resolve("fresh")));
    }

    @Test
    void estimatesNameThePointsThatHaveRows() {
        Path out = dir.resolve("out");
        Runs.run(out, STUDY, "tx_power_dbm=[10, 20]", "realizations=30");
        Folder folder = Folder.at(Runs.hadoop(out), Runs.CONF);
        Summarizer summarizer = new Summarizer(folder.root(), Runs.CONF, Workers.inline(Runs.CONF));

        new LiveEstimates(NeededRows.of(StudyReader.parse(STUDY)), RowStore.open(folder, note -> {}), summarizer, notes)
                .show();

        String mean = String.format(
                Locale.ROOT,
                "best-tag %.2f ± ",
                Runs.open(out).summary().rows().get(2).number("objective_mean"));
        assertThat(notes.all)
                .hasSize(2)
                .last()
                .asString()
                .startsWith("So far, at tx_power_dbm 20: ")
                .contains("30 realizations", mean);
    }

    private Runner.Options within(Duration limit) {
        return new Runner.Options(
                null, false, List.of(), limit, List.of(), getClass().getClassLoader(), notes);
    }
}
