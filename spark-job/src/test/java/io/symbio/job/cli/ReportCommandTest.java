package io.symbio.job.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.job.store.StoredFolders;
import io.symbio.job.store.parquet.ReferenceReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the console and the report say of one real run, checked against its rows. */
class ReportCommandTest {
    private static final int REALIZATIONS = 60;
    private static final String STEPPING = Stepping.class.getName();

    private static Path out;
    private static String console;
    private static String page;
    private static List<Map<String, Object>> rows;
    private static List<Map<String, Object>> summary;

    /** Points at the tags in three steps, but begins with no power on every fourth realization. */
    public static final class Stepping implements Scheme {
        @Override
        public boolean tracesIterations() {
            return true;
        }

        @Override
        public Design design(Problem problem) {
            for (int step = 0; step < 3; step++) {
                double share = step == 0 && problem.index() % 4 == 0 ? 0 : 1;
                problem.trace(step, () -> towardsTheFirstTag(problem, share));
            }
            return towardsTheFirstTag(problem, 1);
        }

        private static Design towardsTheFirstTag(Problem problem, double share) {
            ZMatrixRMaj forward = problem.channel().forward();
            ZMatrixRMaj v = CommonOps_ZDRM.extract(forward, 0, forward.numRows, 0, 1);
            double size = NormOps_ZDRM.normF(v);
            CommonOps_ZDRM.scale(share * Math.sqrt(problem.powerBudget()) / size, 0, v);
            return problem.withReceivers(v);
        }
    }

    @BeforeAll
    static void runOnce(@TempDir Path folder) throws IOException {
        Path study = Files.writeString(folder.resolve("study.yaml"), """
                realizations: %d
                schemes: [exact, direct-only, superposition, '%s']
                parameters: {tx_antennas: 8, tags: 2}
                sweeps:
                  convergence: {tags: 1, tx_power_dbm: 15}
                  paper: {tx_power_dbm: 7}
                  least: {utility: least-power, tx_power_dbm: 12, target_sinr_db: [0, 8]}
                  fair: {utility: max-min, per_tag_target_sinr_db: [0, 6], primary_target_sinr_db: 20}
                  passive: {tag_sensitivity_dbm: -95}
                  rates: {utility: sum}
                  efficient: {utility: energy-efficiency, tx_power_dbm: 6}
                  coded: {symbol_simulation: gaussian, tag_code: hamming-7-4, max_bits: 8, tx_power_dbm: 40}
                """.formatted(REALIZATIONS, STEPPING));
        out = folder.resolve("out");
        Invocation run = Invocation.of("run", study, "--out", out, "--master", "local[2]");
        assertThat(run.status()).as(run.err()).isZero();
        console = run.out();
        page = Files.readString(out.resolve("report.html"));
        rows = ReferenceReader.read(out.resolve("realizations"));
        summary = ReferenceReader.read(out.resolve("summary.parquet"));
    }

    @ParameterizedTest
    @CsvSource({"paper,Primary SINR,dB", "least,Used power,dBm", "fair,Least tag SINR,dB", "passive,Primary SINR,dB"})
    void bothLeadWithWhatTheSweepOptimizes(String sweep, String title, String unit) {
        assertThat(console)
                .containsPattern(
                        "Sweep " + sweep + ".*\n(\\w+ +)?scheme +objective .*\n +" + title + ", " + unit + " ");
        String section = page.substring(page.indexOf("id=\"sweep-" + sweep));
        assertThat(section.substring(section.indexOf("<figcaption>")))
                .startsWith("<figcaption><b>Objective: " + title + "<");
        assertThat(out.resolve("figures/paper-used-power.svg")).doesNotExist();
        assertThat(out.resolve("figures/paper-tags-awake.svg")).doesNotExist();
    }

    @Test
    void theGapIsInWhatThePointOptimizes() {
        Predicate<Map<String, Object>> least = has("utility", "least-power").and(has("target_sinr_db", 8.0));
        assertGap(
                least, has("targets_met", true), row -> number(row, "used_power_dbm") - bound(row, "power_bound_dbm"));
        assertGap(
                has("utility", "max-min"),
                row -> number(row, "utility_value") > 0,
                row -> 10 * Math.log10(bound(row, "worst_ratio_bound") / number(row, "utility_value")));
    }

    @Test
    void aMeanOverASubsetShowsItsCountOrIsWithheld() throws IOException {
        Map<String, Object> lucky = line("direct-only", has("tx_power_dbm", 7.0));
        Map<String, Object> most = line("exact", has("tx_power_dbm", 7.0));
        long few = (long) lucky.get("gap_db_count");
        long many = (long) most.get("gap_db_count");
        assertThat(few).isBetween(1L, REALIZATIONS / 10 - 1L);
        assertThat(many).isBetween(REALIZATIONS / 10L, REALIZATIONS - 1L);

        assertThat(lucky).containsEntry("gap_db_withheld", true).containsEntry("utility_value_ci_reliable", false);
        assertThat(most).containsEntry("gap_db_withheld", false);
        assertThat(console)
                .containsPattern("direct-only .* withheld \\(n=" + few + "\\)")
                .containsPattern("exact .*\\d\\*? \\(n=" + many + "\\)");
        assertThat(page).containsPattern("withheld<small>n = " + few + "<");
        assertThat(Files.readString(out.resolve("figures/paper-gap.svg")))
                .contains("exact, n = " + many)
                .doesNotContain("direct-only");
    }

