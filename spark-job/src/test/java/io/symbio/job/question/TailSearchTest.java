package io.symbio.job.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.symbio.internal.random.Stream;
import io.symbio.job.question.TailSearch.StopReason;
import io.symbio.job.statistics.BinomialInterval;
import io.symbio.job.statistics.MeanEstimate;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TailSearchTest {
    private static final long CAP = 5_000_000;
    private static final double WIDTH = 0.4;

    @ParameterizedTest
    @CsvSource({
        "RAYLEIGH, 1e-3",
        "RAYLEIGH, 1e-6",
        "WORST_OF_FOUR, 1e-3",
        "WORST_OF_FOUR, 1e-6",
        "PRODUCT_OF_TWO, 1e-3",
        "PRODUCT_OF_TWO, 1e-6"
    })
    void intervalsCoverThinTails(Fade fade, double probability) {
        Tail tail = below(fade.quantile(probability));
        Coverage coverage = new Coverage();
        for (int seed = 0; seed < Coverage.SEEDS; seed++) {
            tally(search(tail, fade, seed, CAP), probability, coverage);
        }
        double gain = plainCost(1 / probability) / coverage.meanEvaluations();
        coverage.check("tails " + fade + " at " + probability, gain);
        assertThat(gain).isGreaterThan(probability < 1e-5 ? 100 : 0.7);
    }

    @Test
    void oneSearchServesLevelsFromLikelyToBeyondReach() {
        Tail tail = new Tail(Tail.TailSide.BELOW, List.of(1e-14, 1e-8, 1e-4, 1.0));
        TailSearch search = search(tail, Fade.RAYLEIGH, 1, CAP);

        assertThat(search.stopReason(0)).isEqualTo(StopReason.TOO_RARE);
        assertThat(search.estimate(0).mean()).isNaN();
        for (int place = 1; place < 4; place++) {
            assertThat(search.stopReason(place)).isEqualTo(StopReason.PRECISION);
            assertNear(search.estimate(place), Fade.RAYLEIGH.below(tail.levels().get(place)));
        }
    }

    @Test
    void anUpperTailWorksToo() {
        assertNear(
                search(new Tail(Tail.TailSide.ABOVE, List.of(14.0)), Fade.RAYLEIGH, 1, CAP)
                        .estimate(0),
                Math.exp(-14));
    }

    /** Noncoherent detection at the SNR γ errs with exp(−γ/2)/2, whose mean under Rayleigh fading is 1/(2 + γ̄). */
    @ParameterizedTest
    @CsvSource({"10, true", "100, true", "1e6, false"})
    void intervalsCoverAMeanErrorRate(double snr, boolean plain) {
        // The second term orders the values that underflow, as the product does for a BER.
        Sampler errorRate = of(power -> Math.exp(-snr * power / 2) / 2 + Tail.NEGLIGIBLE / (1 + power));
        double truth = 1 / (2 + snr);
        Coverage coverage = new Coverage();
        for (int seed = 0; seed < Coverage.SEEDS; seed++) {
            TailSearch search = search(Tail.MEAN, errorRate, seed, CAP);
            tally(search, truth, coverage);
            assertThat(search.plan().stages().isEmpty()).isEqualTo(plain);
        }
        double variance = (2 + snr) * (2 + snr) / (4 + 4 * snr) - 1;
        coverage.check("mean at " + truth, plainCost(variance) / coverage.meanEvaluations());
    }

    @Test
    void aLikelyEventIsSampledPlainly() {
        TailSearch search = search(below(0.02), Fade.RAYLEIGH, 1, CAP);

        assertThat(search.plan().stages()).isEmpty();
        assertThat(search.evaluations()).isLessThan(15_000);
        assertNear(search.estimate(0), Fade.RAYLEIGH.below(0.02));
    }

    /** As with a random beam: the rare event is that the channel cancels a number that the index gives. */
    @Test
    void aTailMayDependOnTheSchemesOwnRandomNumbers() {
        Sampler beam = new Sampler() {
            @Override
            public int normals() {
                return 2;
            }

            @Override
            public double[] values(long[] indexes, double[][] z) {
                return IntStream.range(0, z.length)
                        .mapToDouble(i -> {
                            double angle =
                                    7 * Stream.PLUG_IN.open(1, indexes[i], 0).nextDouble();
                            return Math.abs(Math.cos(angle) * z[i][0] + Math.sin(angle) * z[i][1]);
                        })
                        .toArray();
            }
        };

        assertNear(search(below(1e-6), beam, 1, CAP).estimate(0), 1e-6 * Math.sqrt(2 / Math.PI));
    }

    @Test
    void aConstantIsNamedAndCostsLittle() {
        for (double level : new double[] {2, 4}) {
            TailSearch search = search(below(level), of(power -> 3 + 1e-16 * power), 1, CAP);

            assertThat(search.stopReason(0)).isEqualTo(StopReason.CONSTANT);
            assertThat(search.plan().plateau()).isEqualTo(3);
            assertThat(search.estimate(0).mean()).isEqualTo(level > 3 ? 1 : 0);
            assertThat(search.evaluations()).isLessThan(150_000);
        }
    }

    @Test
    void aFlagIsCountedThoughTheFirstRunSeesNone() {
        TailSearch search = search(below(0.5), of(power -> power < 3e-4 ? 0 : 1), 1, CAP);

        assertThat(search.stopReason(0)).isEqualTo(StopReason.PRECISION);
        assertNear(search.estimate(0), Fade.RAYLEIGH.below(3e-4));
    }

    /** An optimizer holds an SINR at 3.16, or its margin at 0, to within its noise, until the channel allows no more. */
    @ParameterizedTest
    @CsvSource({"3.16, 3", "0, -0.1"})
    void theNoiseOnAPlateauIsNotTakenForATail(double held, double level) {
        Sampler optimized = of(power -> power < 2e-4 ? held - 1 : held + 1e-8 / (1 + power));
        for (int seed = 0; seed < 3; seed++) {
            assertNear(search(below(level), optimized, seed, CAP).estimate(0), 2e-4);
        }
    }

    @Test
    void theCapHoldsAndItsFewRunsAreFlagged() {
        TailSearch search = search(below(1e-6), Fade.RAYLEIGH, 1, 100_000);

        assertThat(search.evaluations()).isLessThanOrEqualTo(100_000);
        assertThat(search.stopReason(0)).isEqualTo(StopReason.CAP);
        assertThat(search.estimate(0).reliable()).isFalse();
        assertThat(search.estimate(0).mean()).isCloseTo(1e-6, withinPercentage(70));
    }

    private static TailSearch search(Tail tail, Sampler sampler, long seed, long cap) {
        TailPlan plan = FirstRun.plan(tail, sampler, seed, FirstRun.mostStages(tail, cap));
        TailSearch search = new TailSearch(tail, plan, WIDTH, cap);
        while (!search.wanted().isEmpty()) {
            search.wanted().forEach(run -> search.add(search.plan().run(tail, sampler, seed, run)));
        }
        return search;
    }

    private static void tally(TailSearch search, double truth, Coverage coverage) {
        MeanEstimate estimate = search.estimate(0);
        coverage.add(
                estimate.low() <= truth && truth <= estimate.high(),
                search.stopReason(0) != StopReason.PRECISION,
                search.evaluations());
    }

    private static double plainCost(double relativeVariance) {
        return Math.pow(2 * BinomialInterval.Z / WIDTH, 2) * relativeVariance;
    }

    private static Tail below(double level) {
        return new Tail(Tail.TailSide.BELOW, List.of(level));
    }

    /** Returns a function of a Rayleigh power. */
    private static Sampler of(DoubleUnaryOperator function) {
        return new Sampler() {
            @Override
            public int normals() {
                return Fade.RAYLEIGH.normals();
            }

            @Override
            public double[] values(long[] indexes, double[][] z) {
                return Arrays.stream(Fade.RAYLEIGH.values(indexes, z))
                        .map(function)
                        .toArray();
            }
        };
    }

    /** One interval misses one time in twenty, so this allows four standard errors. Coverage is tested above. */
    private static void assertNear(MeanEstimate estimate, double truth) {
        assertThat(estimate.reliable()).isTrue();
        assertThat(estimate.mean()).isCloseTo(truth, within(estimate.width()));
    }
}
