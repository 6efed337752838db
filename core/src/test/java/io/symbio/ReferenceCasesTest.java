package io.symbio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.symbio.api.Channel;
import io.symbio.api.Metrics;
import io.symbio.api.Problem;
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

/** Nine channels whose expected values come from a separate NumPy implementation. */
class ReferenceCasesTest {
    private static final double SINR_TOLERANCE = 1e-8;
    private static final double BER_TOLERANCE = 1e-6;

    static Stream<Named<Map<?, ?>>> cases() throws IOException {
        try (InputStream json = ReferenceCasesTest.class.getResourceAsStream("/reference-cases.json")) {
            List<?> cases = (List<?>) new Load(LoadSettings.builder().build()).loadFromInputStream(json);
            assertThat(cases).hasSize(9);
            return cases.stream().map(one -> Named.of((String) ((Map<?, ?>) one).get("name"), (Map<?, ?>) one));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void baselinesMatch(Map<?, ?> reference) {
        Problem problem = problem(reference, 1);
        Map<?, ?> baselines = (Map<?, ?>) reference.get("baselines");
        assertThat(baselines).hasSize(3);
        baselines.forEach((name, values) -> {
            Map<?, ?> expected = (Map<?, ?>) values;
            Metrics metrics = problem.evaluate(Simulator.scheme((String) name).design(problem));
            assertClose(metrics.primarySinr(), expected.get("primary_sinr"), SINR_TOLERANCE);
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

    private static ZMatrixRMaj matrix(Object parts) {
        List<?> real = (List<?>) ((Map<?, ?>) parts).get("re");
        List<?> imaginary = (List<?>) ((Map<?, ?>) parts).get("im");
        ZMatrixRMaj matrix = new ZMatrixRMaj(real.size(), ((List<?>) real.get(0)).size());
        for (int i = 0; i < matrix.numRows; i++) {
            for (int j = 0; j < matrix.numCols; j++) {
                matrix.set(i, j, number(((List<?>) real.get(i)).get(j)), number(((List<?>) imaginary.get(i)).get(j)));
            }
        }
        return matrix;
    }

    private static void assertClose(double actual, Object expected, double tolerance) {
        assertThat(actual).isCloseTo(number(expected), within(tolerance * number(expected) + 1e-300));
    }

    private static double number(Object value) {
        return ((Number) value).doubleValue();
    }
}