    @Test
    void anUnreliableMeanIsMarkedEverywhere() throws IOException {
        assertThat(line("superposition", has("tx_power_dbm", 15.0)))
                .containsEntry("worst_tag_ber_ci_reliable", false)
                .containsEntry("primary_rate_ci_reliable", true);

        assertThat(console).containsPattern("superposition .*e-\\d+\\* ").contains("* A few realizations carry");
        assertThat(page).containsPattern("e−\\d+\\*<small>").contains("* A few realizations carry");
        assertThat(Files.readString(out.resolve("figures/convergence-worst-tag-ber.csv")))
                .contains("ci_high,ci_reliable,count")
                .containsPattern("superposition,.*,false," + REALIZATIONS);
    }

    @Test
    void aMeanOfWhatIsOptimizedIsMarkedWhereItTakesInMissedTargets() throws IOException {
        for (Map<String, Object> line : summary) {
            // Under max-min the tags' targets are no constraints, and under sum nothing is.
            Predicate<Map<String, Object>> misses = switch ((String) line.get("utility")) {
                case "max-min" -> row -> number(row, "primary_sinr") < 99.9;
                case "sum" -> row -> false;
                default -> has("targets_met", false);
            };
            long missed = rows.stream()
                    .filter(has("point_id", line.get("point_id"))
                            .and(has("scheme", line.get("scheme")))
                            .and(misses))
                    .count();
            assertThat(line)
                    .containsEntry("constraints_missed", missed)
                    .containsEntry("objective_misses_targets", missed > 0)
                    .containsEntry(
                            "used_power_dbm_misses_targets",
                            missed > 0
                                    && Set.of("least-power", "energy-efficiency")
                                            .contains(line.get("utility")))
                    .containsEntry(
                            "primary_rate_misses_targets",
                            missed > 0 && has("utility", "barrier").test(line));
        }
        assertThat(console).containsPattern("direct-only +[\\d.]+ ± [\\d.]+†").contains("† Includes designs that miss");
        assertThat(page).containsPattern("\\d†<small>").contains("† Includes designs that miss");
        assertThat(out.resolve("figures/least-objective.svg")).content().contains("Misses targets", "Bound", "Budget");
        assertThat(out.resolve("figures/least-objective.csv")).content().containsPattern("direct-only,.*,true\r");
        assertThat(out.resolve("figures/least-table.tex")).content().contains("^{\\dagger}");
    }

    @Test
    void aBoundsLineLeavesOutTheChannelsThatHaveNoDesign() throws IOException {
        var bounds = rows.stream()
                .filter(has("utility", "energy-efficiency").and(has("scheme", "exact")))
                .filter(has("feasibility", "infeasible").negate())
                .mapToDouble(row -> number(row, "objective_bound"))
                .summaryStatistics();
        String[] drawn = Files.readAllLines(out.resolve("figures/efficient-objective.csv")).stream()
                .filter(line -> line.contains("Bound"))
                .findFirst()
                .orElseThrow()
                .split(",", -1);

        assertThat(bounds.getCount()).isBetween(REALIZATIONS / 10L, REALIZATIONS - 1L);
        assertThat(Double.parseDouble(drawn[3])).isCloseTo(bounds.getAverage(), within(1e-9));
        assertThat(out.resolve("figures/efficient-objective.svg"))
                .content()
                .contains("Bound (targets met), n = " + bounds.getCount());
    }

    @Test
    void aUtilityWithNoBoundShowsNoGap() {
        assertThat(line("exact", has("utility", "sum")))
                .containsEntry("gap_db_count", 0L)
                .containsEntry("gap_percent_count", 0L);
        assertThat(out.resolve("figures/rates-gap.svg")).doesNotExist();
        assertThat(out.resolve("figures/rates-primary-sinr.svg")).content().doesNotContain("Bound");
        assertThat(page).containsOnlyOnce("No bound is known");
    }

    @Test
    void aCdfCountsTheRows() throws IOException {
        List<String> lines = Files.readAllLines(out.resolve("figures/paper-worst-tag-sinr-cdf.csv"));
        double[] sinrs = rows.stream()
                .filter(has("tx_power_dbm", 7.0).and(has("scheme", "superposition")))
                .mapToDouble(row -> 10 * StrictMath.log10(number(row, "worst_tag_sinr")))
                .toArray();

        assertThat(lines.get(0)).isEqualTo("point_id,series,worst_tag_sinr_db,probability");
        assertThat(lines.stream()
                        .filter(line -> line.contains(",superposition,"))
                        .map(line -> line.split(",", -1)))
                .hasSizeGreaterThan(100)
                .allSatisfy(cells -> assertThat(Double.parseDouble(cells[3]) * REALIZATIONS)
                        .isCloseTo(
                                (double) Arrays.stream(sinrs)
                                        .filter(sinr -> sinr <= Double.parseDouble(cells[2]))
                                        .count(),
                                within(1e-9)));
    }

