package io.symbio.internal.bspd;

import static io.symbio.Fixtures.decibels;
import static io.symbio.Fixtures.quantile;
import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.Simulator;
import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.link.Choices;
import io.symbio.internal.link.Scene;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.scheme.RoomTest;
import io.symbio.internal.search.Search;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * BSPD ends where {@code exact} does, in the hard scenes and in their tails. With {@code -Dsymbio.realizations=1000}
 * every scene runs on that many, and prints its row of the table in docs/bspd.md.
 */
class BspdOptimumTest {
    private static final Integer REALIZATIONS = Integer.getInteger("symbio.realizations");

    /** A row of that table, in its order: shares in percent, and the median and the tail in dB behind {@code exact}. */
    private record Row(double met, double median, double tail, double far, double converged, double flat) {}

    @ParameterizedTest
    @CsvSource({
        "200, barrier_psi=1, 100.0, 0.0000, 0.001, 0.0, 99.7, 100.0",
        "250, rx_antennas=4, 99.8, 0.0001, 0.050, 0.3, 82.4, 100.0",
        "150, tx_power_dbm=0, 99.9, 0.0003, 0.097, 0.2, 73.0, 99.8",
        "250, rx_antennas=4 barrier_psi=1e4, 99.8, 0.0001, 0.036, 0.3, 82.3, 99.8",
        "150, tx_power_dbm=0 barrier_psi=1e4, 99.9, 0.0000, 0.066, 0.1, 74.7, 99.9",
        "150, backward_channel=line-of-sight, 100.0, 0.0000, 0.001, 0.0, 95.8, 99.9",
        "20, tags=16 tx_power_dbm=15, 100.0, 0.0001, 0.048, 0.0, 86.5, 99.2",
        "60, residual_interference=0.01 tx_power_dbm=5, 100.0, 0.0000, 0.002, 0.0, 96.9, 99.7",
        "60, reader=separate, 100.0, 0.0001, 0.022, 0.5, 86.7, 99.9",
        "40, reader=monostatic tx_antennas=16 tag_shift_y_m=-182 self_interference_db=-50 residual_interference=1e-6, 100.0, 0.0000, 0.030, 0.0, 87.4, 99.9",
        "150, tag_decoding=sic rx_antennas=4 tx_power_dbm=5, 99.6, 0.0005, 0.129, 0.8, 59.1, 100.0",
        "40, tag_decoding=sic sic_residual=0.01 rx_antennas=2 tx_power_dbm=12, 100.0, 0.0004, 0.225, 1.2, 49.2, 100.0",
        "60, utility=primary-rate tx_power_dbm=0, 99.9, 0.0001, 0.086, 0.1, 72.7, 99.7",
        "60, utility=energy-efficiency tx_power_dbm=30 rx_antennas=4, 100.0, 0.0000, 0.005, 0.0, 85.3, 100.0"
    })
    void inAHardScene(
            int count,
            String parameters,
            double met,
            double median,
            double tail,
            double far,
            double converged,
            double flat) {
        check(
                parameters,
                count,
                new Row(met, median, tail, far, converged, flat),
                i -> BspdFixtures.parameters(parameters));
    }

    @Test
    void atRandomSizes() {
        check("random sizes", 200, new Row(99.7, 0.0000, 0.001, 0.3, 95.9, 100.0), i -> {
            SplittableRandom random = new SplittableRandom(20_201_221L + i);
            return BspdFixtures.parameters(String.format(
                    Locale.ROOT,
                    "tx_antennas=%d rx_antennas=%d tags=%d tx_power_dbm=%.1f target_sinr_db=%.1f barrier_psi=%d"
                            + " spreading_length=%d",
                    1 + random.nextInt(1 << random.nextInt(2, 8)),
                    1 + random.nextInt(1 << random.nextInt(2, 6)),
                    random.nextInt(1, 11),
                    random.nextDouble(5, 40),
                    random.nextDouble(-8, 8),
                    1 << random.nextInt(17),
                    1 << random.nextInt(4, 9)));
        });
    }

