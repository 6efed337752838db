package io.symbio.job.channelfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.api.Channel;
import io.symbio.job.error.RunFailedException;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of many windows. Each entry is its own index in C order. */
class LargeChannelFileTest {
    private static final int M = 64;
    private static final int N = 16;
    private static final int K = 4;

    @TempDir
    Path folder;

    /** The entry point of the JVM with the small heap. */
    public static void main(String[] arguments) {
        ChannelFile file = inspect(Path.of(arguments[0]));
        try (ChannelReader reader = file.open(new Configuration())) {
            for (long r = 0; r < file.realizations(); r++) {
                requireEntries(reader.channel(r), r);
            }
        }
        System.out.println("read " + file.realizations());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileLargerThanTheHeapIsRead(boolean fortranOrder) throws Exception {
        Path file = write(6000, fortranOrder);
        assertThat(Files.size(file)).isGreaterThan(60L << 20);
        Path log = folder.resolve("log");
        Path scratch = Files.createDirectory(folder.resolve("scratch"));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx32m",
                        "-XX:+UseSerialGC",
                        "-Djava.io.tmpdir=" + scratch,
                        "-cp",
                        System.getProperty("java.class.path"),
                        LargeChannelFileTest.class.getName(),
                        file.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(log).content().contains("read 6000");
        assertThat(scratch).isEmptyDirectory();
    }

    @Test
    void tasksReadTheirOwnPartsAtOnce() throws IOException {
        ChannelFile sent = SerializationUtils.roundtrip(inspect(write(1000, false)));
        // A new executor has nothing unpacked.
        inspect(Path.of("src/test/resources/channel-files/full/plain.npz"));
        assertThat(IntStream.range(0, 8).parallel().mapToLong(task -> {
                    long entries = 0;
                    try (ChannelReader reader = sent.open(new Configuration())) {
                        for (int r = 999 - task; r >= 0; r -= 8) {
                            entries += requireEntries(reader.channel(r), r);
                        }
                    }
                    return entries;
                }))
                .containsOnly(125L * (M * N + M * K + N * K));
    }

    @Test
    void aFileThatChangesOrVanishesFailsTheRun() throws IOException {
        Path path = Files.copy(Path.of("src/test/resources/channel-files/full/scipy.mat"), folder.resolve("own.mat"));
        ChannelFile file = inspect(path);
        try (RandomAccessFile edited = new RandomAccessFile(path.toFile(), "rw")) {
            edited.seek(edited.length() - 8);
            edited.write(1);
        }
        try (ChannelReader reader = file.open(new Configuration())) {
            assertThatThrownBy(() -> reader.channel(0))
                    .isInstanceOf(RunFailedException.class)
                    .hasMessageContaining("own.mat: has changed since the run began");
        }
        Files.delete(path);
        assertThatThrownBy(() -> file.open(new Configuration()))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("no such channel file. Every executor");
    }

    private Path write(int realizations, boolean fortranOrder) throws IOException {
        Path file = folder.resolve("large.npz");
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            writeArray(zip, "direct", realizations, M, N, fortranOrder);
            writeArray(zip, "forward", realizations, M, K, fortranOrder);
            writeArray(zip, "backward", realizations, N, K, fortranOrder);
        }
        return file;
    }

    private static void writeArray(ZipOutputStream zip, String name, int count, int rows, int columns, boolean fortran)
            throws IOException {
        zip.putNextEntry(new ZipEntry(name + ".npy"));
        String header = "{'descr': '>f8', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': (" + count
                + ", " + rows + ", " + columns + ")}\n";
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(zip));
        out.write(("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1));
        for (int i = 0; i < count * rows * columns; i++) {
            int index = fortran ? (i % count * rows + i / count % rows) * columns + i / count / rows : i;
            out.writeDouble(index);
        }
        out.flush();
    }

    private static int requireEntries(Channel channel, long realization) {
        int entries = 0;
        for (ZMatrixRMaj matrix : List.of(channel.direct(), channel.forward(), channel.backward())) {
            int size = matrix.getNumElements();
            for (int i = 0; i < size; i++, entries++) {
                if (matrix.data[2 * i] != (double) (realization * size + i) || matrix.data[2 * i + 1] != 0) {
                    throw new AssertionError("entry " + i + " of realization " + realization + " is wrong");
                }
            }
        }
        return entries;
    }

    private static ChannelFile inspect(Path file) {
        return ChannelFile.inspect(new org.apache.hadoop.fs.Path(file.toUri()), new Configuration());
    }
}
