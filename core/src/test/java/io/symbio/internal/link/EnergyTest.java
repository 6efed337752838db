package io.symbio.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnergyTest {
    private static final double PERCENT = 1e-9;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, 9, 30, 128, 5000, 1_000_000})
    void theGainMatchesTheExponentialIntegral(int length) {
        Energy energy = Energy.gamma(length);
        assertThat(energy.gain(0, 2)).isCloseTo(length / 2.0, withinPercentage(PERCENT));
        assertThat(energy.gain(1e20, 1)).isCloseTo(1e-20, withinPercentage(PERCENT));
        for (double z : new double[] {0.01, 0.3, 1, 50, 1e6}) {
            // E[x / (x + z)] = L e^z E_{L+1}(z).
            double exact = length * scaledExponentialIntegral(length + 1, z);
            assertThat(energy.gain(1, z)).isCloseTo(exact, withinPercentage(PERCENT));
        }
    }

    @Test
    void theNormalTailMatchesCommonsStatistics() {
        for (double x = -6; x < 37; x += 0.173) {
            assertThat(BitErrorRate.tail(x))
                    .isCloseTo(NormalDistribution.of(0, 1).survivalProbability(x), withinPercentage(PERCENT));
        }
    }

    @Test
    void withoutASignalTheDetectorGuessesTheLikelierBit() {
        assertThat(BitErrorRate.of(0, 0.3)).isEqualTo(0.3);
        assertThat(BitErrorRate.of(1e-20, 0.7)).isCloseTo(0.3, withinPercentage(PERCENT));
        assertThat(BitErrorRate.of(1e300, 0.7)).isZero();
    }

    /** e^z E_n(z), by its continued fraction, summed from the tail. */
    private static double scaledExponentialIntegral(int order, double z) {
        double tail = 0;
        for (int i = 20_000; i > 0; i--) {
            tail = -i * (order - 1.0 + i) / (z + order + 2 * i + tail);
        }
        return 1 / (z + order + tail);
    }
}
