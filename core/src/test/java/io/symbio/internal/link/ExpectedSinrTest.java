package io.symbio.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.symbio.Fixtures;
import io.symbio.Simulator;
import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.paper.Dense;
import io.symbio.internal.problem.Evaluator;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.random.Stream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.Complex_F64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The closed forms against sampling of the paper's per-symbol SINRs, in physical units. */
class ExpectedSinrTest {
    private static final int SAMPLES = 40_000;
    private static final List<Double> ACTIVITY = List.of(0.5, 0.2, 0.9);
    private static final List<Double> REFLECTION = List.of(0.1, 0.7, 1.0);
    private static final double POWER = 1e-3;
    private static final double NOISE = 1e-2;

    private final Random random = new Random(3);

    @ParameterizedTest
    @CsvSource({
        "1,0,0,ook,commensal",
        "4,0.3,0,ook,commensal",
        "32,0,0.5,ook,commensal",
        "4,0,0,ook,parasitic",
        "4,0.1,0,bpsk,commensal",
        "2,0,0,bpsk,parasitic",
        "4,0,0,qpsk,commensal",
        "2,0,0.3,qpsk,parasitic"
    })
    void theyMatchBruteForce(int length, double residual, double cancellingError, String modulation, String detection) {
        Simulator simulator = Simulator.of(
                1,
                Fixtures.parameters(
                        "tx_antennas",
                        4,
                        "rx_antennas",
                        2,
                        "tags",
                        3,
                        "tx_power_dbm",
                        0,
                        "noise_power_dbm",
                        10,
                        "spreading_length",
                        length,
                        "residual_interference",
                        residual,
                        "per_tag_activity",
                        ACTIVITY,
                        "tag_modulation",
                        modulation,
                        "primary_detection",
                        detection,
                        "per_tag_reflection",
                        REFLECTION));
        Dense direct = Fixtures.gaussian(4, 2, random);
        Dense error = Fixtures.gaussian(4, 2, random).times(cancellingError);
        Dense forward = Fixtures.gaussian(4, 3, random);
        Dense backward = Fixtures.gaussian(2, 3, random);
        Dense v = Fixtures.gaussian(4, 1, random).unit().times(0.9 * Math.sqrt(POWER));
        Dense u = Fixtures.gaussian(2, 4, random).times(1e-170);
        Realization truth =
                Realization.of(simulator.problem(0, new Channel(direct.matrix(), forward.matrix(), backward.matrix())));
        Realization known = Realization.of(
                simulator.problem(0, new Channel(direct.plus(error).matrix(), forward.matrix(), backward.matrix())));

        Metrics metrics = Evaluator.evaluate(truth, known, Design.of(v.matrix(), u.matrix()));

        Dense[] echoes = new Dense[3];
        for (int k = 0; k < 3; k++) {
            echoes[k] = backward.column(k).times(forward.column(k).dot(v)).times(Math.sqrt(REFLECTION.get(k)));
        }
        u = u.times(1e170);
        double[] samples = new double[SAMPLES];
        double[] symbolMean = new double[3];
        double[] symbolPower = new double[3];
        Dense mean = Dense.zero(1, 1);
        for (int j = 0; j < SAMPLES; j++) {
            Dense received = direct.dot(v);
            for (int k = 0; k < 3; k++) {
                Complex_F64 symbol = symbol(modulation, ACTIVITY.get(k));
                received = received.plus(echoes[k].times(symbol));
                symbolMean[k] += symbol.real / SAMPLES;
                symbolPower[k] += symbol.getMagnitude2() / SAMPLES;
            }
            mean = mean.plus(u.column(0).dot(received).times(1.0 / SAMPLES));
            samples[j] =
                    u.column(0).dot(received).power() / (NOISE * u.column(0).power());
        }
        if (detection.equals("commensal")) {
            assertMean(samples, metrics.primarySinr());
        } else {
            double steady = mean.power() / (NOISE * u.column(0).power());
            double varying = Arrays.stream(samples).average().orElseThrow() - steady;
            assertThat(metrics.primarySinr()).isCloseTo(steady / (varying + 1), withinPercentage(4));
        }
        Scene scene = truth.setup.scene();
        for (int k = 0; k < 3; k++) {
            assertThat(scene.mean[k]).isCloseTo(symbolMean[k], within(0.02));
            assertThat(scene.meanPower[k]).isCloseTo(symbolPower[k], within(0.01));
            assertThat(scene.variance[k]).isCloseTo(scene.meanPower[k] - scene.mean[k] * scene.mean[k], within(1e-15));
        }
        for (int k = 0; k < 3; k++) {
            Dense receiver = u.column(k + 1);
            double signal = 0;
            double interference = receiver.dot(error.dot(v)).power();
            for (int j = 0; j < 3; j++) {
                double power = scene.variance[j] * receiver.dot(echoes[j]).power();
                signal += j == k ? power : 0;
                interference += j == k ? 0 : power;
            }
            double noise = NOISE * receiver.power()
                    + residual * receiver.dot(direct.dot(v)).power();
            for (int j = 0; j < SAMPLES; j++) {
                double energy = Fixtures.gaussian(length, 1, random).power() / 2;
                samples[j] = energy * signal / (energy * interference + noise);
            }
            assertMean(samples, metrics.tagSinr()[k]);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ook", "bpsk", "qpsk"})
    void theSamplerHasTheMomentsOfTheTrueSymbols(String modulation) {
        Realization realization =
                Fixtures.realization(0, "tags", 3, "per_tag_activity", ACTIVITY, "tag_modulation", modulation);
        Scene scene = realization.setup.scene();
        SymbolSampler sampler = new SymbolSampler(scene, realization.open(Stream.MINI_BATCH));
        ComplexMatrix moments = sampler.sample(1_000_003).moments();

        assertThat(moments.column(0).re[0]).isOne();
        assertThat(new Dense(moments.toEjml())
                        .minus(new Dense(scene.symbols.moments().toEjml()))
                        .norm())
                .isLessThan(0.006);
        double[] gains = new double[SAMPLES];
        for (int j = 0; j < SAMPLES; j++) {
            double energy = sampler.energy();
            gains[j] = energy / (energy * 0.01 + 1);
        }
        assertMean(gains, scene.symbols.energy().gain(0.01, 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8, 128, 1_000_000})
    void theEnergyLevelsGiveTheGainOfTheTrueEnergy(int spreadingLength) {
        Realization realization = Fixtures.realization(0, "spreading_length", spreadingLength);
        Scene scene = realization.setup.scene();
        Energy levels = Energy.samples(scene.energyLevels);
        for (double interference = 1e-8; interference < 1e8; interference *= 3) {
            assertThat(levels.gain(interference, 1))
                    .isCloseTo(scene.symbols.energy().gain(interference, 1), withinPercentage(0.02));
        }

        double[] gains = new double[SAMPLES];
        new SymbolSampler(scene, realization.open(Stream.MINI_BATCH)).drawEnergyLevels(gains);
        Arrays.setAll(gains, j -> gains[j] / (gains[j] * 0.01 + 1));
        assertMean(gains, levels.gain(0.01, 1));
    }

    @Test
    void aTargetOfFiveDecibelsGivesTheKnownErrorRate() {
        assertThat(BitErrorRate.of(Math.pow(10, 0.5), 0.5)).isCloseTo(5.954e-3, withinPercentage(0.01));
    }

    private Complex_F64 symbol(String modulation, double activity) {
        if (modulation.equals("qpsk")) {
            double phase = Math.PI / 4 + Math.PI / 2 * random.nextInt(4);
            return new Complex_F64(Math.cos(phase), Math.sin(phase));
        }
        return new Complex_F64(random.nextDouble() < activity ? 1 : modulation.equals("ook") ? 0 : -1, 0);
    }

    private static void assertMean(double[] samples, double expected) {
        double mean = 0;
        double square = 0;
        for (double sample : samples) {
            mean += sample / samples.length;
            square += sample * sample / samples.length;
        }
        assertThat(mean).isCloseTo(expected, within(4 * Math.sqrt((square - mean * mean) / samples.length)));
    }
}
