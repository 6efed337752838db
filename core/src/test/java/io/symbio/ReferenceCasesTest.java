package io.symbio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.symbio.api.Channel;
import io.symbio.api.Metrics;
import io.symbio.api.Problem;
import io.symbio.internal.problem.Certificate;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.system.Layout;
import io.symbio.internal.utility.Aim;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Thirty-four channels whose expected values come from a separate NumPy implementation. */
class ReferenceCasesTest {
    private static final double SINR_TOLERANCE = 1e-8;
    private static final double BER_TOLERANCE = 1e-6;

    static Stream<Named<Map<?, ?>>> cases() throws IOException {
        return read("/reference-cases.json", 9);
    }

    /** Other modulations, detections and objectives, and passive tags. */
    static Stream<Named<Map<?, ?>>> fieldCases() throws IOException {
        return read("/field-cases.json", 11);
    }

    /** A reader, cancellation, several users, a surface and tags of many elements. */
    static Stream<Named<Map<?, ?>>> networkCases() throws IOException {
        return read("/network-cases.json", 14);
    }

    private static Stream<Named<Map<?, ?>>> read(String resource, int count) throws IOException {
        try (InputStream json = ReferenceCasesTest.class.getResourceAsStream(resource)) {
            List<?> cases = (List<?>) new Load(LoadSettings.builder().build()).loadFromInputStream(json);
            assertThat(cases).hasSize(count);
            return cases.stream().map(one -> Named.of((String) ((Map<?, ?>) one).get("name"), (Map<?, ?>) one));
        }
    }

