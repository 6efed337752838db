package io.symbio.job.question;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.internal.random.Stream;
import io.symbio.job.question.CrossingSearch.Goal;
import io.symbio.job.question.CrossingSearch.Threshold;
import io.symbio.job.question.CrossingSearch.Verdict;
import io.symbio.job.question.CrossingSearch.WantedMean;
import io.symbio.job.statistics.BinomialInterval;
import io.symbio.job.statistics.MeanEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossingSearchTest {
    private static final long NO_CAP = Long.MAX_VALUE / 4;

    private final List<WantedMean> probes = new ArrayList<>();

    /** Which mean SNR, in a range of 50 dB, gives this outage? The answer is wanted to 0.5 dB. */
    @ParameterizedTest
    @CsvSource({
        "RAYLEIGH, 0.05",
        "RAYLEIGH, 1e-3",
        "RAYLEIGH, 1e-6",
        "WORST_OF_FOUR, 1e-3",
        "WORST_OF_FOUR, 1e-6",
        "PRODUCT_OF_TWO, 1e-3",
        "PRODUCT_OF_TWO, 1e-6"
    })
    void intervalsCoverAndCostAFifthOfAGrid(Fade fade, double outage) {
        double truth = -10 * Math.log10(fade.quantile(outage));
        DoubleUnaryOperator curve = snr -> fade.below(Math.pow(10, -snr / 10));
        // At each of its 101 points, a grid needs the realizations that make the interval 0.5 dB wide.
        double change = curve.applyAsDouble(truth - 0.25) - curve.applyAsDouble(truth + 0.25);
        double grid = 101 * outage * (1 - outage) * Math.pow(2 * BinomialInterval.Z / change, 2);
        Coverage coverage = new Coverage();
        for (int seed = 0; seed < Coverage.SEEDS; seed++) {
            double from = truth - 5 - 40 * Stream.PLUG_IN.open(seed, -1, 0).nextDouble();
            Goal goal = new Goal(from, from + 50, false, outage, 0.5, true, 1);
            CrossingSearch search = search(goal, NO_CAP, share(curve, seed));
            Threshold found = search.answer();
            coverage.add(
                    found.low() <= truth && truth <= found.high(),
                    found.verdict() != Verdict.FOUND,
                    search.evaluations());
            assertThat(found.high() - found.low()).isLessThanOrEqualTo(0.5);
            assertThat(found.value()).isBetween(found.low(), found.high());
        }
        coverage.check("find " + fade + " at " + outage, grid / coverage.meanEvaluations());
        assertThat(coverage.meanEvaluations()).isLessThan(grid / 5);
    }

    /** The best of n Rayleigh antennas is below its mean with the probability 0.632ⁿ, which passes 0.05 at 6.5. */
    @ParameterizedTest
    @CsvSource({"true, 7", "false, 6"})
    void aWholeNumberIsTheOneThatReachesTheLevel(boolean lessIsBetter, double expected) {
        Goal goal = new Goal(1, 64, true, 0.05, 0, lessIsBetter, 1);
        Threshold found = search(goal, NO_CAP, share(n -> Math.pow(1 - Math.exp(-1), n), 1))
                .answer();

        assertThat(found.verdict()).isEqualTo(Verdict.FOUND);
        assertThat(List.of(found.low(), found.value(), found.high())).containsOnly(expected);
        assertThat(probes).allMatch(probe -> probe.value() == Math.rint(probe.value()));
    }

    @Test
    void aLevelThatIsNeverReachedGivesTheNearestMean() {
        Threshold found = search(goal(0.9, 0.01), NO_CAP, share(x -> x / 2, 1)).answer();

        assertThat(found.verdict()).isEqualTo(Verdict.NO_CROSSING);
        assertThat(found.value()).isNaN();
        assertThat(found.nearest()).isEqualTo(1);
    }

    @Test
    void eachOfSeveralCrossingsIsBracketed() {
        Threshold found =
                search(goal(0.6, 0.01), NO_CAP, share(x -> 4 * x * (1 - x), 1)).answer();

        assertThat(found.verdict()).isEqualTo(Verdict.SEVERAL_CROSSINGS);
        assertThat(found.value()).isNaN();
        assertThat(found.brackets()).hasSize(2);
        for (int i = 0; i < 2; i++) {
            assertThat(0.5 + (2 * i - 1) * Math.sqrt(0.1))
                    .isBetween(
                            found.brackets().get(i).low(),
                            found.brackets().get(i).high());
        }
    }

    @Test
    void aJumpIsFoundWithoutMoreRealizations() {
        Threshold found =
                search(goal(0.5, 1e-6), NO_CAP, share(x -> x < 0.3 ? 0 : 1, 1)).answer();

        assertThat(found.verdict()).isEqualTo(Verdict.FOUND);
        assertThat(0.3).isBetween(found.low(), found.high());
        assertThat(probes).allMatch(probe -> probe.realizations() == CrossingSearch.FIRST_REALIZATIONS);
    }

    @Test
    void theCapLeavesAWiderInterval() {
        CrossingSearch search = search(goal(0.4, 1e-4), 20_000, share(x -> x, 1));

        assertThat(search.evaluations()).isLessThanOrEqualTo(20_000);
        assertThat(search.answer().verdict()).isEqualTo(Verdict.CAP);
        assertThat(0.4).isBetween(search.answer().low(), search.answer().high());
    }

    @Test
    void anUnreliableMeanGivesNoAnswerThatLooksSure() {
        Function<WantedMean, MeanEstimate> skewed = share(x -> x, 1).andThen(mean -> mean.withReliability(false));

        assertThat(search(goal(0.4, 0.1), 100_000, skewed).answer().verdict()).isEqualTo(Verdict.UNRELIABLE);
    }

    private static Goal goal(double level, double within) {
        return new Goal(0, 1, false, level, within, false, 1);
    }

    private CrossingSearch search(Goal goal, long cap, Function<WantedMean, MeanEstimate> mean) {
        CrossingSearch search = new CrossingSearch(goal, CrossingSearch.FIRST_REALIZATIONS, NO_CAP, cap);
        while (!search.wanted().isEmpty()) {
            probes.addAll(search.wanted());
            search.add(search.wanted().stream().map(mean).toList());
        }
        return search;
    }

    /**
     * Each realization is a uniform number, and counts if that is below the probability. The numbers of each doubling
     * are drawn from the least upwards, so only those that count cost time.
     */
    private static Function<WantedMean, MeanEstimate> share(DoubleUnaryOperator probability, long seed) {
        return probe -> {
            double limit = -Math.log1p(-probability.applyAsDouble(probe.value()));
            long hits = 0;
            for (long from = 0, to = CrossingSearch.FIRST_REALIZATIONS; from < probe.realizations(); to *= 2) {
                UniformRandomProvider random = Stream.PLUG_IN.open(seed, from, 0);
                double exponential = 0;
                for (long left = to - from; left > 0; left--, hits++) {
                    exponential -= Math.log1p(-random.nextDouble()) / (double) left;
                    if (exponential >= limit) {
                        break;
                    }
                }
                from = to;
            }
            double count = (double) probe.realizations();
            BinomialInterval interval = BinomialInterval.wilson((double) hits, count);
            return new MeanEstimate(probe.realizations(), (double) hits / count, interval.low(), interval.high(), true);
        };
    }
}