    @Test
    void theReportGivesTheShareOfMaxMinDesigns() {
        long designs = rows.stream()
                .filter(has("tx_power_dbm", 7.0).and(has("scheme", "exact")).and(has("targets_met", false)))
                .count();

        assertThat(line("exact", has("tx_power_dbm", 7.0)))
                .containsEntry("max_min_design_share", (double) designs / REALIZATIONS);
        assertThat(page).containsPattern("are " + 100 * designs / REALIZATIONS + "[.\\d]*% of the rows of exact");
    }

    @Test
    void aCaptionCountsTheTracesThatItAverages() {
        assertThat(page)
                .contains("By iteration: " + STEPPING)
                .contains("Utility: mean of 12 realizations", "Primary SINR: mean of 16 realizations");
    }

    /** With no errors, the upper limit of n independent bits is 1 − 0.025^(1/n). */
    @Test
    void codedBitsCountHalfInARowsInterval() {
        assertThat(rows.stream().filter(has("bit_errors", 0L)))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(number(row, "measured_ber_ci_high"))
                        .isCloseTo(1 - Math.pow(0.025, 2 / number(row, "bits")), within(1e-6)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seed: 3         | seed: 4                | its seed is 4, but the results have seed 3
            realizations: 4 | realizations: 400      | which gave 4 realizations
            best-tag        | direct-only            | it asks for direct-only at
            tx_power_dbm: 25| tx_power_dbm: 20       | which the summary lacks
            save: [beamformers] | stopping: {metric: primary_rate, width: 1, max_realizations: 4} | stop_reason fixed
            """)
    void anEditedStudyIsRefused(String stored, String edited, String cause, @TempDir Path dir) throws IOException {
        Path old = edit(StoredFolders.copy("format-1", dir.resolve("old")), stored, edited);

        Invocation report = Invocation.of("report", old);

        assertThat(report.status()).isEqualTo(2);
        assertThat(report.err()).contains("study.yaml was changed after the run", cause);
        assertThat(old.resolve("report.html")).doesNotExist();
    }

    @Test
    void anOldFolderIsShownAsItStandsAndMayHaveItsSweepsRenamed(@TempDir Path dir) throws IOException {
        Path old = edit(StoredFolders.copy("format-1", dir.resolve("old")), "plain:", "renamed:");
        byte[] traces = Files.readAllBytes(old.resolve("convergence.parquet"));

        assertThat(Invocation.of("report", old).status()).isZero();

        assertThat(old.resolve("report.html"))
                .content()
                .contains("<h2>renamed", "4 realizations each · seed 3", "By iteration: bspd")
                .contains("The results of bspd, exact are from before a correction", "do not allow for skew")
                .doesNotContain("max-min design");
        assertThat(old.resolve("convergence.parquet")).hasBinaryContent(traces);
    }

    private static Path edit(Path folder, String stored, String edited) throws IOException {
        String study = Files.readString(folder.resolve("study.yaml"));
        assertThat(study).contains(stored);
        Files.writeString(folder.resolve("study.yaml"), study.replace(stored, edited));
        return folder;
    }

    private static void assertGap(
            Predicate<Map<String, Object>> point,
            Predicate<Map<String, Object>> subject,
            ToDoubleFunction<Map<String, Object>> gap) {
        for (String scheme : List.of("exact", "superposition")) {
            var gaps = rows.stream()
                    .filter(point.and(subject).and(has("scheme", scheme)))
                    .mapToDouble(gap)
                    .summaryStatistics();
            assertThat(gaps.getCount()).isPositive();
            assertThat(gaps.getMin()).isGreaterThan(-1e-6);
            assertThat(line(scheme, point)).containsEntry("gap_db_count", gaps.getCount());
            assertThat(number(line(scheme, point), "gap_db_mean")).isCloseTo(gaps.getAverage(), within(1e-9));
        }
    }

    private static double bound(Map<String, Object> row, String column) {
        return number(
                rows.stream()
                        .filter(has("scheme", "exact")
                                .and(has("point_id", row.get("point_id")))
                                .and(has("realization", row.get("realization"))))
                        .findFirst()
                        .orElseThrow(),
                column);
    }

    private static Map<String, Object> line(String scheme, Predicate<Map<String, Object>> point) {
        return summary.stream()
                .filter(point.and(has("scheme", scheme)))
                .findFirst()
                .orElseThrow();
    }

    private static Predicate<Map<String, Object>> has(String column, Object value) {
        return row -> value.equals(row.get(column));
    }

    private static double number(Map<String, Object> row, String column) {
        return ((Number) row.get(column)).doubleValue();
    }
}
