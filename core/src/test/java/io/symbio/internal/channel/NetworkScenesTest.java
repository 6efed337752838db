package io.symbio.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.symbio.Fixtures;
import io.symbio.api.Channel;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The links of a reader, several users, a surface and tags with many elements. */
class NetworkScenesTest {
    private static final double WAVELENGTH = 0.33;
    private static final int SAMPLES = 4000;

    /** Every node has two elements, and there are two users and two tags. */
    private static Map<String, Object> everyone(Object... changes) {
        Map<String, Object> values = Fixtures.parameters("reader", "separate", "users", 2, "tags", 2);
        List.of("tx_antennas", "rx_antennas", "reader_antennas", "tag_elements", "surface_elements")
                .forEach(size -> values.put(size, 2));
        values.putAll(Fixtures.parameters(changes));
        return values;
    }

    /** The last entry of each array joins the second elements of its last two nodes. */
    @ParameterizedTest
    @CsvSource({
        "direct,           100,   0, 120,  30, 1,  3, 3.1",
        "forward,          100,   0,  93,  16, 1,  4, 3.2",
        "backward,         120,  30,  93,  16, -1, 5, 2.3",
        "reader_direct,    100,   0,  80,  20, 1,  3, 3.1",
        "reader_backward,   80,  20,  93,  16, -1, 5, 2.3",
        "surface_forward,  100,   0, 105,  40, 1,  6, 2.4",
        "surface_backward, 120,  30, 105,  40, -1, 7, 2.5",
        "surface_reader,    80,  20, 105,  40, -1, 7, 2.5",
        "surface_tags,      93,  16, 105,  40, -1, 8, 2.5"
    })
    void eachLinkHasTheLossAndThePhaseOfItsPath(
            String name, double x, double y, double otherX, double otherY, int sign, double gainDb, double exponent) {
        Map<String, Object> scene = everyone("tag_shift_x_m", 3, "tag_shift_y_m", -4);
        scene.putAll(Map.of("per_user_x_m", List.of(110, 120), "per_user_y_m", List.of(35, 30)));
        scene.putAll(Map.of("per_tag_x_m", List.of(95, 90), "per_tag_y_m", List.of(10, 20)));
        scene.putAll(Map.of("reader_x_m", 80, "reader_y_m", 20, "surface_x_m", 105, "surface_y_m", 40));
        scene.putAll(Map.of("tx_gain_db", 1, "rx_gain_db", 2, "tag_gain_db", 3, "surface_gain_db", 5));
        scene.putAll(Map.of("direct_exponent", 3.1, "forward_exponent", 3.2, "backward_exponent", 2.3));
        scene.putAll(
                Map.of("surface_forward_exponent", 2.4, "surface_backward_exponent", 2.5, "surface_k_factor", 1e9));
        for (String link : List.of("direct", "forward", "backward")) {
            scene.putAll(Map.of(link + "_channel", "rician", link + "_k_factor", 1e9));
        }
        double[] data = arrays(scene, 0).get(name).data;

        double distance = Math.hypot(x - otherX, y - otherY);
        double amplitude = WAVELENGTH / (4 * Math.PI) * Math.pow(10, gainDb / 20) / Math.pow(distance, exponent / 2);
        double phase = sign * 2 * Math.PI * distance / WAVELENGTH;
        assertThat(data[data.length - 2] / amplitude).isCloseTo(Math.cos(phase), within(1e-3));
        assertThat(data[data.length - 1] / amplitude).isCloseTo(Math.sin(phase), within(1e-3));
    }

