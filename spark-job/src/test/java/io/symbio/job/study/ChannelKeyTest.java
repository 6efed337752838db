package io.symbio.job.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.internal.parameter.Point;
import io.symbio.job.error.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelKeyTest {
    private static final Configuration CONF = new Configuration();

    @TempDir
    Path folder;

    private Path channels;

    /** Five realizations with M = 3, N = 2 and K = 1, every gain 1. */
    @BeforeEach
    void writeChannels() throws IOException {
        channels = Files.createDirectories(folder.resolve("my data")).resolve("a b.npz");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(channels))) {
            writeOnes(zip, "direct", 3, 2);
            writeOnes(zip, "forward", 3, 1);
            writeOnes(zip, "backward", 2, 1);
        }
    }

    @Test
    void theFileLiesRelativeToTheStudyAndSetsTheSizes() throws IOException {
        Study study = read("parameters: {tags: 1}");

        assertThat(study.ownChannels()).contains("file:" + channels);
        assertThat(study.realizations()).isEqualTo(5);
        assertThat(study.points()).containsExactly(Point.of(Map.of("tx_antennas", 3, "rx_antennas", 2, "tags", 1)));
        assertThat(study.warnings()).isNotEmpty().allMatch(warning -> warning.contains("a b.npz"));
        assertThat(StudyReader.parse(study.toYaml()).points()).isEqualTo(study.points());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parameters: {tx_antennas: 64}      | tx_antennas: contradicts the channel file, which has 3
            sweeps: {a: {tags: [1, 2]}}        | tags: contradicts the channel file, which has 1
            parameters: {wavelength_m: 0.1}    | wavelength_m: has no meaning beside
            realizations: 6                    | realizations: is 6, but the channel file holds only 5
            stopping: {metric: primary_rate, width: 1, max_realizations: 6} | stopping.max_realizations: is 6, but
            """)
    void refusesWhatContradictsTheFile(String line, String message) {
        assertThatThrownBy(() -> read(line))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("study.yaml:2: " + message);
    }

    @Test
    void setTakesAPathAsTyped() throws IOException {
        Path other = Files.copy(channels, folder.resolve("run #2.npz"));

        assertThat(StudyReader.parse("", "channels=" + other)
                        .inputs()
                        .channels()
                        .file()
                        .realizations())
                .isEqualTo(5);
    }

    @Test
    void aStoredStudyOpensWithoutItsChannelFile() throws IOException {
        Study study = read("");
        Path stored = Files.writeString(folder.resolve("stored.yaml"), study.toYaml());
        Files.delete(channels);

        Study again = StudyReader.readStored(Locations.onThisMachine(stored.toString()), CONF);

        assertThat(again.points()).isEqualTo(study.points());
        assertThatThrownBy(again::inputs)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("channels: " + channels + ": no such channel file");
    }

    @Test
    void aStoppingRuleStopsEarlyOnlyInAFileThatIsSaidToBeShuffled() throws IOException {
        String rule = "realizations: 2\nstopping: {metric: primary_rate, width: 9, max_realizations: 5}\n";
        Study ordered = read(rule);
        Study shuffled = read(rule + "channel_order: random");

        assertThat(ordered.realizations()).isEqualTo(5);
        assertThat(ordered.warnings()).anyMatch(warning -> warning.contains("runs to max_realizations"));
        assertThat(StudyReader.parse(shuffled.toYaml()).realizations()).isEqualTo(2);
        assertThat(shuffled.warnings()).noneMatch(warning -> warning.contains("order"));
        assertThat(read("realizations: 3").warnings()).anyMatch(warning -> warning.contains("only the first 3 of"));
    }

    @Test
    void twoDotsLeaveALinkedFolderAsTheSystemDoes() throws IOException {
        read("");
        Path elsewhere =
                Files.createDirectories(folder.resolve("elsewhere/my data")).getParent();
        Files.writeString(elsewhere.resolve("my data/a b.npz"), "a decoy");
        Path link = Files.createSymbolicLink(elsewhere.resolve("link"), folder.resolve("studies"));

        for (String study : List.of(link + "/study.yaml", link + "/../studies/study.yaml")) {
            assertThat(StudyReader.read(Locations.qualified(study, CONF), List.of(), CONF)
                            .ownChannels())
                    .contains("file:" + channels.toRealPath());
        }
    }

    @Test
    void aTildeIsTheHomeFolder() {
        String home = System.getenv("HOME");

        assertThat(Locations.local(Locations.qualified("~/res", CONF))).isEqualTo(Path.of(home, "res"));
        assertThat(Locations.local(Locations.qualified("a/~/res", CONF))).endsWithRaw(Path.of("a/~/res"));
        assertThat(StudyReader.parse("", "channels=~/" + Path.of(home).relativize(channels))
                        .realizations())
                .isEqualTo(5);
        assertThatThrownBy(() -> Locations.qualified("~someone-else/res", CONF)).hasMessageContaining("full path");
    }

    @Test
    void aStoredStudyFindsItsFileAfterTheProjectMoves(@TempDir Path newHome) throws IOException {
        Study study = read("");
        Path results = Files.createDirectories(folder.resolve("results/first"));
        Files.writeString(results.resolve("study.yaml"), study.toYaml());
        String manifest =
                "{\"channel_hash\": \"" + study.inputs().channels().file().contentHash() + "\"}";
        Files.writeString(results.resolve("manifest.json"), manifest);
        Path project = Files.move(folder, newHome.resolve("renamed"));
        var stored = Locations.onThisMachine(project + "/results/first/study.yaml");

        assertThat(StudyReader.read(stored, List.of(), CONF).ownChannels())
                .contains("file:" + project.resolve("my data/a b.npz"));

        Files.writeString(project.resolve("results/first/manifest.json"), "{\"channel_hash\": \"of other numbers\"}");
        assertThatThrownBy(() -> StudyReader.read(stored, List.of(), CONF))
                .hasMessageContaining("no such channel file");
    }

    @Test
    void aFileSentWithTheJobIsStoredUnderItsOrigin() throws IOException {
        Path study = Files.writeString(channels.resolveSibling("study.yaml"), "channels: a b.npz");
        var origin = new org.apache.hadoop.fs.Path("file:/home/ada/a b.npz");
        var sent = Map.of("a b.npz", new ShippedFile(origin, Locations.onThisMachine(channels.toString())));

        assertThat(StudyReader.read(Locations.onThisMachine(study.toString()), List.of(), CONF, sent)
                        .toYaml())
                .contains("channels: \"" + origin + "\"");
    }

    @Test
    void refusesAnUnknownFileSystem() {
        assertThatThrownBy(() -> StudyReader.parse("channels: nofs:/a.npz"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("study:1: channels: nofs:/a.npz: Hadoop has no connector");
    }

    private Study read(String secondLine) throws IOException {
        Path file = Files.createDirectories(folder.resolve("studies")).resolve("study.yaml");
        Files.writeString(file, "channels: ../my data/a b.npz\n" + secondLine);
        return StudyReader.read(Locations.onThisMachine(file.toString()), List.of(), CONF);
    }

    private static void writeOnes(ZipOutputStream zip, String name, int rows, int columns) throws IOException {
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (5, " + rows + ", " + columns + "), }\n";
        ByteBuffer npy = ByteBuffer.allocate(10 + header.length() + 5 * rows * columns * Double.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0})
                .putShort((short) header.length())
                .put(header.getBytes(UTF_8));
        while (npy.hasRemaining()) {
            npy.putDouble(1);
        }
        zip.putNextEntry(new ZipEntry(name + ".npy"));
        zip.write(npy.array());
    }
}
