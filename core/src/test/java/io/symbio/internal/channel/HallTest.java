package io.symbio.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.symbio.Fixtures;
import io.symbio.api.Channel;
import io.symbio.internal.parameter.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** 3GPP's path loss as a study meets it: from the transmitter to tags, at 5 GHz and with next to no fading. */
class HallTest {
    private static final int SAMPLES = 10_000;

    /** The office's values are those that ns-3 tests. The factory's are Table 7.4.1-1's formulas, worked in Python. */
    @ParameterizedTest
    @CsvSource({
        "inh-office, 1, 50.8072, 50.8072",
        "inh-office, 10, 63.7630, 73.1894",
        "inh-office, 50, 75.7750, 99.7824",
        "inh-office, 100, 80.9802, 111.3062",
        "inf-dh, 1, 62.7073, 65.5234",
        "inf-dh, 100, 88.1401, 91.4294"
    })
    void lossesMatchThePublishedOnes(String hall, double metres, double clear, double blocked) {
        assertThat(losses(1, hall, metres, "line_of_sight", "always", "shadowing", "none")[0])
                .isCloseTo(clear, within(1e-3));
        assertThat(losses(1, hall, metres, "line_of_sight", "never", "shadowing", "none")[0])
                .isCloseTo(blocked, within(1e-3));
    }

    /** In the factory it is exp(−d/k), with k = 3.1528 m from a height of 8 m, and 2.1827 m below the clutter. */
    @ParameterizedTest
    @CsvSource({
        "inh-office, 4.9, 3, 1.5, 1",
        "inh-office, 30, 3, 1.5, 0.7025",
        "inh-office, 100, 3, 1.5, 0.4244",
        "inf-dh, 3, 8, 1.5, 0.3861",
        "inf-dh, 3, 1.5, 8, 0.3861",
        "inf-dh, 3, 1.5, 1.5, 0.2530",
        "inf-dh, 3, 8, 7, 1"
    })
    void aLineOfSightHasItsProbability(String hall, double metres, double txHeight, double tagHeight, double share) {
        Object[] heights = {"tx_height_m", txHeight, "tag_height_m", tagHeight, "shadowing", "none"};
        double blocked = losses(1, hall, metres, with(heights, "line_of_sight", "never"))[0];
        long clear = Arrays.stream(losses(SAMPLES, hall, metres, heights))
                .filter(loss -> loss < blocked - 0.01)
                .count();

        assertThat((double) clear / SAMPLES).isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / SAMPLES)));
    }

    @ParameterizedTest
    @CsvSource({"inh-office, always, 3", "inh-office, never, 8.03", "inf-dh, always, 4.3", "inf-dh, never, 4"})
    void shadowingIsNormalInDecibels(String hall, String sight, double deviation) {
        double mean = losses(1, hall, 20, "line_of_sight", sight, "shadowing", "none")[0];
        double[] z = Arrays.stream(losses(SAMPLES, hall, 20, "line_of_sight", sight))
                .map(loss -> (loss - mean) / deviation)
                .toArray();

        assertThat(Arrays.stream(z).sum() / SAMPLES).isCloseTo(0, within(4 / Math.sqrt(SAMPLES)));
        assertThat(Arrays.stream(z).map(x -> x * x).sum() / SAMPLES).isCloseTo(1, within(4 * Math.sqrt(2.0 / SAMPLES)));
    }

    @Test
    void aNodesAntennasShareTheirShadowAndTwoTagsDoNot() {
        Channel channel = source(
                        "inh-office",
                        20,
                        "tx_antennas",
                        2,
                        "tags",
                        2,
                        "per_tag_x_m",
                        List.of(100, 100),
                        "per_tag_y_m",
                        List.of(20, 20))
                .channel(0);

        assertThat(loss(channel, 1, 0)).isCloseTo(loss(channel, 0, 0), within(1e-3));
        assertThat(loss(channel, 0, 1)).isNotCloseTo(loss(channel, 0, 0), within(0.1));
    }

    private static double[] losses(int count, String hall, double metres, Object... changes) {
        return source(hall, metres, changes).channels(0, count).stream()
                .mapToDouble(channel -> loss(channel, 0, 0))
                .toArray();
    }

    /** The two antennas gain 6 dB each. */
    private static double loss(Channel channel, int antenna, int tag) {
        return 12
                - 20
                        * Math.log10(Math.hypot(
                                channel.forward().getReal(antenna, tag),
                                channel.forward().getImag(antenna, tag)));
    }

    private static ChannelSource source(String hall, double metres, Object... changes) {
        Map<String, Object> values = Fixtures.parameters("path_loss", hall, "wavelength_m", 0.299792458 / 5);
        values.putAll(Map.of("tx_antennas", 1, "rx_antennas", 1, "tags", 1));
        values.putAll(Map.of("per_tag_x_m", List.of(100), "per_tag_y_m", List.of(metres)));
        values.putAll(Map.of("forward_channel", "rician", "forward_k_factor", 1e9));
        values.putAll(Fixtures.parameters(changes));
        return FadingChannels.of(Point.of(values), 1);
    }

    private static Object[] with(Object[] pairs, Object... more) {
        return Stream.concat(Arrays.stream(pairs), Arrays.stream(more)).toArray();
    }
}
