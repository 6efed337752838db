package io.symbio.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a reader is told of a run that has a loose solver, a stopping rule, and more sweeps than fit a screen. */
class WarningsTest {
    private static final String LOOSE = Loose.class.getName();

    private static Path out;
    private static Invocation run;
    private static String page;

    /** Gives its one tag 0.5% less than the target of 5 dB. That SINR is proportional to the power. */
    public static final class Loose implements Scheme {
        @Override
        public Design design(Problem problem) {
            ZMatrixRMaj v = problem.channel().forward().copy();
            double sinr = problem.evaluate(problem.withReceivers(v)).worstTagSinr();
            CommonOps_ZDRM.scale(Math.sqrt(0.995 * Math.sqrt(10) / sinr), 0, v);
            return problem.withReceivers(v);
        }
    }

    @BeforeAll
    static void runOnce(@TempDir Path folder) throws IOException {
        Path study = Files.writeString(folder.resolve("study.yaml"), """
                realizations: 8
                schemes: [direct-only, superposition, best-tag, '%s']
                labels: {direct-only: 'MRT & 100%% $x$'}
                parameters: {tx_antennas: 8, tags: 1, tx_power_dbm: 40}
                own_parameters: {gap_percent: 1}
                stopping: {metric: worst_tag_ber, relative_width: 0.2, max_realizations: 16}
                sweeps:
                  arrays: {together: [tx_antennas, rx_antennas], tx_antennas: [16, 4, 8], rx_antennas: [8, 2, 4]}
                  power: {tx_power_dbm: {from: 40, to: 54, step: 1}}
                  noise: {noise_power_dbm: {from: -114, to: -100, step: 1}}
                """.formatted(LOOSE));
        out = folder.resolve("out");
        run = Invocation.of("run", study, "--out", out, "--master", "local[2]");
        assertThat(run.status()).as(run.err()).isZero();
        page = Files.readString(out.resolve("report.html"));
    }

    @Test
    void onlyTheLooseSolverIsSaidToMissByAHair() {
        assertThat(run.err()).contains("warning: " + LOOSE + " misses the targets");
        assertThat(page)
                .contains(LOOSE + " misses the targets by less than 0.05 dB in 512 rows")
                .containsOnlyOnce("by less than 0.05 dB");
    }

    @Test
    void aParameterThatHidesAResultIsNamed() {
        assertThat(run.err()).contains("warning: The study's own parameter gap_percent hides the result");
    }

    @Test
    void thePageNamesThePointsThatHitTheCap() {
        assertThat(page).containsPattern("32 of 32 points reached max_realizations.*tx_antennas = 16.*and 24 more");
    }

    @Test
    void manySweepsGiveADigestAndTheirTablesOnRequest() {
        assertThat(run.out().lines()).hasSizeLessThanOrEqualTo(30);
        assertThat(run.out()).startsWith("Primary SINR (dB)").contains("tx_antennas = 4, rx_antennas = 2", "--tables");
        assertThat(Invocation.of("report", out, "--tables").out()).contains("Sweep noise: 15 points", "stopped", "cap");
    }

    @Test
    void axesThatStepTogetherGiveOneCurveUnderTheStudysLabels() throws IOException {
        assertThat(out.resolve("figures/arrays-objective.svg"))
                .content()
                .contains("Transmit antennas", "MRT &amp; 100% $x$");
        assertThat(Files.readAllLines(out.resolve("figures/arrays-objective.csv")).stream()
                        .filter(line -> line.contains("best-tag")))
                .extracting(line -> line.replaceAll(".*,(\\d+,\\d+),best-tag.*", "$1"))
                .containsExactly("4,2", "8,4", "16,8");
        assertThat(out.resolve("figures/arrays-table.tex")).content().contains("MRT \\& 100\\% \\$x\\$");
    }

    @Test
    void anEditedStoppingRuleIsRefused() throws IOException {
        Path study = out.resolve("study.yaml");
        String stored = Files.readString(study);
        Files.writeString(study, stored.replace("relative_width: 0.2", "relative_width: 0.1"));
        Invocation report = Invocation.of("report", out);
        Files.writeString(study, stored);

        assertThat(report.status()).isEqualTo(2);
        assertThat(report.err()).contains("was changed after the run", "at most 0.1 times", "at most 0.2 times");
    }
}
