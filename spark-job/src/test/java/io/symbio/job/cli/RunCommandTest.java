package io.symbio.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.internal.parameter.Point;
import io.symbio.job.store.Results;
import io.symbio.job.store.Table;
import io.symbio.job.study.Locations;
import io.symbio.job.study.PointId;
import io.symbio.job.study.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One real run, with a small sweep, a large one and a plug-in that always fails. */
class RunCommandTest {
    private static final Point SMALL = Point.of(Map.of("tx_antennas", 4, "rx_antennas", 2, "tags", 1));

    private static Path study;
    private static Path out;
    private static Invocation run;

    public static final class Broken implements Scheme {
        @Override
        public Design design(Problem problem) {
            throw new IllegalStateException("out of ideas");
        }
    }

    @BeforeAll
    static void runOnce(@TempDir Path folder) throws IOException {
        study = Files.writeString(folder.resolve("my study.yaml"), """
                realizations: 5
                schemes: [direct-only, '%s']
                parameters: {tx_antennas: 4, rx_antennas: 2, tags: 1}
                sweeps:
                  single: {}
                  long: {tx_power_dbm: {from: 1, to: 40}}
                """.formatted(Broken.class.getName()));
        out = folder.resolve("my results 12:30");
        run = Invocation.of("run", study, "--out", out, "--master", "local[2]");
        assertThat(run.status()).as(run.err()).isZero();
    }

    @Test
    void printsTheStoredSummary() {
        Table.Row row = Results.open(Locations.onThisMachine(out.toString()), new Configuration())
                .summary()
                .rows()
                .get(0);
        double mean = row.number("objective_mean");
        String expected = String.format(
                Locale.ROOT,
                "direct-only +%.2f ± %.2f† +%.3f† +%.2f.* %s\n",
                mean,
                Math.max(row.number("objective_ci_high") - mean, mean - row.number("objective_ci_low")),
                row.number("primary_rate_mean"),
                10 * Math.log10(row.number("worst_tag_sinr_mean")),
                PointId.of(SMALL));

        assertThat(run.out()).startsWith("Sweep single: 1 point\n").containsPattern(expected);
    }

    @Test
    void showsABoundedPartOfALargeSweepWithBothItsEnds() {
        assertThat(run.out())
                .contains("Sweep long: 40 points, of which 30 are shown")
                .containsPattern("\n +1  direct-only")
                .containsPattern("\n +40  direct-only");
    }

    @Test
    void warnsOfFailedRows() {
        assertThat(run.err())
                .containsPattern("warning: \\S+Broken failed in 200 of 200 rows.*out of ideas")
                .contains("Computed 400 rows in ");
    }

    @Test
    void theResolvedStudyRunsAgainWithNothingToCompute() {
        Invocation again = Invocation.of("run", out.resolve("study.yaml"), "--out", out);

        assertThat(again.out()).isEqualTo(run.out());
        assertThat(again.err()).contains("Computed 0 rows and reused 400");
    }

    @Test
    void aConflictingStudyIsBadInput() {
        Invocation other = Invocation.of("run", study, "--out", out, "--set", "seed=2");

        assertThat(other.status()).isEqualTo(2);
        assertThat(other.err()).contains("seed");
    }

    @Test
    void reportDrawsThePageAgain() throws IOException {
        Path page = out.resolve("report.html");
        Files.delete(page);

        assertThat(Invocation.of("report", out)).isEqualTo(new Invocation(0, page + "\n", ""));
        assertThat(page).isNotEmptyFile();
    }

    @Test
    void exportWritesAChannelFileAndKeepsAnExistingOne() {
        Path file = out.resolveSibling("one.npz");
        List<Object> export =
                new ArrayList<>(List.of("export", out, "--point", PointId.of(SMALL), "--realization", 3, "--to", file));

        assertThat(Invocation.of(export.toArray()).out()).isEqualTo(file + "\n");
        assertThat(StudyReader.parse("", "channels=" + file).points()).containsExactly(SMALL);
        assertThat(Invocation.of(export.toArray()).status()).isEqualTo(2);
        export.add("--overwrite");
        assertThat(Invocation.of(export.toArray()).status()).isZero();
    }
}