    /** Two entries that shared their random numbers would have the same phase. */
    @Test
    void noTwoEntriesFadeAlike() {
        Map<String, ZMatrixRMaj> arrays =
                arrays(everyone("surface_forward_channel", "rayleigh", "surface_backward_channel", "rayleigh"), 0);
        List<Float> slopes = new ArrayList<>();
        for (ZMatrixRMaj array : arrays.values()) {
            for (int i = 0; i < array.data.length; i += 2) {
                slopes.add((float) (array.data[i] / array.data[i + 1]));
            }
        }
        assertThat(arrays).hasSameSizeAs(Layout.CHANNEL);
        assertThat(slopes).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"exponent", "inf-dh"})
    void moreNodesAndElementsLeaveTheOthersAsTheyWere(String pathLoss) {
        Map<String, ZMatrixRMaj> paper =
                arrays(Map.of("tx_antennas", 2, "rx_antennas", 2, "tags", 2, "path_loss", pathLoss), 3);
        Map<String, ZMatrixRMaj> small = arrays(everyone("path_loss", pathLoss), 3);
        Map<String, ZMatrixRMaj> large = arrays(
                everyone("path_loss", pathLoss, "users", 3, "tags", 5, "reader_antennas", 4, "surface_elements", 7), 3);

        small.forEach((name, array) -> assertThat(
                        CommonOps_ZDRM.extract(large.get(name), 0, array.numRows, 0, array.numCols).data)
                .isEqualTo(array.data));
        assertThat(CommonOps_ZDRM.extract(small.get("direct"), 0, 2, 0, 2).data).isEqualTo(paper.get("direct").data);
        for (String name : List.of("forward", "backward")) {
            assertThat(small.get(name).getReal(1, 2)).isEqualTo(paper.get(name).getReal(1, 1));
        }
    }

    @Test
    void aMonostaticReaderHearsTheWayOutReversedAndItself() {
        Map<String, Object> scene = everyone("reader", "monostatic", "tx_antennas", 64, "self_interference_db", -30);
        Map<String, ZMatrixRMaj> arrays = arrays(scene, 0);

        Map.of("reader_backward", "forward", "surface_reader", "surface_forward")
                .forEach((back, out) -> {
                    double[] expected = arrays.get(out).data.clone();
                    Arrays.setAll(expected, i -> i % 2 == 0 ? expected[i] : -expected[i]);
                    assertThat(arrays.get(back).data).isEqualTo(expected);
                });
        assertThat(Arrays.stream(arrays.get("reader_direct").data)
                                .map(x -> x * x)
                                .sum()
                        / (64 * 64))
                .isCloseTo(1e-3, within(4e-3 / 64));
    }

    @ParameterizedTest
    @CsvSource({"primary, 0, 0", "separate, 0, 3", "monostatic, 0, 3", "monostatic, 2, 0", "primary, 2, 3"})
    void aSceneHasTheArraysThatItsSystemDeclares(String reader, int tags, int surface) {
        Point point = Point.of(everyone("reader", reader, "tags", tags, "surface_elements", surface, "tx_antennas", 5));
        FadingChannels source = FadingChannels.of(point, 1);
        for (Channel channel : List.of(source.channel(0), source.channel(new double[source.normals()]))) {
            Map<String, ZMatrixRMaj> arrays = Layout.arrays(channel);
            assertThat(arrays).hasSameSizeAs(Layout.channelArrays(point));
            for (NamedArray declared : Layout.channelArrays(point)) {
                assertThat(arrays.get(declared.name()).numRows)
                        .isEqualTo(declared.rows().length(point));
                assertThat(arrays.get(declared.name()).numCols)
                        .isEqualTo(declared.columns().length(point));
            }
        }
    }

    @Test
    void usersStandInTheirRegionOrElseAroundTheFirst() {
        Map<String, Object> around = everyone("per_user_x_m", List.of(100, 100));
        assertUniform(distances(around, 0), 200, 200);
        assertUniform(distances(around, 1), 190, 210);

        around.putAll(Map.of("user_y_min_m", 20, "user_y_max_m", 50));
        assertUniform(distances(around, 0), 20, 50);
        assertUniform(distances(around, 1), 20, 50);
    }

    /** Returns a user's distances from the transmitter, read off a link that hardly fades. */
    private static DoubleSummaryStatistics distances(Map<String, Object> scene, int user) {
        Point point = Point.of(scene)
                .with(Map.of(
                        "direct_channel",
                        "rician",
                        "direct_k_factor",
                        1e9,
                        "direct_exponent",
                        2,
                        "surface_elements",
                        0));
        return FadingChannels.of(point, 1).channels(0, SAMPLES).stream()
                .mapToDouble(channel -> Math.hypot(
                        channel.direct().getReal(0, 2 * user), channel.direct().getImag(0, 2 * user)))
                .map(amplitude -> WAVELENGTH / (4 * Math.PI) * Math.pow(10, 0.6) / amplitude)
                .summaryStatistics();
    }

    private static void assertUniform(DoubleSummaryStatistics values, double least, double greatest) {
        assertThat(values.getMin()).isCloseTo(least, within(0.1));
        assertThat(values.getMax()).isCloseTo(greatest, within(0.1));
        assertThat(values.getAverage())
                .isCloseTo((least + greatest) / 2, within(0.01 + 4 * (greatest - least) / Math.sqrt(12 * SAMPLES)));
    }

    private static Map<String, ZMatrixRMaj> arrays(Map<String, Object> scene, long realization) {
        return Layout.arrays(FadingChannels.of(Point.of(scene), 1).channel(realization));
    }
}
