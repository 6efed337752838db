package io.symbio.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;

/** The command lines that start the built jar. */
final class Commands {
    static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();
    static final Path JAR = PROJECT.resolve("spark-job/target/symbio.jar");
    static final Path STUDY = PROJECT.resolve("integration-tests/src/test/resources/study.yaml");

    /** Each of these two holds {@code jars/}, which makes it a Spark home. */
    static final Path NEWEST_SPARK = PROJECT.resolve("runtime/target");

    static final Path OLDEST_SPARK = PROJECT.resolve("integration-tests/target/oldest-spark");

    static final Map<String, String> SPARK_HOME =
            Map.of("SPARK_HOME", NEWEST_SPARK.toString(), "SPARK_SCALA_VERSION", "2.13");

    /** What the profile {@code cluster} fetches, in {@code s3/} and {@code yarn/}. */
    static final Path CLUSTER_JARS = PROJECT.resolve("integration-tests/target/cluster");

    /** Keeps each process's output until the tests next run. */
    static final Path SCRATCH = emptyFolder(PROJECT.resolve("integration-tests/target/scratch"));

    static final Path PLUG_IN = buildPlugIn();

    /** The class-data archive that {@link CleanRun} leaves. */
    static final Path CLASSES = SCRATCH.resolve("classes.jsa");

    private static final String PLAIN_LOOPS = "-Dsymbio.kernels=plain";

    private Commands() {}

    /** Starts a class beside a Spark's jars. */
    static List<String> java(Path spark, List<Path> classPath, Object... arguments) {
        return words(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "@" + PROJECT.resolve("runtime/jvm.options"),
                "-XX:+UseSerialGC",
                // These runs are too short for the optimizing compiler to pay for itself.
                "-XX:TieredStopAtLevel=1",
                "-Xlog:disable",
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                Files.exists(CLASSES) ? List.of("-XX:SharedArchiveFile=" + CLASSES) : List.of(),
                "-Djava.io.tmpdir=" + SCRATCH,
                "-cp",
                classPath(words(spark.resolve("jars/*"), classPath)),
                words(arguments));
    }

    /** Starts Symbio as {@code bin/symbio} does, with a heap of 1 GiB. */
    static List<String> embedded(Object... arguments) {
        return embeddedWith(List.of(), arguments);
    }

    static List<String> embeddedWith(List<Path> classPath, Object... arguments) {
        return java(
                NEWEST_SPARK,
                Stream.concat(Stream.of(JAR), classPath.stream()).toList(),
                "-Xmx1g",
                "-Dlog4j2.configurationFile=classpath:io/symbio/job/cli/log4j2.properties",
                "-Dsymbio.embedded=true",
                PLAIN_LOOPS,
                "io.symbio.job.cli.Main",
                words(arguments));
    }

    /** Runs the tests' study on two local cores. */
    static List<String> runStudy(Object out, Object... more) {
        return embedded("run", STUDY, "--out", out, "--jars", PLUG_IN, "--master", "local[2]", words(more));
    }

    /** Returns the class that the spark-submit script ends by starting. */
    static List<String> sparkSubmit(Path spark) {
        return java(spark, List.of(), "org.apache.spark.deploy.SparkSubmit");
    }

    /** Submits the tests' study. */
    static List<String> submitStudy(List<String> submit, String master, Object out, Object... sparkOptions) {
        return words(
                submit,
                List.of("--master", master, "--jars", PLUG_IN),
                List.of("--conf", "spark.ui.enabled=false"),
                List.of("--conf", "spark.driver.host=127.0.0.1", "--conf", "spark.driver.bindAddress=127.0.0.1"),
                words(sparkOptions),
                List.of(JAR, "run", STUDY, "--out", out));
    }

    /** Starts a standalone master or worker. Symbio's jar is on its class path only so that the archive fits. */
    static List<String> sparkDaemon(String name, String host, Object... arguments) {
        return java(
                NEWEST_SPARK,
                List.of(JAR),
                "-Xmx256m",
                "-Dspark.master.rest.enabled=false",
                "org.apache.spark.deploy." + name,
                List.of("--host", host, "--webui-port", 0),
                words(arguments));
    }

    /** Returns spark-submit's options for settings of the form {@code key=value}. */
    static List<String> settings(String... settings) {
        return Stream.of(settings)
                .flatMap(setting -> Stream.of("--conf", setting))
                .toList();
    }

    /** Adds JVM options, which override the command's own. */
    static List<String> withOptions(List<String> java, String... options) {
        int end = java.indexOf("-cp");
        return words(java.subList(0, end), List.of(options), java.subList(end, java.size()));
    }

    /** Gives an embedded run the optimizing compiler and the Vector API, as a user's has. The rest use plain loops. */
    static List<String> fullSpeed(List<String> embedded) {
        List<String> command = new ArrayList<>(withOptions(embedded, "-XX:TieredStopAtLevel=4"));
        command.remove(PLAIN_LOOPS);
        return command;
    }

    static String classPath(List<?> entries) {
        return String.join(File.pathSeparator, words(entries));
    }

    /** Returns the entries of the tests' own class path whose names have a match. */
    static List<Path> fromOwnClassPath(String regex) {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(Path::of)
                .filter(entry -> Pattern.compile(regex)
                        .matcher(entry.getFileName().toString())
                        .find())
                .toList();
    }

    static List<String> words(Object... parts) {
        return Arrays.stream(parts)
                .flatMap(part -> part instanceof Collection<?> many
                        ? many.stream().map(String::valueOf)
                        : Stream.of(part.toString()))
                .toList();
    }

    /** Builds the plug-in as a user would: with the JDK's tools, against the shaded jar alone. */
    private static Path buildPlugIn() {
        Path classes = SCRATCH.resolve("plug-in");
        Path services = emptyFolder(classes.resolve("META-INF/services"));
        try {
            Files.writeString(services.resolve("io.symbio.api.Scheme"), "lab.Paced\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Path jar = SCRATCH.resolve("paced.jar");
        tool(
                "javac",
                "--release",
                17,
                "-cp",
                JAR,
                "-d",
                classes,
                STUDY.resolveSibling("lab/Paced.java"),
                STUDY.resolveSibling("lab/Eavesdropper.java"));
        tool("jar", "--create", "--file", jar, "-C", classes, ".");
        return jar;
    }

    private static void tool(String name, Object... arguments) {
        String[] words = words(arguments).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
                .isZero();
    }

    private static Path emptyFolder(Path folder) {
        FileUtil.fullyDelete(folder.toFile());
        try {
            return Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
