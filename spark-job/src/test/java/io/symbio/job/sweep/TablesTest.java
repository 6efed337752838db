package io.symbio.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.scheme.Schemes;
import io.symbio.internal.trial.Outcome;
import io.symbio.internal.trial.Trial;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.ValueKind;
import io.symbio.job.store.Failure;
import io.symbio.job.store.RowSchema;
import io.symbio.job.study.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks each table against the rows, and the rows against the core. */
class TablesTest {
    private static final int REALIZATIONS = 60;
    private static final String FAULTY = Faulty.class.getName();
    private static final String STUDY = """
            seed: 7
            realizations: %d
            schemes: [bspd, superposition, exact, %s]
            save: [beamformers]
            parameters:
              {tx_antennas: 16, rx_antennas: 4, tags: 2, tx_power_dbm: 9, max_iterations: 30, spreading_length: 128,
               per_tag_activity: [0.5, 0.4], symbol_simulation: qpsk, max_bits: 20}
            """.formatted(REALIZATIONS, FAULTY);

    @TempDir
    static Path out;

    private static List<Map<String, Object>> rows;
    private static List<Map<String, Object>> summary;

    /** Fails in each of three ways in about a quarter of the realizations. */
    public static final class Faulty implements Scheme {
        @Override
        public Design design(Problem problem) {
            ZMatrixRMaj v = new ZMatrixRMaj(problem.channel().txAntennas(), 1);
            v.set(0, 0, Math.sqrt(problem.powerBudget()), 0);
            Design design = problem.withReceivers(v);
            switch (problem.random().nextInt(4)) {
                case 0 -> design.transmit().set(1, 0, 1, 0);
                case 1 -> design.transmit().set(1, 0, Double.NaN, 0);
                case 2 -> throw new IllegalStateException("no idea");
                default -> {}
            }
            return design;
        }
    }

    @BeforeAll
    static void run() {
        Runs.run(out, STUDY);
        rows = Runs.rows(out);
        summary = Runs.table(out, "summary");
    }

    @Test
    void aRowHoldsWhatTheCoreComputes() {
        Point point = StudyReader.parse(STUDY).points().get(0);
        Scheme exact = Schemes.load("exact", getClass().getClassLoader());
        Outcome outcome = Trial.of(point, 7, FadingChannels.of(point, 7), Map.of("exact", exact))
                .run(41, false)
                .get(0);
        Map<String, Object> row = row("exact", 41);

        point.values()
                .forEach((name, value) ->
                        assertThat(row.getOrDefault(name, Parameter.UNSET)).isEqualTo(value));
        assertThat(row)
                .containsEntry("primary_sinr", outcome.metrics().primarySinr())
                .containsEntry(
                        "tag_ber",
                        Arrays.stream(outcome.metrics().tagBer()).boxed().toList())
                .containsEntry("iterations", outcome.design().iterations())
                .containsEntry("status", "ok")
                .containsEntry("primary_sinr_bound", outcome.certificate().primarySinrBound())
                .containsEntry(
                        "feasibility", outcome.certificate().feasibility().label())
                .containsEntry("tag_bit_errors", outcome.bitErrors().tagErrors());
        assertThat(((List<?>) row.get("v_re")).get(5))
                .isEqualTo(outcome.design().transmit().getReal(5, 0));
        assertThat(((List<?>) row.get("u_im")).get(2 * 4 + 1))
                .isEqualTo(outcome.design().receivers().getImag(1, 2));
        assertThat(row("bspd", 41)).doesNotContainKeys("primary_sinr_bound", "feasibility");
    }

    @Test
    void theSummaryDescribesTheRows() {
        for (Map<String, Object> line : summary) {
            assertThat(line).containsEntry("realizations", (long) REALIZATIONS).containsEntry("stop_reason", "fixed");
            for (Metric metric : Metric.values()) {
                String name = metric.column();
                double[] values = column(line.get("scheme"), name)
                        .filter(Double::isFinite)
                        .toArray();
                if (metric.kind() == ValueKind.FLAG) {
                    assertThat(line)
                            .containsEntry(
                                    name + "_share", Arrays.stream(values).sum() / REALIZATIONS);
                } else {
                    assertDistribution(line, name, values);
                }
            }
            assertThat(line).containsEntry("bit_errors", (long) column(line.get("scheme"), "bit_errors")
                    .filter(Double::isFinite)
                    .sum());
        }
        double[] rates = column("bspd", "primary_rate").toArray();
        assertThat((double) summary.get(0).get("primary_rate_ci_high")).isCloseTo(upperEnd(rates), offset(1e-6));
    }

    @Test
    void theGapJoinsEachRealizationWithItsOwnBound() {
        double[] gaps = IntStream.range(0, REALIZATIONS)
                .filter(i -> (boolean) row("bspd", i).get("targets_met"))
                .mapToDouble(i -> 10 * StrictMath.log10((double) row("exact", i).get("primary_sinr_bound"))
                        - 10 * StrictMath.log10((double) row("bspd", i).get("primary_sinr")))
                .toArray();
        long infeasible = count(row -> "infeasible".equals(row.get("feasibility")));

        assertThat(infeasible).isBetween(1L, REALIZATIONS - 5L);
        assertDistribution(summary.get(0), "gap_db", gaps);
        assertThat(summary.get(0)).containsEntry("infeasible_share", (double) infeasible / REALIZATIONS);
        assertDistribution(
                summary.get(2),
                "feasible_sinr_bound",
                column("exact", "primary_sinr_bound").filter(bound -> bound > 0).toArray());
    }

