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

        assertThat(study.channelsUri()).contains("file:" + channels);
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
                        .channels()
                        .orElseThrow()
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
        assertThatThrownBy(again::channels)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("channels: " + channels + ": no such channel file");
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
