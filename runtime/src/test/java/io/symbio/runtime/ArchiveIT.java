package io.symbio.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked outside the checkout, with a JDK and the basic shell tools but no Maven or Python. */
class ArchiveIT {
    private static final List<String> SHELL_TOOLS =
            List.of("bash", "cksum", "dirname", "mkdir", "mv", "readlink", "rm");

    @TempDir
    static Path folder;

    private static Path home;
    private static Map<String, String> environment;

    @BeforeAll
    static void unpack() throws Exception {
        home = unpackInto("tools");
        Path bin = Files.createDirectory(folder.resolve("bin"));
        for (String tool : SHELL_TOOLS) {
            Path found = Stream.of(System.getenv("PATH").split(":"))
                    .map(entry -> Path.of(entry, tool))
                    .filter(Files::isExecutable)
                    .findFirst()
                    .orElseThrow();
            Path wrapper = Files.writeString(bin.resolve(tool), "#!/bin/sh\nexec '" + found + "' \"$@\"\n");
            assertThat(wrapper.toFile().setExecutable(true)).isTrue();
        }
        environment = Map.of("PATH", bin.toString(), "JAVA_HOME", System.getProperty("java.home"));
        assertThat(symbio("--version").succeeded().out()).matches("Symbio \\d+\\.\\d+\\.\\d+\nKernels: .+\n");
    }

    @Test
    void runsAStudyFromAFolderWithSpacesAndNoLogNoise() throws Exception {
        Path spaced = unpackInto("my tools");
        Map<String, String> plain = new HashMap<>(environment);
        plain.put("SYMBIO_CDS", "off");
        Path study = spaced.resolve("data/studies/quick.yaml");

        Command run = Command.start(
                        folder,
                        plain,
                        spaced.resolve("bin/symbio"),
                        "run",
                        study,
                        "--out",
                        "my results",
                        "--master",
                        "local[2]")
                .succeeded();

        assertThat(folder.resolve("my results/report.html")).isNotEmptyFile();
        assertThat(run.out()).startsWith("Sweep main: 3 points\n").contains("bspd", "±");
        assertThat(run.err().lines())
                .allMatch(line -> line.matches(
                        "Starting Spark|So far.*|Summarizing|Drawing the report|Computed .*|Report: .*| *\\d+% .*"))
                .endsWith("Report: my results/report.html");
    }

    @Test
    void theFirstStartLeavesSharedClassesThatTheJvmAccepts() throws Exception {
        Map<String, String> strict = new HashMap<>(environment);
        strict.put("SYMBIO_JAVA_OPTS", "-Xshare:on -Xlog:class+load");

        Command check = Command.start(folder, strict, home.resolve("bin/symbio"), "--version");

        assertThat(check.succeeded().out()).contains("io.symbio.job.cli.Main source: shared objects file");
    }

    @Test
    void runsAPlugInCompiledAgainstItsJar() throws Exception {
        Path source = Files.writeString(folder.resolve("Even.java"), """
                public class Even implements io.symbio.api.Scheme {
                    public io.symbio.api.Design design(io.symbio.api.Problem problem) {
                        var transmit = new org.ejml.data.ZMatrixRMaj(64, 1);
                        java.util.Arrays.fill(transmit.data, Math.sqrt(problem.powerBudget() / 128));
                        return problem.withReceivers(transmit);
                    }
                }
                """);
        runTool("javac", "-cp", home.resolve("lib/symbio.jar"), source);
        runTool("jar", "cf", folder.resolve("my plug-in.jar"), "-C", folder, "Even.class");
        Files.writeString(folder.resolve("even.yaml"), "{schemes: Even, realizations: 3}");

        Command run = symbio("run", "even.yaml", "--out", "even", "--jars", "my plug-in.jar");

        assertThat(run.succeeded().out()).containsPattern("\nEven +\\d");
        assertThat(run.err()).doesNotContain("warning");
    }

    @Test
    void aSignalStopsTheRunCleanlyAndFreesItsFolder() throws Exception {
        Files.writeString(folder.resolve("long.yaml"), "realizations: 1e6");
        try (Command run = symbio("run", "long.yaml", "--out", "stopped")) {
            run.awaitMessage(" rows");
            run.process().destroy();

            assertThat(run.status()).isEqualTo(143);
            assertThat(run.err()).contains("Interrupted.").doesNotContain("error", "Exception");
        }
        symbio("run", "long.yaml", "--out", "stopped", "--set", "realizations=2")
                .succeeded();
    }

    private static void runTool(String name, Object... arguments) {
        String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
                .isZero();
    }

    private static Path unpackInto(String name) throws Exception {
        Path archive = Path.of(System.getProperty("archive"));
        Path target = Files.createDirectory(folder.resolve(name));
        Command.start(target, System.getenv(), "tar", "-xzf", archive).succeeded();
        return target.resolve(archive.getFileName().toString().replace(".tar.gz", ""));
    }

    private static Command symbio(Object... arguments) throws IOException {
        Object[] words = Stream.concat(Stream.of(home.resolve("bin/symbio")), Stream.of(arguments))
                .toArray();
        return Command.start(folder, environment, words);
    }
}
