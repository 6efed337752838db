package io.symbio.job.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.api.Channel;
import io.symbio.api.ChannelModel;
import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.api.OwnArray;
import io.symbio.api.OwnMetric;
import io.symbio.api.Problem;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.system.Layout;
import io.symbio.job.channelfile.ChannelReader;
import io.symbio.job.channelfile.DesignFile;
import io.symbio.job.channelfile.DesignReader;
import io.symbio.job.error.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/** Files of every system's arrays, and the user's code beside them. Each array holds 0, 1, 2, … in the file's order. */
class DeclaredArraysTest {
    private static final Configuration CONF = new Configuration();
    private static final String SURFACE = "direct=5,4,6 surface_forward=5,4,7 surface_backward=5,6,7";
    private static final String TAGS = "direct=5,4,2 forward=5,4,6 backward=5,2,6";
    private static final String METRIC = "metrics={zero: " + Zero.class.getName() + "}";

    @TempDir
    Path folder;

    public static final class Zero implements OwnMetric, ChannelModel {
        @Override
        public double of(Problem truth, Design design, Metrics scores) {
            return 0;
        }

        @Override
        public Channel draw(Problem builtIn) {
            return builtIn.channel();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                SURFACE + "| users=3 | {rx_antennas=2, surface_elements=7, tags=0, tx_antennas=4, users=3}",
                TAGS + "| tag_elements=3 | {rx_antennas=2, tag_elements=3, tags=2, tx_antennas=4}",
                TAGS
                        + " reader_direct=5,4,3 reader_backward=5,3,6 | reader=separate | {reader=separate, reader_antennas=3, rx_antennas=2, tags=6, tx_antennas=4}",
                "direct=5,4 forward=5,4,3 backward=5,3 | tags=3 | {rx_antennas=1, tags=3, tx_antennas=4}",
                "direct=5 forward=5,3 backward=5,3 | seed=1 | {rx_antennas=1, tags=3, tx_antennas=1}",
                "direct=5,4 | tx_antennas=4 | {rx_antennas=1, tags=0, tx_antennas=4}"
            })
    void aFileSetsTheSizes(String arrays, String option, String point) throws IOException {
        Study study = read(write("a.npz", arrays), option);

        assertThat(study.points()).singleElement().hasToString(point);
        assertThat(study.realizations()).isEqualTo(5);
        assertThat(StudyReader.parse(study.toYaml()).points()).isEqualTo(study.points());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                SURFACE
                        + "| users=4 | UN must be a multiple of 4, but is 6 in the channel file. The study needs direct R×M×UN",
                TAGS + "| tag_elements=4 | KQ must be a multiple of 4",
                TAGS + "| users=[1, 2] | has 1. The study needs direct R×M×UN = R×4×4, forward R×M×K = R×4×6",
                TAGS + "| reader=separate | channels: has no array 'reader_direct' that fits",
                TAGS + "| surface_elements=8 | surface_forward R×M×S = R×4×8, but",
                TAGS + " reader_direct=5,4,3 reader_backward=5,3,6 | reader=monostatic | reader_direct R×M×N_r = R×4×4",
                SURFACE + "| tags=2 | tags: contradicts the channel file, which has 0",
                "direct=5,4,6 surface_backward=5,6,7 | seed=1 | has no array 'surface_forward'"
            })
    void aFileThatDoesNotFitGetsTheShapesThatWereExpected(String arrays, String option, String message) {
        assertThatThrownBy(() -> read(write("a.npz", arrays), option))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "direct=5,4 | is read with R = 1 and M = 5",
                "direct=5,4,2 h=5,4,6 g=5,2,6 | no link named forward, and these variables are not read: h, g",
                "direct=5,4,6 surface_forward=5,4,7 surface_back=5,6,7 | or surface_backward, and these variables are not read",
                TAGS + " reader_direct=5,4,3 reader_backward=5,3,6 | no point uses reader_direct, reader_backward"
            })
    void warnsOfWhatItGuessesOrLeavesOut(String arrays, String warning) throws IOException {
        assertThat(read(write("a.npz", arrays)).warnings()).anyMatch(text -> text.contains(warning));
    }

    @Test
    void aPointGetsJustItsArraysWithZerosForALinkThatIsLeftOut() throws IOException {
        Study study = read(write("a.npz", TAGS + " surface_forward=5,4,7"), "surface_elements=[0, 7]", "tags=[0, 6]");

        assertThat(Layout.arrays(channel(study, 0))).containsOnlyKeys("direct");
        assertThat(Layout.arrays(channel(study, 1))).containsOnlyKeys("direct", "forward", "backward");
        assertThat(channel(study, 3).arrays().get("surface_forward").getReal(1, 2))
                .isEqualTo(2 * 28 + 7 + 2);
        assertThat(channel(study, 3).arrays().get("surface_tags").data)
                .hasSize(2 * 6 * 7)
                .containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({
        "a.npz, 'direct=6,4 forward=6,4,3 backward=6,3', 'v=6,4 u=6,4'",
        "a.mat, 'direct=4,6 forward=4,3,6 backward=3,6', 'v=4,6 u=4,6'"
    })
    void theAxisOfOneReceiveAntennaMayBeDropped(String name, String links, String arrays) throws IOException {
        Study study = read(write(name, links));
        DesignFile designs = DesignFile.inspect(
                Locations.onThisMachine(write("d" + name, arrays)),
                study.points().get(0),
                false,
                CONF);

        assertThat(channel(study, 0).direct().data).containsExactly(8, 0, 9, 0, 10, 0, 11, 0);
        assertThat(channel(study, 0).backward().data).containsExactly(6, 0, 7, 0, 8, 0);
        try (DesignReader reader = designs.open(CONF)) {
            assertThat(reader.design(2).design().receivers().numCols).isEqualTo(4);
            assertThat(reader.design(2).design().receivers().data).containsExactly(8, 0, 9, 0, 10, 0, 11, 0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a.npz, 'direct=5,4,2 eve=5,2,3 gain=5,3 m=5 notes=7,7'",
        "a.mat, 'direct=4,2,5 eve=2,3,5 gain=3,5 m=1,5 notes=7,7'"
    })
    void otherArraysReachTheUsersCodeAndLeaveTheHashAlone(String name, String arrays) throws IOException {
        Study plain = read(write(name, arrays));
        Study study = read(write(name, arrays), METRIC);
        Map<String, OwnArray> extra = channel(study, 0).extra();

        assertThat(extra).containsOnlyKeys("eve", "gain", "m");
        assertThat(extra.get("eve").shape()).containsExactly(2, 3);
        assertThat(extra.get("eve").data()[1]).isEqualTo(name.endsWith("npz") ? 13 : 14);
        assertThat(extra.get("gain").shape()).containsExactly(3);
        assertThat(extra.get("m").shape()).isEmpty();
        assertThat(extra.get("m").data()).containsExactly(2);
        assertThat(channel(plain, 0).extra()).isEmpty();
        assertThat(study.inputs().channels().file().contentHash())
                .isEqualTo(plain.inputs().channels().file().contentHash());
    }

    @Test
    void aFilesNameMayHoldAParameter() throws IOException {
        write("nak0.5.npz", TAGS);
        write("nak2.0.npz", TAGS.replace("=5", "=4"));
        Study study = read(folder + "/nak{m}.npz", "own_parameters={m: [0.5, 2]}");
        Study stored = StudyReader.parse(study.toYaml());

        assertThat(stored.ownChannels()).contains("file:" + folder + "/nak{m}.npz");
        assertThat(stored.points())
                .map(point -> stored.inputs().channels().fileOf(point).realizations())
                .containsExactly(5L, 4L);
        assertThat(study.realizations()).isEqualTo(4);
        assertThatThrownBy(() -> read(folder + "/nak{m}.npz", "own_parameters={m: [0.5, 3]}"))
                .hasMessageContaining("nak3.npz: no such channel file");
    }

    @Test
    void aClassMayBeTheChannelModelOrAMetric() {
        Study study = read(
                Zero.class.getName(),
                METRIC,
                "wavelength_m=1",
                "stopping={metric: zero, width: 1, max_realizations: 900}");
        Study stored = StudyReader.parse(study.toYaml());

        assertThat(stored.inputs().sources()).containsKeys("the channel model", "the metric zero");
        assertThat(stored.stopping().orElseThrow().metric().column()).isEqualTo("zero");
        assertThat(stored.needsJars()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            channels: lab.Missing           | channels:
            channels: mine.py               | channels: must be a file or module and a function
            channels: nowhere.MAT           | nowhere.MAT: no such channel file
            metrics: {Rate: lab.Rate}       | metrics.Rate: a name must be
            metrics: {tags: lab.Rate}       | metrics.tags: a parameter or a built-in metric has this name
            metrics: {gap_db: lab.Rate}     | metrics.gap_db: a parameter or a built-in metric has this name
            metrics: {a: java.lang.String}  | OwnMetric
            metrics: {a: secrecy}           | metrics.a: must be a file or module and a function
            metrics: [mine.py:a]            | metrics: must be lines of 'key: value'
            """)
    void refusesCodeThatItCannotUse(String yaml, String message) {
        assertThatThrownBy(() -> StudyReader.parse(yaml))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static Study read(String channels, String... options) {
        return StudyReader.parse("{schemes: random, channels: '" + channels + "'}", options);
    }

    /** Returns realization 2 of one of the points. */
    private static Channel channel(Study study, int index) {
        Point point = study.points().get(index);
        try (ChannelReader reader = study.inputs().channels().fileOf(point).open(CONF)) {
            return reader.at(point).channel(2);
        }
    }

    /** Writes arrays that are given as NAME=SIZE,SIZE, and returns the file's path. */
    private String write(String name, String arrays) throws IOException {
        Path file = folder.resolve(name);
        MatFile mat = Mat5.newMatFile();
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (String array : arrays.split(" ", -1)) {
                String[] words = array.split("[=,]", -1);
                int[] shape =
                        Arrays.stream(words).skip(1).mapToInt(Integer::parseInt).toArray();
                if (name.endsWith(".mat")) {
                    mat.addArray(words[0], counting(shape));
                } else {
                    zip.putNextEntry(new ZipEntry(words[0] + ".npy"));
                    zip.write(npy(shape));
                }
            }
        }
        if (name.endsWith(".mat")) {
            Mat5.writeToFile(mat, file.toFile());
        }
        return file.toString();
    }

    private static Matrix counting(int[] shape) {
        Matrix matrix = Mat5.newMatrix(shape);
        for (int i = 0; i < matrix.getNumElements(); i++) {
            matrix.setDouble(i, i);
        }
        return matrix;
    }

    private static byte[] npy(int[] shape) {
        String header = Arrays.stream(shape)
                .mapToObj(size -> size + ", ")
                .collect(Collectors.joining("", "{'descr': '<f8', 'fortran_order': False, 'shape': (", "), }\n"));
        ByteBuffer npy = ByteBuffer.allocate(
                        10 + header.length() + Arrays.stream(shape).reduce(Double.BYTES, Math::multiplyExact))
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0})
                .putShort((short) header.length())
                .put(header.getBytes(UTF_8));
        for (int i = 0; npy.hasRemaining(); i++) {
            npy.putDouble(i);
        }
        return npy.array();
    }
}
