package io.symbio.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The logic of bin/symbio, in a mock checkout whose java and mvn are scripts that record their calls. */
class LauncherIT {
    @TempDir
    Path folder;

    private Path checkout;
    private Path source;
    private Path tools;
    private final Map<String, String> environment = new HashMap<>();

    @BeforeEach
    void mockCheckout() throws IOException {
        checkout = folder.toRealPath().resolve("my checkout");
        tools = folder.resolve("jdk/bin");
        source = write(checkout.resolve("core/src/main/A.java"), "one");
        for (String name : List.of(
                "pom.xml",
                ".mvn/jvm.config",
                "core/pom.xml",
                "spark-job/pom.xml",
                "spark-job/src/main/B",
                "python/symbio/c.py",
                "runtime/pom.xml",
                "runtime/jvm.options")) {
            write(checkout.resolve(name), name);
        }
        script(checkout.resolve("bin/symbio"), Files.readString(Path.of("../bin/symbio")));
        write(tools.resolveSibling("release"), "JAVA_VERSION=\"17.0.1\"");
        script(
                tools.resolve("java"),
                "#!/bin/sh\nprintf '%s\\n' \"pid=$$\" \"ip=$SPARK_LOCAL_IP\" \"locale=$LC_ALL\" \"$@\"\n");
        script(tools.resolve("mvn"), """
                #!/bin/sh
                echo build >> builds
                while [ -e hold ]; do sleep 0.1; done
                if grep -q broken core/src/main/A.java; then echo '[ERROR] A.java is broken'; exit 1; fi
                mkdir -p spark-job/target runtime/target/jars && echo jar > spark-job/target/symbio.jar
                """);
        environment.put("PATH", tools + ":" + System.getenv("PATH"));
    }

    @Test
    void buildsWhenTheSourcesChangeAndOnlyThen() throws Exception {
        symbio().succeeded();
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
        write(checkout.resolve("core/src/test/ATest.java"), "a test");
        assertThat(symbio().succeeded().err()).isEmpty();
        assertThat(builds()).isEqualTo(1);

        write(source, "two");
        symbio().succeeded();
        assertThat(builds()).isEqualTo(2);

        Files.delete(source);
        symbio().succeeded();
        assertThat(builds()).isEqualTo(3);

        Files.delete(checkout.resolve("spark-job/target/symbio.jar"));
        symbio().succeeded();
        assertThat(builds()).isEqualTo(4);
    }

    @Test
    void twoAtOnceShareOneBuild() throws Exception {
        Path hold = write(checkout.resolve("hold"), "");
        try (Command first = symbio()) {
            first.awaitMessage("Building");
            try (Command second = symbio()) {
                second.awaitMessage("Waiting for another");
                Files.delete(hold);
                first.succeeded();
                second.succeeded();
            }
        }
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void aFileSystemWithoutLocksIsNoObstacle() throws Exception {
        script(tools.resolve("flock"), "#!/bin/sh\necho 'flock: 9: Function not implemented' >&2\nexit 65\n");

        assertThat(symbio().succeeded().err()).doesNotContain("flock", "Waiting");
        assertThat(builds()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "SYMBIO_JAVA_OPTS"})
    void namesACollectorOnlyIfTheUserHasNot(String variable) throws Exception {
        environment.put(variable, "-XX:+UseGCOverheadLimit");
        assertThat(symbio().succeeded().out()).contains("-XX:+UseParallelGC");

        environment.put(variable, "-Xss2m -XX:+UseG1GC");
        assertThat(symbio().succeeded().out()).doesNotContain("-XX:+UseParallelGC");
    }

    @Test
    void aFailedBuildNeverRunsTheOldJar() throws Exception {
        symbio().succeeded();
        write(source, "broken");

        for (int attempt = 0; attempt < 2; attempt++) {
            Command failed = symbio();
            assertThat(failed.status()).isEqualTo(1);
            assertThat(failed.err()).contains("A.java is broken", "build.log");
            assertThat(failed.out()).isEmpty();
        }
    }

    @Test
    void becomesTheJvmThroughLinksWithItsArgumentsIntact() throws Exception {
        Files.createSymbolicLink(folder.resolve("near"), Path.of("my checkout/bin/symbio"));
        Path link = Files.createSymbolicLink(tools.resolve("symbio"), Path.of("../../near"));
        environment.put("SYMBIO_MEMORY", "1g");

        Command run =
                Command.start(folder, environment, link, "run", "a b.yaml", "*").succeeded();

        assertThat(run.out().lines())
                .startsWith("pid=" + run.process().pid())
                .contains("-Xmx1g", "@" + checkout.resolve("runtime/jvm.options"))
                .endsWith("run", "a b.yaml", "*");
    }

    @ParameterizedTest
    @CsvSource({
        "run, 127.0.0.1",
        "--master local[2], 127.0.0.1",
        "--master=spark://127.0.0.1:7077, 127.0.0.1",
        "--master spark://head.invalid:7077, ''"
    })
    void staysOnLoopbackUnlessTheMasterIsElsewhere(String arguments, String address) throws Exception {
        assertThat(symbio(arguments.split(" ")).succeeded().out().lines()).contains("ip=" + address);
    }

    @ParameterizedTest
    @ValueSource(strings = {"C", "xx_XX.UTF-8"})
    @EnabledOnOs(OS.LINUX)
    void replacesALocaleInWhichJavaCannotNameFiles(String locale) throws Exception {
        environment.put("LANG", locale);

        assertThat(symbio().succeeded().out().lines()).contains("locale=C.UTF-8");
    }

    @Test
    void explainsABadHeapSizeAndAnOldJava() throws Exception {
        environment.put("SYMBIO_MEMORY", "8 GB");
        Command heap = symbio();
        assertThat(heap.status()).isEqualTo(2);
        assertThat(heap.err()).contains("SYMBIO_MEMORY must be a size");

        write(tools.resolveSibling("release"), "JAVA_VERSION=\"1.8.0_402\"");
        Command old = symbio();
        assertThat(old.status()).isEqualTo(1);
        assertThat(old.err()).contains("older than Java 17");
    }

    private Command symbio(String... arguments) throws IOException {
        Object[] words = Stream.concat(Stream.of(checkout.resolve("bin/symbio")), Stream.of(arguments))
                .toArray();
        return Command.start(folder, environment, words);
    }

    private int builds() throws IOException {
        return Files.readAllLines(checkout.resolve("builds")).size();
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private static void script(Path file, String text) throws IOException {
        assertThat(write(file, text).toFile().setExecutable(true)).isTrue();
    }
}
