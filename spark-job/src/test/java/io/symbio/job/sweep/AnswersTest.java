package io.symbio.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.job.error.RunFailedException;
import io.symbio.job.report.AnswerSheet;
import io.symbio.job.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.ejml.dense.row.NormOps_ZDRM;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** With one antenna at each end, a Rayleigh link and no echo, the primary SINR is exponential. */
@ExtendWith(RunningContext.class)
class AnswersTest {
    private static final String LINK = """
            realizations: 4
            schemes: ["%s"]
            parameters: {tx_antennas: 1, rx_antennas: 1, tags: 1, reflection: 0, direct_channel: rayleigh}
            """.formatted(Counted.class.getName());

    private static final String BOTH = LINK + """
            find:
              power: {parameter: tx_power_dbm, between: [-20, 30], metric: primary_sinr, reaches: 10, within: 1}
            tails:
              deep: {metric: primary_sinr, below: [0.1, 1], relative_width: 0.5}
            """;

    /** The mean SINR at 10 dBm: 110 dB over the noise, 12 dB of antenna gains, and the path loss of 200 m. */
    private static final double MEAN_SINR = Math.pow(10, 12.2) * Math.pow(0.33 / (4 * Math.PI), 2) / Math.pow(200, 3.5);

    private static final AtomicLong CALLS = new AtomicLong();
    private static volatile long fatalCall;
    private static volatile double weakestServed;
    private static volatile double inDeepFades;

    @TempDir
    Path dir;

    public static final class Counted implements Scheme {
        @Override
        public Design design(Problem problem) {
            if (CALLS.incrementAndGet() > fatalCall) {
                throw new OutOfMemoryError();
            }
            if (problem.powerBudget() < weakestServed) {
                throw new IllegalStateException("too weak");
            }
            double snr = problem.powerBudget()
                    * Math.pow(NormOps_ZDRM.normF(problem.channel().direct()), 2)
                    / 1e-13;
            return Knobs.firstAntenna(problem, Knobs.power * (snr < 0.05 ? inDeepFades : 1));
        }
    }

    @BeforeEach
    void reset() {
        Knobs.reset();
        CALLS.set(0);
        fatalCall = Long.MAX_VALUE;
        weakestServed = 0;
        inDeepFades = 1;
    }

    @Test
    void answersMatchTheClosedFormsAndAreReported() throws IOException {
        Runs.run(dir, BOTH, "schemes=[direct-only]", "tails.deep.below=[1e-4, 1]", "labels={direct-only: MRT}");

        assertNear(Runs.table(dir, "found").get(0), "value", 10 + 10 * Math.log10(10 / MEAN_SINR));
        assertThat(Runs.table(dir, "found").get(0)).containsEntry("status", "found");
        assertThat(Runs.table(dir, "found").get(0).get("tx_power_dbm")).isNull();
        assertThat(Runs.table(dir, "tails")).hasSize(2).allSatisfy(row -> {
            assertNear(row, "estimate", -Math.expm1(-(double) row.get("level") / MEAN_SINR));
            assertThat(row).containsEntry("stop_reason", "precision").containsEntry("ci_reliable", true);
        });
        Report.write(Runs.open(dir));
        assertThat(Files.readString(dir.resolve("report.html")))
                .contains("power: tx_power_dbm at which primary_sinr reaches 10", "Outage probability", "MRT");
        assertThat(dir.resolve("figures/find-power.pdf")).exists();
        assertThat(Files.readAllLines(dir.resolve("figures/tails-deep.csv"))).hasSize(3);
    }

    @Test
    void aRunThatDiedOrWasCoarserGoesOnToTheSameBits() {
        Path whole = dir.resolve("whole");
        Runs.run(whole, BOTH);
        long calls = CALLS.getAndSet(0);

        Path died = dir.resolve("died");
        fatalCall = calls * 9 / 10;
        assertThatThrownBy(() -> Runs.run(died, BOTH)).isInstanceOf(RunFailedException.class);
        reset();
        Runs.run(died, BOTH);
        assertThat(answers(died)).isEqualTo(answers(whole));
        assertThat(CALLS.get()).isLessThan(calls * 2 / 3);

        Path coarser = dir.resolve("coarser");
        Runs.run(coarser, BOTH, "find.power.within=1.5", "tails.deep.relative_width=0.7");
        assertThat(answers(coarser)).isNotEqualTo(answers(whole));
        reset();
        Runs.run(coarser, BOTH);
        assertThat(answers(coarser)).isEqualTo(answers(whole));
        assertThat(CALLS.get()).isLessThan(calls * 3 / 4);
    }

    @Test
    void aChangedSchemeIsAnsweredAnew() {
        Runs.run(dir, BOTH);
        double before = (double) Runs.table(dir, "found").get(0).get("value");
        Knobs.power = 0.1;
        Runs.run(dir, BOTH);

        assertThat((double) Runs.table(dir, "found").get(0).get("value")).isCloseTo(before + 10, within(0.1));
        assertNear(Runs.table(dir, "tails").get(1), "estimate", -Math.expm1(-10 / MEAN_SINR));
    }