    @Test
    void differencesArePairedByRealization() {
        double[] differences = IntStream.range(0, REALIZATIONS)
                .filter(i -> row(FAULTY, i).containsKey("primary_rate"))
                .mapToDouble(i -> (double) row("exact", i).get("primary_rate")
                        - (double) row(FAULTY, i).get("primary_rate"))
                .toArray();
        List<Map<String, Object>> paired = Runs.table(out, "paired").stream()
                .filter(line -> line.get("metric").equals("primary_rate"))
                .toList();

        assertThat(paired).hasSize(6);
        assertThat(paired.get(5))
                .containsEntry("scheme", "exact")
                .containsEntry("versus", FAULTY)
                .containsEntry("pairs", (long) differences.length);
        assertThat((double) paired.get(5).get("difference_ci_high")).isCloseTo(upperEnd(differences), offset(1e-6));
    }

    @Test
    void failuresAreRowsAndAreCounted() {
        long failed = count(row -> !row.get("status").equals("ok"));
        List<Failure> failures = Runs.open(out).failures(1000);

        assertThat(summary).extracting(line -> line.get("failed")).containsExactly(0L, 0L, 0L, failed);
        assertThat(failures)
                .hasSize((int) failed)
                .allSatisfy(failure -> assertThat(row(FAULTY, failure.realization()))
                        .containsEntry("message", failure.message())
                        .containsEntry("targets_met", false)
                        .doesNotContainKeys("primary_rate", "v_re"));
        assertThat(failures).extracting(Failure::status).containsOnly("over-budget", "invalid-design", "error");
        assertThat(failures).anyMatch(failure -> failure.message().contains("no idea"));
        assertThat(Runs.open(out).failures(2)).isEqualTo(failures.subList(0, 2));
    }

    @Test
    void convergenceFollowsTheFirstRealizationsFromTheirStart() {
        List<Map<String, Object>> steps = Runs.table(out, "convergence");
        assertThat(steps.stream().filter(step -> step.get("iteration").equals(0)))
                .extracting(step -> ((Long) step.get("realization")).intValue())
                .isEqualTo(IntStream.range(0, 16).boxed().toList());
    }

    @Test
    void theManualNamesEveryColumn() throws IOException {
        String manual = Files.readString(Path.of("../docs/results.md"));
        Stream.of(
                        RowSchema.names(),
                        Runs.open(out).summary().columns(),
                        Runs.open(out).paired().columns(),
                        Runs.open(out).convergence().columns())
                .flatMap(List::stream)
                .filter(name -> Point.find(name).isEmpty())
                .map(name -> name.replaceAll(
                        "_(mean|ci_low|ci_high|ci_reliable|withheld|misses_targets|p05|p50|p95|count|share)$", ""))
                .forEach(name -> assertThat(manual).containsPattern("`" + name + "(_mean)?`"));
    }

    private static void assertDistribution(Map<String, Object> line, String name, double[] values) {
        assertThat(line).containsEntry(name + "_count", (long) values.length);
        if (values.length == 0) {
            assertThat(line).doesNotContainKeys(name + "_mean", name + "_ci_low", name + "_p50");
            return;
        }
        double mean = (double) line.get(name + "_mean");
        assertThat(mean).as(name).isCloseTo(Arrays.stream(values).average().orElseThrow(), withinPercentage(1e-11));
        assertThat(mean).isBetween((double) line.get(name + "_ci_low"), (double) line.get(name + "_ci_high"));
        double[] sorted = Arrays.stream(values).sorted().toArray();
        Map.of("_p05", 0.05, "_p50", 0.5, "_p95", 0.95).forEach((suffix, level) -> {
            double index = level * (sorted.length - 1);
            double below = sorted[(int) index];
            double expected = below + (index % 1) * (sorted[(int) Math.ceil(index)] - below);
            assertThat((double) line.get(name + suffix)).as(name + suffix).isCloseTo(expected, withinPercentage(1e-11));
        });
    }

    private static double upperEnd(double[] values) {
        int n = values.length;
        double mean = Arrays.stream(values).average().orElseThrow();
        double variance =
                Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (n - 1);
        double skew = Arrays.stream(values).map(x -> Math.pow(x - mean, 3)).sum() / Math.pow((n - 1) * variance, 1.5);
        double student = TDistribution.of(n - 1).inverseCumulativeProbability(0.975);
        double hall = 3 / skew * (1 - Math.cbrt(1 - skew * (student + skew / 6)));
        return mean + Math.max(student, hall) * Math.sqrt(variance / n);
    }

    private static DoubleStream column(Object scheme, String name) {
        return rows.stream()
                .filter(row -> row.get("scheme").equals(scheme))
                .map(row -> row.getOrDefault(name, Double.NaN))
                .mapToDouble(value -> value instanceof Boolean flag ? (flag ? 1 : 0) : ((Number) value).doubleValue());
    }

    private static long count(Predicate<Map<String, Object>> test) {
        return rows.stream().filter(test).count();
    }

    private static Map<String, Object> row(String scheme, long realization) {
        return rows.stream()
                .filter(row -> row.get("scheme").equals(scheme)
                        && row.get("realization").equals(realization))
                .findFirst()
                .orElseThrow();
    }
}
