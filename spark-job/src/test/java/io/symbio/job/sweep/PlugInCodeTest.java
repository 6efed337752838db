package io.symbio.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.job.store.Manifest.RowCounts;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlugInCodeTest {
    private static final String STUDY = "{schemes: [lab.Mine], parameters: {tx_antennas: 2, rx_antennas: 2, tags: 1}}";
    private static final String SOURCE = """
            package lab;

            public class Mine implements io.symbio.api.Scheme {
                public io.symbio.api.Design design(io.symbio.api.Problem problem) {
                    var v = new org.ejml.data.ZMatrixRMaj(2, 1);
                    java.util.function.DoubleSupplier amplitude = () -> Helper.amplitude() * 0.5;
                    v.set(0, 0, amplitude.getAsDouble(), 0);
                    return problem.withReceivers(v);
                }
            }

            class Helper { static double amplitude() { %s; } }

            class Unrelated { long value = %s; }
            """;

    @TempDir
    Path dir;

    @Test
    void rowsOfAnEditedPlugInAreNotReused() throws IOException {
        assertThat(run("return 0.01", "1L", 2)).isEqualTo(new RowCounts(2, 0, 0));
        assertThat(Runs.open(dir.resolve("out")).manifest().sparkVersion())
                .as("a short run with no master needs no Spark")
                .isEmpty();
        assertThat(run("// a comment that moves the lines\nreturn 0.01", "1234567L", 3))
                .isEqualTo(new RowCounts(1, 2, 0));
        // This edit shows in no row, as one might that the probe misses.
        assertThat(run("return Math.abs(0.01)", "1L", 3)).isEqualTo(new RowCounts(3, 0, 0));
    }

    private RowCounts run(String amplitude, String unrelated, int realizations) throws IOException {
        Path classes = Files.createTempDirectory(dir, "build");
        Path source = Files.writeString(classes.resolve("Mine.java"), SOURCE.formatted(amplitude, unrelated));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", classes.toString(), source.toString()))
                .isZero();
        ClassLoader previous = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
            Thread.currentThread().setContextClassLoader(loader);
            Runner.Options options = new Runner.Options(null, false, List.of(), loader, Runs.SILENT);
            return Runs.run(dir.resolve("out"), options, STUDY, "realizations=" + realizations);
        } finally {
            Thread.currentThread().setContextClassLoader(previous);
        }
    }
}
