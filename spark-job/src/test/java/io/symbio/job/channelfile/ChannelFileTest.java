package io.symbio.job.channelfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.api.Channel;
import io.symbio.internal.parameter.Point;
import io.symbio.job.error.BadInputException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** The files are those that {@code make.py} wrote with NumPy, SciPy, h5py, hdf5storage and Octave. */
class ChannelFileTest {
    private static final Path FILES =
            Path.of("src/test/resources/channel-files").toAbsolutePath();
    private static final Configuration HADOOP = new Configuration();

    @TempDir
    Path folder;

    static List<String> goodFiles() throws IOException {
        try (Stream<Path> files = Files.walk(FILES)) {
            return files.map(file -> FILES.relativize(file).toString().replace('\\', '/'))
                    .filter(name -> name.matches("(full|real|first|scalar)/.+"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("goodFiles")
    void readsEveryEntry(String name) {
        boolean scalar = name.startsWith("scalar");
        ChannelFile file = inspect(FILES.resolve(name));
        assertThat(file.realizations()).isEqualTo(scalar || name.startsWith("first") ? 1 : 5);
        assertThat(List.copyOf(file.sizes(Point.of(Map.of())).values()))
                .isEqualTo(scalar ? List.of(1, 1, 1) : List.of(4, 3, 2));
        try (ChannelReader reader = file.open(HADOOP)) {
            for (long r = file.realizations() - 1; r >= 0; r--) {
                reader.channel(r).direct().zero();
                assertEntries(reader.channel(r), r, !name.startsWith("real"));
            }
        }
    }

    /** Result folders store the hash. This one is from hashlib, over M, N, K and the entries. */
    @Test
    void theHashDependsOnTheNumbersAlone() throws IOException {
        assertThat(goodFiles().stream().filter(name -> name.startsWith("full")).map(ChannelFileTest::hash))
                .hasSizeGreaterThan(15)
                .containsOnly("4dca22a67d99850bdd8f40497ab02a30b6ae01a3e8bdf1f15e551adb3ea94b02");
        assertThat(hash("real/float64.npz")).isNotEqualTo(hash("full/plain.npz"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            nowhere.npz            | no such channel file
            .                      | is a folder
            missing.npz            | has no array 'backward'. It needs direct, forward, backward, and has direct, forward, backwards
            realizations.npz       | disagree on R
            transposed.npz         | disagree on M: direct is 5×3×4, forward is 5×4×2
            receivers.npz          | disagree on N
            tags.npz               | disagree on K
            realizations-first.mat | In a .mat file they must be M×N×R
            four-axes.npz          | but has 4 (5×4×3×1)
            empty.npz              | 'direct' is empty
            nan.npz                | 'forward' holds NaN in realization 3, row 2, column 1
            infinite.mat           | 'forward' holds -Infinity in realization 3, row 2, column 1
            huge.npz               | no amplitude gain
            pickled.npz            | 'direct' holds pickled objects
            pickle.npz             | pickled objects
            text.npz               | has the type '<U1'
            structured.npz         | a structured type
            single.npy             | numpy.savez
            plain.h5               | without MATLAB's header
            sparse.mat             | 'direct' is sparse
            struct.mat             | 'direct' is a struct
            v73-endless.mat        | disagree on R
            v73-struct.mat         | 'direct' is a struct
            v73-text.mat           | 'direct' is of the class char
            v73-empty.mat          | 'direct' is empty
            v73-half-written.mat   | 'direct' holds NaN in realization 1
            v73-newest.mat         | not supported: a type or layout of release 1.12 or later
            octave-binary.mat      | save -v7
            octave-cell.mat        | 'forward' is of the type 'cell'
            ../make.py             | neither an .npz nor a .mat file
            """)
    void refusesWithTheFileAndTheCause(String name, String cause) {
        Path file = FILES.resolve("bad").resolve(name).normalize();
        assertThatThrownBy(() -> inspect(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(file.getFileName().toString())
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @MethodSource("goodFiles")
    void refusesAFileThatIsCutShort(String name) throws IOException {
        byte[] whole = Files.readAllBytes(FILES.resolve(name));
        for (int part = 0; part < 12; part++) {
            Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, (whole.length - 8) * part / 11));
            assertThatThrownBy(() -> inspect(cut))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageMatching(".*cut: (is truncated|is empty|has no array|is neither).*");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"full/complex64.npz", "full/compressed.npz", "full/octave-v7.mat"})
    void aChecksumCatchesAFlippedBit(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(FILES.resolve(name));
        bytes[301] ^= 1;
        Path damaged = Files.write(folder.resolve("damaged"), bytes);
        assertThatThrownBy(() -> inspect(damaged)).hasMessageContaining("truncated or damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"other/blocked.npz", "other/blocked.mat"})
    void blockedTagsAreOrdinary(String name) {
        ChannelFile file = inspect(FILES.resolve(name));
        try (ChannelReader reader = file.open(HADOOP)) {
            assertThat(reader.channel(4).forward().data).containsOnly(0);
        }
        assertThat(file.warnings(List.of(Point.of(Map.of()))))
                .singleElement()
                .asString()
                .contains("'forward' is zero in every");
    }

    /** MATLAB stores whole numbers in small integer types, and up to four bytes within their tag. */
    @Test
    void readsABigEndianMatFileOfPackedNumbers() throws IOException {
        Matrix direct = Mat5.newComplex(2, 1, MatlabType.Int16);
        direct.setDouble(1, -300);
        direct.setImaginaryDouble(0, 7);
        Matrix forward = Mat5.newMatrix(2, 1, MatlabType.UInt8);
        forward.setLong(1, 200);
        MatFile contents = Mat5.newMatFile()
                .addArray("direct", direct)
                .addArray("forward", forward)
                .addArray("backward", Mat5.newComplexScalar(0.25, -0.5));
        Path file = folder.resolve("big-endian.mat");
        try (Sink sink = Sinks.newStreamingFile(file.toFile()).order(ByteOrder.BIG_ENDIAN)) {
            contents.writeTo(sink);
        }
        try (ChannelReader reader = inspect(file).open(HADOOP)) {
            assertThat(reader.channel(0).direct().data).containsExactly(0, 7, -300, 0);
            assertThat(reader.channel(0).forward().data).containsExactly(0, 0, 200, 0);
            assertThat(reader.channel(0).backward().data).containsExactly(0.25, -0.5);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"compressed.npz", "scipy.mat", "v73-chunked.mat"})
    void readsThroughAnyHadoopFileSystem(String name) {
        Configuration mounted = new Configuration();
        mounted.set(
                "fs.viewfs.mounttable.lab.link./own",
                FILES.resolve("full").toUri().toString());
        ChannelFile file = ChannelFile.inspect(new org.apache.hadoop.fs.Path("viewfs://lab/own/" + name), mounted);
        assertThat(file.uri()).isEqualTo("viewfs://lab/own/" + name);
        try (ChannelReader reader = file.open(mounted)) {
            assertEntries(reader.channel(3), 3, true);
        }
    }

    @Test
    void refusesASizePastItsLimit() {
        assertThatThrownBy(() -> inspect(FILES.resolve("bad/many-tags.npz")).sizes(Point.of(Map.of())))
                .hasMessageContainingAll("tags", "many-tags.npz", "to 128, but is 129");
    }

    @Test
    void chunksThatWereNeverWrittenAreZero() {
        try (ChannelReader reader =
                inspect(FILES.resolve("other/v73-preallocated.mat")).open(HADOOP)) {
            assertEntries(reader.channel(0), 0, true);
            assertThat(reader.channel(1).direct().data).containsOnly(0);
        }
    }

    @Test
    void warnsOfTheScaleOnlyWhereItLooksWrong() {
        Point defaults = Point.of(Map.of("tx_antennas", 4, "rx_antennas", 3, "tags", 2));
        ChannelFile normalized = inspect(FILES.resolve("other/unit-variance.npz"));
        assertThat(normalized.warnings(List.of(defaults)))
                .singleElement()
                .asString()
                .contains("unit-variance.npz: the scale looks wrong", "0 dB in 'direct'", "noise_power_dbm is -100");
        assertThat(normalized.warnings(List.of(Point.of(Map.of("noise_power_dbm", 0)))))
                .isEmpty();
        assertThat(inspect(FILES.resolve("other/powers.npz")).warnings(List.of(defaults)))
                .hasSize(3)
                .allMatch(warning -> warning.contains("not power gains"));
        assertThat(inspect(FILES.resolve("full/plain.npz")).warnings(List.of(Point.of(Map.of("tx_power_dbm", 100)))))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            other/real-imag.npz      | the two realizations are one channel's real and imaginary parts
            other/backward-power.npz | no entry of 'backward' is complex or negative
            other/forward-faint.npz  | dB in 'forward' and
            """)
    void warnsOfOneLinkOrOfPartsKeptApart(String name, String warning) {
        assertThat(inspect(FILES.resolve(name)).warnings(List.of(Point.of(Map.of("tx_power_dbm", 60)))))
                .anyMatch(text -> text.contains(warning));
    }

    @Test
    void takesAnAwkwardNameAndIgnoresAStaleSideFile() throws IOException {
        Path file = Files.copy(FILES.resolve("full/v73-chunked.mat"), folder.resolve("my 100% [own] channels.dat"));
        Files.write(
                folder.resolve("." + file.getFileName() + ".crc"),
                new byte[] {'c', 'r', 'c', 0, 0, 0, 2, 0, 1, 2, 3, 4});
        try (ChannelReader reader = inspect(file).open(HADOOP)) {
            assertEntries(reader.channel(2), 2, true);
        }
    }

    private static void assertEntries(Channel channel, long r, boolean complex) {
        List<ZMatrixRMaj> links = List.of(channel.direct(), channel.forward(), channel.backward());
        for (int link = 0; link < 3; link++) {
            ZMatrixRMaj actual = links.get(link);
            ZMatrixRMaj expected = actual.createLike();
            for (int row = 0; row < actual.numRows; row++) {
                for (int column = 0; column < actual.numCols; column++) {
                    double real = (1000.0 * (link + 1) + 100.0 * r + 10.0 * row + column) * 0x1p-26;
                    expected.set(row, column, real, complex ? (r - 3.0 * row + 7.0 * column) * 0x1p-26 : 0);
                }
            }
            assertThat(actual.data).isEqualTo(expected.data);
        }
    }

    private static String hash(String name) {
        return inspect(FILES.resolve(name)).contentHash();
    }

    private static ChannelFile inspect(Path file) {
        return ChannelFile.inspect(new org.apache.hadoop.fs.Path(file.toUri()), HADOOP);
    }
}
