package io.symbio.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandaloneClusterIT {
    private static final Map<String, String> SPARK_HOME =
            Map.of("SPARK_HOME", Commands.NEWEST_SPARK.toString(), "SPARK_SCALA_VERSION", "2.13");

    @TempDir
    Path out;

    @Test
    void aKilledExecutorAndSpeculationChangeNothing() throws Exception {
        try (Child master = daemon("master.Master", "--port", 0)) {
            master.awaitOutput("I have been elected leader");
            Matcher address = Pattern.compile("spark://127.0.0.1:\\d+").matcher(master.output());
            assertThat(address.find()).isTrue();
            try (Child first = worker(address.group());
                    Child second = worker(address.group());
                    Child driver = driver(address.group())) {
                // With a draft open in each executor, the kill is sure to cut a task short.
                driver.await(
                        "stored rows and two drafts",
                        () -> !Tables.rowFiles(out).isEmpty() && drafts() >= 2);
                assertThat(second.children()).isNotEmpty();
                assertThat(first.children()).isNotEmpty().allMatch(ProcessHandle::destroyForcibly);

                assertThat(driver.finish(0)).contains("Lost executor");
            }
        }
        assertThat(Tables.manifest(out, "spark_version")).startsWith("4.");
        Tables.assertClean(out);
    }

    private Child driver(String master) throws IOException {
        Stream<String> settings = Stream.of(
                "spark.executor.memory=512m",
                "spark.cores.max=2",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "spark.scheduler.maxRegisteredResourcesWaitingTime=5min",
                "spark.executorEnv.PACE_MILLIS=20",
                "spark.speculation=true",
                "spark.speculation.quantile=0.1",
                "spark.speculation.multiplier=0.1",
                "spark.speculation.efficiency.enabled=false",
                "spark.serializer=org.apache.spark.serializer.KryoSerializer");
        return new Child(
                Commands.submitStudy(
                        Commands.sparkSubmit(Commands.NEWEST_SPARK),
                        master,
                        out,
                        settings.flatMap(setting -> Stream.of("--conf", setting))
                                .toList()),
                SPARK_HOME);
    }

    private long drafts() throws IOException {
        try (Stream<Path> runs = Files.list(out.resolve("_symbio"))) {
            return runs.filter(Files::isDirectory)
                    .mapToLong(run -> run.toFile().list().length)
                    .sum();
        }
    }

    private static Child worker(String master) throws IOException {
        Path work = Files.createTempDirectory(Commands.SCRATCH, "worker");
        return daemon("worker.Worker", "--cores", 1, "--memory", "512m", "--work-dir", work, master);
    }

    private static Child daemon(String name, Object... arguments) throws IOException {
        return new Child(
                Commands.java(
                        Commands.NEWEST_SPARK,
                        List.of(),
                        "-Xmx256m",
                        "-XX:TieredStopAtLevel=1",
                        "-Dspark.master.rest.enabled=false",
                        "org.apache.spark.deploy." + name,
                        List.of("--host", "127.0.0.1", "--webui-port", 0),
                        Commands.words(arguments)),
                SPARK_HOME);
    }
}