    @ParameterizedTest
    @MethodSource({"cases", "fieldCases"})
    void baselinesMatch(Map<?, ?> reference) {
        Problem problem = problem(reference, 1);
        Map<?, ?> baselines = (Map<?, ?>) reference.get("baselines");
        assertThat(baselines.isEmpty()).isEqualTo(problem.parameter("utility").equals("least-power"));
        baselines.forEach((name, values) -> {
            Map<?, ?> expected = (Map<?, ?>) values;
            Metrics metrics = problem.evaluate(Simulator.scheme((String) name).design(problem));
            assertClose(metrics.primarySinr(), expected.get("primary_sinr"), SINR_TOLERANCE);
            if (expected.containsKey("tags_awake")) {
                assertThat(metrics.tagsAwake()).isEqualTo(expected.get("tags_awake"));
            }
            for (int k = 0; k < metrics.tagSinr().length; k++) {
                assertClose(metrics.tagSinr()[k], ((List<?>) expected.get("tag_sinr")).get(k), SINR_TOLERANCE);
                assertClose(metrics.tagBer()[k], ((List<?>) expected.get("tag_ber")).get(k), BER_TOLERANCE);
            }
        });
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theBoundIsValidAndTightAndExactReachesTheBestKnown(Map<?, ?> reference) {
        Problem problem = problem(reference, 1e6);
        Metrics exact = problem.evaluate(Simulator.scheme("exact").design(problem));
        if (reference.get("bound") == null) {
            assertThat(problem.primarySinrBound()).isNegative();
            assertThat(exact.targetsMet()).isFalse();
            return;
        }
        double bestKnown = number(reference.get("best_known"));
        assertThat(problem.primarySinrBound())
                .isGreaterThanOrEqualTo(bestKnown)
                .isLessThanOrEqualTo(number(reference.get("bound")) * Math.pow(10, 0.0001));
        assertThat(exact.targetsMet()).isTrue();
        assertThat(exact.primarySinr()).isBetween(bestKnown * Math.pow(10, -0.0005), problem.primarySinrBound());
    }

    @ParameterizedTest
    @MethodSource("fieldCases")
    void eachOtherBoundIsValidAndTightAndExactReachesTheBestKnown(Map<?, ?> reference) {
        Realization problem = Realization.of(problem(reference, 1e6));
        Metrics exact = Fixtures.score("exact", problem);
        Certificate certificate = problem.certify(exact);

        if (reference.get("bound_db") == null) {
            assertThat(certificate.feasibility()).isEqualTo(Certificate.Feasibility.INFEASIBLE);
            assertThat(exact.targetsMet()).isFalse();
            return;
        }
        // In decibels, with the sign that makes more better.
        double sign = problem.parameter("utility").equals("least-power") ? -1 : 1;
        double[] reachedAndBound = switch ((String) problem.parameter("utility")) {
            case "least-power" -> new double[] {-exact.usedPowerDbm(), -certificate.powerBoundDbm()};
            case "max-min" ->
                new double[] {
                    Fixtures.decibels(exact.worstTagSinr()), Fixtures.decibels(certificate.worstTagSinrBound())
                };
            default ->
                new double[] {Fixtures.decibels(exact.primarySinr()), Fixtures.decibels(certificate.primarySinrBound())
                };
        };
        double bestKnown = sign * number(reference.get("best_known_db"));
        assertThat(exact.targetsMet()).isTrue();
        assertThat(reachedAndBound[1]).isBetween(bestKnown, sign * number(reference.get("bound_db")) + 0.001);
        assertThat(reachedAndBound[0]).isBetween(bestKnown - 0.001, reachedAndBound[1]);
    }

    @ParameterizedTest
    @MethodSource("networkCases")
    void aNetworksDesignScoresAsGiven(Map<?, ?> reference) {
        Metrics metrics = network(reference).evaluate(Layout.design(arrays(reference, "design"), Map.of(), 0, true));

        assertClose(metrics.userSinr(), reference.get("user_sinr"));
        assertClose(metrics.tagSinr(), reference.get("tag_sinr"));
        assertClose(metrics.objective(), reference.get("best_known"), SINR_TOLERANCE);
        assertThat(metrics.targetsMet()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("networkCases")
    void aNetworksBoundIsValidAndTightAndExactReachesTheBestKnown(Map<?, ?> reference) {
        Realization problem = network(reference);
        Metrics exact = Fixtures.score("exact", problem);
        double bound = problem.certify(exact).objectiveBound();
        Aim aim = problem.setup.utility().aim;
        double sign = aim.maximizes() ? 1 : -1;
        double bestKnown = number(reference.get("best_known"));
        double slack = aim.unit.startsWith("dB") ? 0.001 : 1e-4 * bestKnown;

        assertThat(exact.targetsMet()).isTrue();
        assertThat(sign * exact.objective()).isGreaterThan(sign * bestKnown - slack);
        if (reference.get("bound") == null) {
            assertThat(bound).isNaN();
        } else {
            assertThat(sign * bound)
                    .isGreaterThanOrEqualTo(Math.max(sign * bestKnown, sign * exact.objective()))
                    .isLessThan(sign * number(reference.get("bound")) + slack);
        }
    }

    private static Realization network(Map<?, ?> reference) {
        Map<String, Object> parameters = new HashMap<>();
        ((Map<?, ?>) reference.get("parameters")).forEach((name, value) -> parameters.put((String) name, value));
        return Realization.of(
                Simulator.of(1, parameters).problem(0, Layout.channel(arrays(reference, "channels"), Map.of())));
    }

    private static Map<String, ZMatrixRMaj> arrays(Map<?, ?> reference, String key) {
        Map<String, ZMatrixRMaj> arrays = new HashMap<>();
        ((Map<?, ?>) reference.get(key)).forEach((name, parts) -> arrays.put((String) name, matrix(parts)));
        return arrays;
    }

    private static Problem problem(Map<?, ?> reference, double psi) {
        Channel channel = new Channel(
                matrix(reference.get("direct")), matrix(reference.get("forward")), matrix(reference.get("backward")));
        Map<String, Object> parameters = new HashMap<>(Map.of(
                "tx_antennas", channel.txAntennas(),
                "rx_antennas", channel.rxAntennas(),
                "tags", channel.tags(),
                "barrier_psi", psi));
        ((Map<?, ?>) reference.get("parameters")).forEach((name, value) -> parameters.put((String) name, value));
        return Simulator.of(1, parameters).problem(0, channel);
    }

    /** Reads rows or a column, of real numbers or as real and imaginary parts. */
    private static ZMatrixRMaj matrix(Object parts) {
        List<?> real = (List<?>) (parts instanceof Map<?, ?> both ? both.get("re") : parts);
        List<?> imaginary = parts instanceof Map<?, ?> both ? (List<?>) both.get("im") : null;
        ZMatrixRMaj matrix = new ZMatrixRMaj(real.size(), real.get(0) instanceof List<?> row ? row.size() : 1);
        for (int i = 0; i < matrix.numRows; i++) {
            for (int j = 0; j < matrix.numCols; j++) {
                matrix.set(i, j, entry(real, i, j), imaginary == null ? 0 : entry(imaginary, i, j));
            }
        }
        return matrix;
    }

    private static double entry(List<?> rows, int i, int j) {
        return number(rows.get(i) instanceof List<?> row ? row.get(j) : rows.get(i));
    }

    private static void assertClose(double[] actual, Object expected) {
        assertThat(actual).hasSameSizeAs((List<?>) expected);
        for (int i = 0; i < actual.length; i++) {
            assertClose(actual[i], ((List<?>) expected).get(i), SINR_TOLERANCE);
        }
    }

    private static void assertClose(double actual, Object expected, double tolerance) {
        assertThat(actual).isCloseTo(number(expected), within(tolerance * number(expected) + 1e-300));
    }

    private static double number(Object value) {
        return ((Number) value).doubleValue();
    }
}