    @Test
    void soIsOneThatChangedOnlyWhereNoRowLooks() {
        String deep = "tails.deep.below=0.005";
        Runs.run(dir, BOTH, deep);
        inDeepFades = 0.1;

        assertThat(Runs.run(dir, BOTH, deep).computed()).isZero();
        assertNear(Runs.table(dir, "tails").get(0), "estimate", -Math.expm1(-0.05 / MEAN_SINR));
    }

    /** The metric is log₂(1 + SINR) less a uniform number, so it is below −1/2 only in a fade. */
    @Test
    void ownChannelsAndMetricsAreAskedAboutLikeAnyAndTheirChangesAreSeen() {
        String study = LINK + """
                channels: "%s"
                metrics: {secrecy: "%s"}
                tails:
                  leak: {metric: secrecy, below: -0.5}
                """.formatted(Knobs.Shadowed.class.getName(), Knobs.Secrecy.class.getName());
        for (double[] knobs : new double[][] {{1, 0}, {0.5, 0}, {0.5, -0.5}}) {
            Knobs.fading = knobs[0];
            Knobs.offset = knobs[1];
            Runs.run(dir, study);

            double truth = 0;
            for (double eve = 0.0005; eve < 1; eve += 0.001) {
                double sinr = Math.max(0, Math.pow(2, eve - 0.5 - knobs[1]) - 1);
                truth -= 0.001 * Math.expm1(-sinr / (MEAN_SINR * knobs[0] * knobs[0]));
            }
            assertNear(Runs.table(dir, "tails").get(0), "estimate", truth);
        }
    }

    @Test
    void pointsThatDifferOnlyInTheParameterShareAnAnswer() {
        Runs.run(dir, BOTH, "tails=null", "tx_power_dbm=[0, 10]", "noise_power_dbm=[-100, -90]");

        List<Map<String, Object>> found = Runs.table(dir, "found");
        assertThat(found).extracting(row -> row.get("noise_power_dbm")).containsExactly(-100.0, -90.0);
        assertNear(found.get(1), "value", 20 + 10 * Math.log10(10 / MEAN_SINR));
        Report.write(Runs.open(dir));
        assertThat(dir.resolve("figures/find-power.csv")).content().hasLineCount(3);
    }

    @Test
    void aWholeNumberOfAntennasIsFound() {
        String antennas = "{parameter: tx_antennas, between: [1, 32], metric: primary_sinr, reaches: %s}";
        Runs.run(dir, LINK, "schemes=[direct-only]", "find.size=" + antennas.formatted(4.5 * MEAN_SINR));

        assertThat(Runs.table(dir, "found").get(0))
                .containsAllEntriesOf(Map.of("value", 5.0, "ci_low", 5.0, "ci_high", 5.0, "status", "found"));
    }

    /** Under one Rayleigh fade, a mean BER falls as the power rises, even where it nearly always underflows. */
    @Test
    void aBerThatUnderflowsStillHasItsMean() {
        String study = """
                realizations: 2
                schemes: [direct-only]
                parameters: {tx_antennas: 1, rx_antennas: 1, tags: 1, forward_channel: rayleigh, tx_power_dbm: [60, 90]}
                tails:
                  ber: {mean_of: worst_tag_ber, max_evaluations: 100000}
                """;
        Runs.run(dir, study);

        List<Map<String, Object>> tails = Runs.table(dir, "tails");
        assertThat((double) tails.get(0).get("estimate") / (double) tails.get(1).get("estimate"))
                .isBetween(500.0, 2000.0);
    }

    @Test
    void aFailedDesignIsNeverLeftOutSilently() {
        weakestServed = 1e-4;
        Runs.run(
                dir,
                BOTH,
                "tails=null",
                "find.share={parameter: tx_power_dbm, between: [-20, 30], metric: targets_met, reaches: 0.5}");

        List<Map<String, Object>> found = Runs.table(dir, "found");
        assertThat(found.get(0)).containsEntry("status", "failed");
        assertThat(found.get(0).get("value")).isNull();
        assertThat(found.get(1)).containsEntry("status", "no-crossing");
        List<AnswerSheet> sheets = AnswerSheet.of(Runs.open(dir), 10);
        assertThat(sheets.get(0).notes().get(0)).contains("a design failed", "too weak");
        assertThat(sheets.get(1).notes().get(0)).contains("below the level", "512 designs failed");
    }

    @Test
    void damagedWorkIsDoneAgainAndADroppedQuestionLeavesNoTable() throws IOException {
        Runs.run(dir, BOTH);
        var before = answers(dir);
        byte[] work = Files.readAllBytes(dir.resolve("questions.bin"));
        work[work.length / 2] ^= 1;
        Files.write(dir.resolve("questions.bin"), work);
        Runs.run(dir, BOTH);
        assertThat(answers(dir)).isEqualTo(before);

        Runs.run(dir, BOTH, "find=null");
        assertThat(dir.resolve("found.parquet")).doesNotExist();
        assertThat(dir.resolve("tails.parquet")).exists();
    }

    private static List<List<Map<String, Object>>> answers(Path out) {
        return List.of(Runs.table(out, "found"), Runs.table(out, "tails"));
    }

    /** Allows four standard errors. */
    private static void assertNear(Map<String, Object> row, String column, double truth) {
        double width = (double) row.get("ci_high") - (double) row.get("ci_low");
        assertThat((double) row.get(column)).isCloseTo(truth, within(width));
    }
}
