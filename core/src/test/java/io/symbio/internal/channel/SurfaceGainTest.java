package io.symbio.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.symbio.Fixtures;
import io.symbio.Simulator;
import io.symbio.api.Problem;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A surface between two single antennas, whose direct link is 90 dB weaker than the way by one element. */
class SurfaceGainTest {
    private static final int REALIZATIONS = 400;

    /** The default powers and places: 110 dB of P/σ², 6 dB at each end, and the exponent 2.2 on both ways. */
    private static final double ONE_ELEMENTS_SNR = 1e11
            * Math.pow(10, 1.2)
            * Math.pow(0.33 / (4 * Math.PI), 4)
            / Math.pow(Math.hypot(3, 204) * Math.hypot(3, 4), 2.2);

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 100})
    void alignedElementsInSightGainTheSquareOfTheirNumber(int elements) {
        assertThat(gains("exact", "line-of-sight", elements, 1)[0])
                .isCloseTo(elements * elements, withinPercentage(0.02));
    }

    /** The mean of (Σ|h||g|)² is S + S(S − 1)π²/16, and with random phases that of the sum's power is S. */
    @ParameterizedTest
    @CsvSource({"exact, 16, 164.04", "random-phases, 16, 16"})
    void underRayleighFadingTheMeanGainHasItsClosedForm(String scheme, int elements, double expected) {
        double[] gains = gains(scheme, "rayleigh", elements, REALIZATIONS);
        double mean = Arrays.stream(gains).sum() / REALIZATIONS;
        double error = Math.sqrt(Arrays.stream(gains)
                        .map(gain -> (gain - mean) * (gain - mean))
                        .sum())
                / REALIZATIONS;

        assertThat(mean).isCloseTo(expected, within(3.5 * error));
    }

    private static double[] gains(String scheme, String fading, int elements, int count) {
        Map<String, Object> values = Fixtures.parameters("utility", "primary-rate", "surface_elements", elements);
        values.putAll(Map.of("tx_antennas", 1, "rx_antennas", 1, "tags", 0, "direct_exponent", 8));
        values.putAll(Map.of("surface_forward_channel", fading, "surface_backward_channel", fading));
        Simulator simulator = Simulator.of(1, values);
        return LongStream.range(0, count)
                .mapToDouble(index -> {
                    Problem problem = simulator.problem(index);
                    return Fixtures.score(scheme, problem).primarySinr() / ONE_ELEMENTS_SNR;
                })
                .toArray();
    }
}
