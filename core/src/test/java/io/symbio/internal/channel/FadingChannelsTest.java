package io.symbio.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.symbio.api.Channel;
import io.symbio.internal.parameter.Point;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FadingChannelsTest {
    private static final int SAMPLES = 20_000;
    private static final double STANDARD_ERRORS = 4.5;
    private static final double WAVELENGTH = 0.33;
    private static final double[] TRANSMITTER = {100, 0};
    private static final double[] RECEIVER = {100, 200};
    private static final double[] TAG = {99.3, 198.4};

    /** Tag 0 stands at {@link #TAG}. */
    private static final Map<String, Object> SMALL = Map.of(
            "tx_antennas", 3,
            "rx_antennas", 3,
            "tags", 2,
            "per_tag_x_m", List.of(TAG[0], 100.5),
            "per_tag_y_m", List.of(TAG[1], 199.0));

    private static final Map<String, Object> RICH = Map.of(
            "direct_channel", "rician",
            "forward_channel", "rician",
            "direct_tx_correlation", 0.5,
            "direct_rx_correlation", 0.6,
            "forward_correlation", 0.7,
            "backward_correlation", 0.8);

    @ParameterizedTest
    @CsvSource({
        "direct, rayleigh, 0", "forward, rayleigh, 0", "backward, rayleigh, 0",
        "direct, rician, 3", "forward, rician, 0.5", "backward, rician, 10"
    })
    void gaussianModelsHaveTheirMoments(String link, String model, double k) {
        List<Channel> draws = draws(with(SMALL, Map.of(link + "_channel", model, link + "_k_factor", k)));
        double steady = Math.sqrt(k / (k + 1));
        double phase = lineOfSightPhase(link, 2);
        assertMean(draws, c -> entry(c, link, 2, 0).real, steady * Math.cos(phase));
        assertMean(draws, c -> entry(c, link, 2, 0).imaginary, steady * Math.sin(phase));
        assertMean(draws, c -> entry(c, link, 2, 0).getMagnitude2(), 1);
        assertMean(
                draws,
                c -> Math.pow(entry(c, link, 2, 0).getMagnitude2(), 2),
                (k * k + 4 * k + 2) / Math.pow(k + 1, 2));
        // The scattered part is circular, so only the steady part is left in E[x²].
        assertMean(draws, c -> power(entry(c, link, 2, 0), 2).real, steady * steady * Math.cos(2 * phase));
        assertMean(draws, c -> power(entry(c, link, 2, 0), 2).imaginary, steady * steady * Math.sin(2 * phase));
    }

    @ParameterizedTest
    @CsvSource({"direct, direct_tx_correlation", "forward, forward_correlation", "backward, backward_correlation"})
    void correlationFallsExponentiallyAlongAnArray(String link, String parameter) {
        for (double r : new double[] {0, 0.7}) {
            List<Channel> draws = draws(with(SMALL, Map.of(link + "_channel", "rayleigh", parameter, r)));
            assertCovariance(draws, link, 2, 0, 2, 0, 1);
            assertCovariance(draws, link, 1, 0, 2, 0, r);
            assertCovariance(draws, link, 0, 0, 2, 0, r * r);
            assertCovariance(draws, link, 1, 0, 1, 1, 0);
        }
    }

    @Test
    void directCorrelationIsAKroneckerProduct() {
        List<Channel> draws = draws(with(SMALL, Map.of("direct_tx_correlation", 0.8, "direct_rx_correlation", 0.5)));
        assertCovariance(draws, "direct", 2, 2, 2, 2, 1);
        assertCovariance(draws, "direct", 1, 0, 1, 2, 0.25);
        assertCovariance(draws, "direct", 0, 2, 2, 1, 0.64 * 0.5);
    }

    @Test
    void randomPhaseHasFixedAmplitudeAndIndependentUniformPhases() {
        List<Channel> draws = draws(SMALL);
        assertThat(draws.subList(0, 50))
                .allSatisfy(c ->
                        assertThat(entry(c, "backward", 1, 0).getMagnitude()).isCloseTo(1, within(1e-12)));
        for (int harmonic : new int[] {1, 2, 3, 4, 8}) {
            assertMean(draws, c -> power(entry(c, "backward", 1, 0), harmonic).real, 0);
            assertMean(draws, c -> power(entry(c, "backward", 1, 0), harmonic).imaginary, 0);
        }
        assertCovariance(draws, "backward", 0, 0, 1, 0, 0);
    }

    @Test
    void lineOfSightFollowsTheExactDistanceToEachElement() {
        Channel channel = draw(with(SMALL, Map.of("backward_channel", "line-of-sight", "rx_antennas", 16)), 0);
        for (int n = 0; n < 16; n++) {
            Complex_F64 entry = entry(channel, "backward", n, 0);
            assertThat(entry.real).isCloseTo(Math.cos(lineOfSightPhase("backward", n)), within(1e-10));
            assertThat(entry.imaginary).isCloseTo(Math.sin(lineOfSightPhase("backward", n)), within(1e-10));
        }
    }

    @Test
    void eachLinkHasItsOwnGainsAndExponent() {
        Map<String, Object> scene = new HashMap<>(SMALL);
        scene.putAll(Map.of("tx_gain_db", 10, "rx_gain_db", 20, "tag_gain_db", -10, "wavelength_m", 0.1));
        scene.putAll(Map.of("direct_exponent", 3, "forward_exponent", 4, "backward_exponent", 2.5));
        for (String link : List.of("direct", "forward", "backward")) {
            scene.putAll(Map.of(link + "_channel", "rician", link + "_k_factor", 1e9));
        }
        Channel channel = draw(scene, 0);
        double aperture = Math.pow(0.1 / (4 * Math.PI), 2);
        assertThat(entry(channel.direct(), 0, 0).getMagnitude2())
                .isCloseTo(aperture * 1000 / Math.pow(200, 3), withinPercentage(0.1));
        assertThat(entry(channel.forward(), 0, 0).getMagnitude2())
                .isCloseTo(aperture / Math.pow(distance(TRANSMITTER, 0, TAG), 4), withinPercentage(0.1));
        assertThat(entry(channel.backward(), 0, 0).getMagnitude2())
                .isCloseTo(aperture * 10 / Math.pow(distance(RECEIVER, 0, TAG), 2.5), withinPercentage(0.1));
    }

    /** With random phases, |g|² gives the squared distance: x² + y² for x in [−1, 1] and y in [0.5, 2]. */
    @Test
    void tagsAreUniformAndIndependentInTheirRegion() {
        List<Channel> draws = draws(Map.of("tx_antennas", 1, "rx_antennas", 1, "tags", 2));
        double mean = 1.0 / 3 + 1.75;
        assertMean(draws, c -> squaredDistance(c, 0), mean);
        assertMean(draws, c -> Math.pow(squaredDistance(c, 0), 2), 0.2 + 2 * 1.75 / 3 + (32 - 1.0 / 32) / 7.5);
        assertMean(draws, c -> squaredDistance(c, 0) * squaredDistance(c, 1), mean * mean);
    }

    @Test
    void aLinkOfNoLengthHasUnitGain() {
        Map<String, Object> scene =
                Map.of("tags", 1, "per_tag_x_m", List.of(100), "per_tag_y_m", List.of(200), "tx_y_m", 200);
        Channel channel = draw(with(RICH, scene), 0);
        assertThat(entry(channel.backward(), 0, 0).getMagnitude()).isCloseTo(1, within(1e-12));
        assertThat(values(channel).allMatch(Double::isFinite)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"random-phase", "line-of-sight", "rayleigh", "rician"})
    void aLargerSceneExtendsASmallerOne(String backward) {
        for (Map<String, Object> fading : List.of(Map.<String, Object>of(), RICH)) {
            Map<String, Object> scene = with(fading, Map.of("backward_channel", backward));
            Channel small = draw(with(scene, Map.of("tx_antennas", 5, "rx_antennas", 3, "tags", 2)), 7);
            Channel large = draw(scene, 7);
            assertThat(CommonOps_ZDRM.extract(large.direct(), 0, 5, 0, 3).data).isEqualTo(small.direct().data);
            assertThat(CommonOps_ZDRM.extract(large.forward(), 0, 5, 0, 2).data).isEqualTo(small.forward().data);
            assertThat(CommonOps_ZDRM.extract(large.backward(), 0, 3, 0, 2).data)
                    .isEqualTo(small.backward().data);
        }
    }

    @Test
    void aRealizationDependsOnlyOnSeedIndexAndScene() {
        double[] expected = values(draw(RICH, 5)).toArray();
        Map<String, Object> otherRadio = with(RICH, Map.of("tx_power_dbm", 0, "reflection", 0.7, "activity", 0.2));
        ChannelSource used = FadingChannels.of(Point.of(otherRadio), 1);
        used.channel(9).direct().zero();
        assertThat(values(used.channel(5)).toArray()).isEqualTo(expected);
        assertThat(values(FadingChannels.of(Point.of(RICH), 2).channel(4)).toArray())
                .isNotEqualTo(expected);
    }

    /** Kolmogorov and Smirnov's test, at a level of 1e-4, on entries of each array. */
    @ParameterizedTest
    @ValueSource(strings = {"exponent", "inh-office"})
    void standardNormalsGiveTheDistributionOfTheNumberedRealizations(String pathLoss) {
        FadingChannels source = FadingChannels.of(
                Point.of(with(RICH, Map.of("tx_antennas", 2, "rx_antennas", 2, "tags", 2, "path_loss", pathLoss))), 1);
        Random random = new Random(1);
        int length = source.normals();
        List<Channel> given = Stream.generate(() -> source.channel(DoubleStream.generate(random::nextGaussian)
                        .limit(length)
                        .toArray()))
                .limit(SAMPLES)
                .toList();
        List<Channel> numbered = source.channels(0, SAMPLES);

        for (int entry : new int[] {0, 7, 9, 14, 16, 23}) {
            double[] one = given.stream()
                    .mapToDouble(c -> values(c).toArray()[entry])
                    .sorted()
                    .toArray();
            double[] other = numbered.stream()
                    .mapToDouble(c -> values(c).toArray()[entry])
                    .sorted()
                    .toArray();
            for (int i = 0; i < SAMPLES; i++) {
                int rank = -1 - Arrays.binarySearch(other, one[i]);
                assertThat(Math.abs(rank - i)).isLessThan((int) (2.23 * Math.sqrt(2 * SAMPLES)));
            }
        }
        assertThat(values(source.channel(new double[length])).allMatch(Double::isFinite))
                .isTrue();
    }

    /** Stored results depend on these bits. 100 realizations reach the rare branches of the ziggurat too. */
    @Test
    void drawsKeepTheirGoldenBits() {
        assertThat(List.of(fingerprint(Map.of()), fingerprint(with(RICH, Map.of("backward_channel", "rician")))))
                .containsExactly(535004343, 328348737);
    }

    private static int fingerprint(Map<String, Object> scene) {
        ChannelSource source = FadingChannels.of(Point.of(scene), 1);
        return Arrays.hashCode(LongStream.range(0, 100)
                .mapToObj(source::channel)
                .flatMapToDouble(FadingChannelsTest::values)
                .toArray());
    }

    private static void assertCovariance(
            List<Channel> draws, String link, int row, int column, int otherRow, int otherColumn, double expected) {
        List<Complex_F64> products = draws.stream()
                .map(c -> {
                    Complex_F64 other = entry(c, link, otherRow, otherColumn);
                    return entry(c, link, row, column).times(new Complex_F64(other.real, -other.imaginary));
                })
                .toList();
        assertMean(products, Complex_F64::getReal, expected);
        assertMean(products, Complex_F64::getImaginary, 0);
    }

    private static <T> void assertMean(List<T> draws, ToDoubleFunction<T> statistic, double expected) {
        double[] values = draws.stream().mapToDouble(statistic).toArray();
        double mean = Arrays.stream(values).sum() / values.length;
        double error = Math.sqrt(
                        Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum())
                / values.length;
        assertThat(mean).isCloseTo(expected, within(STANDARD_ERRORS * error + 1e-12));
    }

    /** Returns an entry over the amplitude that the paper's path loss gives to the link's first column. */
    private static Complex_F64 entry(Channel channel, String link, int row, int column) {
        return switch (link) {
            case "direct" -> over(entry(channel.direct(), row, column), pathLoss(200, 3.5));
            case "forward" -> over(entry(channel.forward(), row, column), pathLoss(distance(TRANSMITTER, 0, TAG), 3.5));
            default -> over(entry(channel.backward(), row, column), pathLoss(distance(RECEIVER, 0, TAG), 2));
        };
    }

    private static Complex_F64 entry(ZMatrixRMaj matrix, int row, int column) {
        return new Complex_F64(matrix.getReal(row, column), matrix.getImag(row, column));
    }

    private static Complex_F64 over(Complex_F64 value, double powerGain) {
        return new Complex_F64(value.real / Math.sqrt(powerGain), value.imaginary / Math.sqrt(powerGain));
    }

    private static Complex_F64 power(Complex_F64 value, int exponent) {
        return exponent == 1 ? value : value.times(power(value, exponent - 1));
    }

    private static double squaredDistance(Channel channel, int tag) {
        return pathLoss(1, 2) / entry(channel.backward(), 0, tag).getMagnitude2();
    }

    private static double pathLoss(double distance, double exponent) {
        return WAVELENGTH * WAVELENGTH * Math.pow(10, 1.2) / (16 * Math.PI * Math.PI * Math.pow(distance, exponent));
    }

    /** A wave arrives with the phase −2πd/λ, and the direct and forward matrices hold conjugates. */
    private static double lineOfSightPhase(String link, int row) {
        double path = switch (link) {
            case "direct" -> distance(TRANSMITTER, row, RECEIVER);
            case "forward" -> distance(TRANSMITTER, row, TAG);
            default -> -distance(RECEIVER, row, TAG);
        };
        return 2 * Math.PI * path / WAVELENGTH;
    }

    private static double distance(double[] array, int element, double[] to) {
        return Math.hypot(array[0] + element * WAVELENGTH / 2 - to[0], array[1] - to[1]);
    }

    private static DoubleStream values(Channel channel) {
        return List.of(channel.direct(), channel.forward(), channel.backward()).stream()
                .flatMapToDouble(matrix -> Arrays.stream(matrix.data));
    }

    private static Channel draw(Map<String, Object> scene, long realization) {
        return FadingChannels.of(Point.of(scene), 1).channel(realization);
    }

    private static List<Channel> draws(Map<String, Object> scene) {
        return LongStream.range(0, SAMPLES)
                .mapToObj(FadingChannels.of(Point.of(scene), 1)::channel)
                .toList();
    }

    private static Map<String, Object> with(Map<String, Object> base, Map<String, Object> changes) {
        Map<String, Object> merged = new HashMap<>(base);
        merged.putAll(changes);
        return merged;
    }
}