    @Test
    void inRandomSystems() {
        check("random systems", 120, new Row(100.0, 0.0000, 0.155, 1.6, 87.4, 100.0), i -> {
            SplittableRandom random = new SplittableRandom(20_261_224L + i);
            return BspdFixtures.parameters(String.join(
                    " ",
                    "tx_antennas=" + random.nextInt(1, 17),
                    "rx_antennas=" + random.nextInt(1, 9),
                    "tags=" + random.nextInt(1, 6),
                    "tx_power_dbm=" + random.nextInt(15, 50),
                    "target_sinr_db=" + random.nextInt(-8, 8),
                    oneOf(
                            random,
                            "",
                            "reader=separate",
                            "reader=monostatic tag_shift_y_m=-170 self_interference_db=-50"),
                    oneOf(random, "", "tag_decoding=sic", "tag_decoding=sic sic_residual=0.1"),
                    oneOf(random, "", "utility=primary-rate", "utility=energy-efficiency"),
                    oneOf(random, "", "residual_interference=1e-6"),
                    oneOf(random, "", "primary_detection=parasitic"),
                    oneOf(random, "", "tag_modulation=bpsk", "tag_modulation=qpsk"),
                    oneOf(random, "", "tag_sensitivity_dbm=-75", "primary_target_sinr_db=20")));
        });
    }

    private static String oneOf(SplittableRandom random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** The room's points that BSPD serves, each also with a primary target that often binds. */
    static Stream<Named<Map<String, Object>>> room() throws IOException {
        return RoomTest.points().stream()
                .map(Named::getPayload)
                .filter(point -> !point.containsKey("utility")
                        && point.get("reflection_control").equals("fixed"))
                .flatMap(point -> {
                    Map<String, Object> withTarget = new HashMap<>(point);
                    withTarget.put("primary_target_sinr_db", 56);
                    return Stream.of(Named.of(name(point), point), Named.of(name(point) + ", 56 dB", withTarget));
                });
    }

    @ParameterizedTest
    @MethodSource("room")
    void inTheRoom(Map<String, Object> point, TestInfo test) {
        check(test.getDisplayName(), 20, new Row(100.0, 0.0000, 0.017, 0.0, 95.5, 99.6), i -> point);
    }

    private static String name(Map<String, Object> point) {
        return point.get("tag_modulation") + ", " + point.get("primary_detection");
    }

    /** At the optimum a tag's margin is 1/(ψ λ), and λ hardly depends on ψ. */
    @Test
    void theMarginShrinksInProportionToPsi() {
        for (int i = 0; i < 10; i++) {
            double ratio = margin(i, "1e2") / margin(i, "1e4");
            assertThat(ratio).isBetween(50.0, 200.0);
            assertThat(margin(i, "1e6")).isPositive().isLessThan(margin(i, "1e4") / 3);
        }
    }

    /** In these, the feasibility phase ends over 8 dB below the optimum, where the primary's gradient is steep. */
    @ParameterizedTest
    @ValueSource(ints = {71, 178, 230, 343, 393, 650})
    void aStartThatStarvesThePrimaryLinkStillReachesTheOptimum(int index) {
        Realization realization = BspdFixtures.realization(index, "rx_antennas=4 barrier_psi=1e4");
        Metrics exact = realization.evaluate(Simulator.scheme("exact").design(realization));
        Metrics bspd = realization.evaluate(Simulator.scheme("bspd").design(realization));
        assertThat(bspd.targetsMet()).isTrue();
        assertThat(decibels(exact.primarySinr() / bspd.primarySinr())).isLessThan(0.5);
    }

    /** At 60 dB a step of v can bring back an echo that u_s had nulled. That once made the next step of u_s overflow. */
    @Test
    void aSuddenRiseOfTheInterferenceDoesNotEndTheRun() {
        Realization realization = BspdFixtures.realization(
                47,
                "tx_antennas=13 rx_antennas=4 tags=5 tx_power_dbm=49 target_sinr_db=-8 primary_detection=parasitic tag_modulation=qpsk");
        Metrics start = realization.score(BspdFixtures.run(realization).start.quantities());
        Metrics bspd = realization.evaluate(Simulator.scheme("bspd").design(realization));
        assertThat(decibels(bspd.primarySinr() / start.primarySinr())).isGreaterThan(10);
    }

    @Test
    void aRunThatIsCutShortDoesNotSayConverged() {
        for (int i = 0; i < 20; i++) {
            Realization realization = BspdFixtures.realization(i, "tx_power_dbm=3 max_iterations=2");
            realization.startJournal(true, false);
            Design design = Simulator.scheme("bspd").design(realization);
            assertThat(design.converged()).isEqualTo(realization.journal().maxMinDesign());
        }
    }

    private static double margin(int index, String psi) {
        Realization realization = BspdFixtures.realization(index, "tx_power_dbm=5 barrier_psi=" + psi);
        return realization
                        .evaluate(Simulator.scheme("bspd").design(realization))
                        .worstTagSinr()
                - Math.sqrt(10);
    }

    private static void check(String name, int usualCount, Row published, IntFunction<Map<String, Object>> parameters) {
        List<Realization> realizations = IntStream.range(0, REALIZATIONS == null ? usualCount : REALIZATIONS)
                .mapToObj(
                        i -> Realization.of(Simulator.of(1, parameters.apply(i)).problem(i)))
                .toList();
        List<Supplier<Design>> designs = Simulator.scheme("bspd").designBatch(realizations);
        List<Double> behind = new ArrayList<>();
        List<Double> ascentGains = new ArrayList<>();
        for (int i = 0; i < realizations.size(); i++) {
            Realization realization = realizations.get(i);
            Metrics exact = realization.evaluate(Simulator.scheme("exact").design(realization));
            Design design = designs.get(i).get();
            Metrics bspd = realization.evaluate(design);
            if (exact.targetsMet()) {
                behind.add(bspd.targetsMet() ? lead(realization, exact, bspd) : Double.POSITIVE_INFINITY);
            }
            if (bspd.targetsMet() && design.converged()) {
                ascentGains.add(lead(realization, ascend(realization, design), bspd));
            }
        }

        double met = share(behind, Double.MAX_VALUE);
        double median = quantile(behind.stream().mapToDouble(x -> x), 0.5);
        if (REALIZATIONS != null) {
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %.1f%% | %.4f, %.3f | %.1f%% | %.1f%% | %.1f%% |%n",
                    name,
                    behind.size(),
                    100 * met,
                    median,
                    quantile(behind.stream().mapToDouble(x -> x), 0.95),
                    100 * (1 - share(behind, 1)),
                    100.0 * ascentGains.size() / behind.size(),
                    100 * share(ascentGains, 0.05));
        }
        int count = behind.size();
        assertShare(met, count, published.met());
        assertShare(share(behind, published.median() + 0.00005), count, 50);
        assertShare(share(behind, published.tail() + 0.0005), count, 95);
        assertShare(share(behind, 1), count, 100 - published.far());
        assertShare((double) ascentGains.size() / count, count, published.converged());
        assertShare(share(ascentGains, 0.05), ascentGains.size(), published.flat());
    }

