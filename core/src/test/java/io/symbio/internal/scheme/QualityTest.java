package io.symbio.internal.scheme;

import static io.symbio.Fixtures.decibels;
import static io.symbio.Fixtures.outcomes;
import static io.symbio.Fixtures.quantile;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.symbio.Fixtures;
import io.symbio.api.Metrics;
import io.symbio.internal.problem.Certificate.Feasibility;
import io.symbio.internal.trial.Outcome;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures that the schemes promise, on the paper's scene. */
class QualityTest {
    /** The realizations of the table in docs/schemes.md. */
    private static final int COUNT = 1024;

    /** Half of the last digit that the docs print of a gap in dB. */
    private static final double ROUNDING = 0.0005;

    @ParameterizedTest
    @CsvSource({
        "exact, 10, 100, 0.011, 0.017",
        "bspd, 10, 100, 0.011, 0.021",
        "saa, 10, 100, 0.011, 0.019",
        "exact, 0, 89.8, 0.257, 0.733",
        "bspd, 0, 89.7, 0.261, 1.000",
        "saa, 0, 89.7, 0.256, 0.950"
    })
    void theTableOfSchemesHolds(String scheme, int power, double percentMet, double medianGap, double tailGap) {
        List<Outcome> rows = outcomes(scheme, COUNT, "tx_power_dbm", power);
        List<Outcome> exact = scheme.equals("exact") ? rows : outcomes("exact", COUNT, "tx_power_dbm", power);
        double[] gaps = gaps(rows, exact).filter(Double::isFinite).sorted().toArray();

        assertThat(100 * met(rows) / COUNT).isGreaterThanOrEqualTo(percentMet - 0.05);
        assertThat(interpolated(gaps, 0.5)).isBetween(0.0, medianGap + ROUNDING);
        assertThat(interpolated(gaps, 0.99)).isBetween(0.0, tailGap + ROUNDING);
    }

    @Test
    void withHardTargetsExactAllButReachesItsBound() {
        List<Outcome> usual = outcomes("exact", 2000, "barrier_psi", 1e4);
        List<Outcome> weak = outcomes("exact", 2000, "tx_power_dbm", 0, "barrier_psi", 1e4);

        assertThat(quantile(gaps(usual, usual), 0.99)).isBetween(0.0, 0.008 + ROUNDING);
        assertThat(quantile(gaps(weak, weak).filter(Double::isFinite), 0.5)).isBetween(0.0, 0.008 + ROUNDING);
        assertThat(weak.stream().filter(one -> one.certificate().feasibility() == Feasibility.UNKNOWN))
                .hasSizeLessThan(2000 / 50);
    }

    @Test
    void bspdLiftsTheTagsForLittleOfTheRate() {
        double directOnly = meanRate(outcomes("direct-only", COUNT));
        double bspd = meanRate(outcomes("bspd", COUNT));

        assertThat(directOnly).isCloseTo(10.28, within(0.02));
        assertThat(directOnly - bspd).isBetween(0.0, 0.025);
        assertThat(bspd).isGreaterThan(meanRate(outcomes("bspd", COUNT, "max_iterations", 0)) + 0.04);
    }

    @ParameterizedTest
    @ValueSource(strings = {"barrier", "sum", "proportional-fair", "harmonic-mean"})
    void bspdsMedianUtilityIsWithinOnePercentOfExacts(String utility) {
        double exact = medianUtility(outcomes("exact", 200, "utility", utility));
        assertThat(medianUtility(outcomes("bspd", 200, "utility", utility))).isBetween(0.99 * exact, 1.0001 * exact);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bspd", "exact"})
    void designingForAResidualBeatsIgnoringIt(String scheme) {
        int count = 100;
        List<Outcome> aware = outcomes(scheme, count, "residual_interference", 0.01);
        List<Outcome> unaware = outcomes(scheme, count, "residual_interference", 0);
        int better = 0;
        for (int i = 0; i < count; i++) {
            Metrics rescored = Fixtures.realization(i, "residual_interference", 0.01)
                    .evaluate(unaware.get(i).design());
            better += aware.get(i).metrics().utilityValue() > rescored.utilityValue() ? 1 : 0;
        }
        assertThat(met(aware)).isEqualTo(count);
        assertThat(better).isGreaterThanOrEqualTo(95);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bspd", "exact", "saa"})
    void weightsAndPerTagTargetsSteerTheDesign(String scheme) {
        Metrics light = outcomes(scheme, 1, "utility", "sum", "primary_weight", 1)
                .get(0)
                .metrics();
        Metrics heavy = outcomes(scheme, 1, "utility", "sum", "primary_weight", 10)
                .get(0)
                .metrics();
        assertThat(heavy.primaryRate()).isGreaterThan(light.primaryRate() + 0.5);
        assertThat(heavy.worstTagSinr()).isLessThan(light.worstTagSinr());

        Metrics uneven = outcomes(scheme, 1, "per_tag_target_sinr_db", List.of(0, 13, 0, 0))
                .get(0)
                .metrics();
        assertThat(uneven.targetsMet()).isTrue();
        assertThat(uneven.tagSinr()[1]).isGreaterThan(19.9);
        assertThat(uneven.worstTagSinr()).isLessThan(10);
    }

    /** Returns a quantile as NumPy does, which made the table. */
    private static double interpolated(double[] sorted, double share) {
        double place = share * (sorted.length - 1);
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
    }

    private static double met(List<Outcome> outcomes) {
        return (double)
                outcomes.stream().filter(one -> one.metrics().targetsMet()).count();
    }

    private static double meanRate(List<Outcome> outcomes) {
        return outcomes.stream()
                .mapToDouble(one -> one.metrics().primaryRate())
                .average()
                .orElseThrow();
    }

    private static double medianUtility(List<Outcome> outcomes) {
        return quantile(outcomes.stream().mapToDouble(one -> one.metrics().utilityValue()), 0.5);
    }

    private static DoubleStream gaps(List<Outcome> scheme, List<Outcome> exact) {
        return IntStream.range(0, scheme.size())
                .mapToDouble(i -> gap(scheme.get(i), exact.get(i).certificate().primarySinrBound()));
    }

    /** In dB; infinite for a design that misses a target. */
    private static double gap(Outcome outcome, double reference) {
        return outcome.metrics().targetsMet()
                ? decibels(reference / outcome.metrics().primarySinr())
                : Double.POSITIVE_INFINITY;
    }
}
