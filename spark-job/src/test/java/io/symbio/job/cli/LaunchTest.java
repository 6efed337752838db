package io.symbio.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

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
