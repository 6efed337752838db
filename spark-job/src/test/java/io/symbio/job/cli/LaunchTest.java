package io.symbio.job.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.job.error.BadInputException;
import io.symbio.job.study.Locations;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaunchTest {
    @Test
    void sparksHadoopPropertiesReachHadoop() {
        Launch launch = new Launch(Map.of("spark.hadoop.dfs.replication", "2"));

        assertThat(launch.hadoop(getClass().getClassLoader()).get("dfs.replication"))
                .isEqualTo("2");
    }

    @Test
    void hadoopsSettingsAreThoseThatSparkMakes() {
        Launch launch = new Launch(Map.of("spark.buffer.size", "12345", "spark.hive.a", "b"));
        Configuration conf = launch.hadoop(getClass().getClassLoader());

        assertThat(conf.get("io.file.buffer.size")).isEqualTo("12345");
        assertThat(conf.get("hive.a")).isEqualTo("b");
    }

    @ParameterizedTest
    @CsvSource({"cluster, false", "client, true"})
    void inClusterModeNothingIsWrittenToTheDriversWorkingFolder(String mode, String inPod) {
        Launch cluster = new Launch(Map.of("spark.submit.deployMode", mode, "spark.kubernetes.submitInDriver", inPod));
        Configuration conf = new Configuration(false);

        assertThatThrownBy(() -> cluster.findDestination("results/a", conf))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("does not outlast the application");
        assertThat(cluster.findDestination("/shared/results", conf)).hasToString("file:/shared/results");
        assertThat(Invocation.EMBEDDED.findDestination("results/a", conf))
                .isEqualTo(Locations.onThisMachine("results/a"));
    }

    @Test
    void aStudyThatStayedOnTheSubmittingMachineIsExplained() {
        Launch cluster = new Launch(Map.of("spark.submit.deployMode", "cluster", "spark.files", "file:///far/a.yaml"));

        assertThatThrownBy(() -> cluster.findStudy("a.yaml", new Configuration(false)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("/far/a.yaml is not on the driver's host", "client mode");
    }

    @Test
    void aStudyIsALocalFileOrElseOneShippedWithFiles() {
        Launch launch = new Launch(Map.of(
                "spark.files", "file:///far/pom.xml,file:///my%20data/a.yaml",
                "spark.yarn.dist.files", "file:///far/b.yaml#c.yaml"));
        Configuration conf = new Configuration();

        assertThat(launch.findStudy("pom.xml", conf)).isEqualTo(Locations.onThisMachine("pom.xml"));
        assertThat(launch.findStudy("a.yaml", conf)).hasToString("file:/my data/a.yaml");
        assertThat(launch.findStudy("c.yaml", conf)).hasToString("file:/far/b.yaml");
        assertThat(launch.findStudy("b.yaml", conf)).isEqualTo(Locations.onThisMachine("b.yaml"));
    }

    @ParameterizedTest
    @CsvSource({"yarn, cluster, true", "yarn, client, false", "local[2], client, false"})
    void onlyYarnsClusterModeMustAvoidSystemExit(String master, String mode, boolean expected) {
        Launch launch = new Launch(Map.of("spark.master", master, "spark.submit.deployMode", mode));

        assertThat(launch.isYarnApplicationMaster()).isEqualTo(expected);
    }
}