    /** Allows for the table's rounding and, on fewer realizations than it has, for three standard errors. */
    private static void assertShare(double share, int count, double publishedPercent) {
        double least = (publishedPercent - 0.05) / 100;
        boolean whole = REALIZATIONS != null && REALIZATIONS == 1000;
        assertThat(share).isGreaterThanOrEqualTo(whole ? least : least - 3 * Math.sqrt(least * (1 - least) / count));
    }

    /** Climbs from a design to its own local optimum, on the exact expectations. */
    private static Metrics ascend(Realization realization, Design design) {
        Search search = new Search(realization.reduced().link, realization.setup.utility());
        Scene scene = search.link.scene;
        // A hair inside the budget, where the power is chosen.
        ComplexMatrix transmit = ComplexMatrix.of(design.transmit(), (1 - 1e-9) / Math.sqrt(scene.powerBudget));
        double[] start =
                search.response.variables.point(Choices.of(realization.reduced().project(transmit), scene));
        return realization.score(search.climb(start).quantities());
    }

    /** Returns in dB how much better one design is: in its energy efficiency if that is the aim, or else its primary SINR. */
    private static double lead(Realization realization, Metrics better, Metrics other) {
        return realization.parameter("utility").equals("energy-efficiency")
                ? decibels(better.objective() / other.objective())
                : decibels(better.primarySinr() / other.primarySinr());
    }

    private static double share(List<Double> values, double atMost) {
        return (double) values.stream().filter(value -> value <= atMost).count() / values.size();
    }
}
