package io.symbio.job.cli;

import io.symbio.job.study.Locations;
import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * How this JVM was started. Both {@code bin/symbio} and {@code spark-submit} say so in system properties, which can be
 * read without starting Spark.
 */
record Launch(Map<String, String> properties) {
    private static final String HADOOP_PREFIX = "spark.hadoop.";

    static Launch ofProcess() {
        return new Launch(System.getProperties().stringPropertyNames().stream()
                .collect(Collectors.toMap(name -> name, name -> System.getProperty(name, ""))));
    }

    boolean isEmbedded() {
        return properties.containsKey("symbio.embedded");
    }

    boolean isYarnApplicationMaster() {
        return "yarn".equals(properties.get("spark.master"))
                && "cluster".equals(properties.get("spark.submit.deployMode"));
    }

    /** Returns Hadoop's settings as Spark would make them, with each {@code spark.hadoop.*} property applied. */
    Configuration hadoop(ClassLoader loader) {
        Configuration conf = new Configuration();
        conf.setClassLoader(loader);
        properties.forEach((name, value) -> {
            if (name.startsWith(HADOOP_PREFIX)) {
                conf.set(name.substring(HADOOP_PREFIX.length()), value);
            }
        });
        return conf;
    }

    /**
     * Finds a study. Without a scheme, it is the first of: a file on this machine, which is where YARN and Kubernetes
     * put {@code --files}; the file of that name in {@code --files}; a path on Hadoop's default file system.
     */
    Path findStudy(String text, Configuration conf) {
        if (Locations.isUri(text) || text.isEmpty()) {
            return Locations.qualified(text, conf);
        }
        if (new File(text).exists()) {
            return Locations.onThisMachine(text);
        }
        return shipped(text).orElseGet(() -> Locations.qualified(text, conf));
    }

    private Optional<Path> shipped(String name) {
        return Stream.of("spark.files", "spark.yarn.dist.files")
                .flatMap(key -> Arrays.stream(properties.getOrDefault(key, "").split(",")))
                .filter(Locations::isUri)
                .flatMap(entry -> named(entry, name).stream())
                .findFirst();
    }

    /** An entry of {@code --files} is a URI, whose fragment renames the file. */
    private static Optional<Path> named(String entry, String name) {
        try {
            URI uri = new URI(entry);
            Path path = new Path(uri.getScheme(), uri.getAuthority(), uri.getPath());
            boolean matches = name.equals(uri.getFragment() == null ? path.getName() : uri.getFragment());
            return matches ? Optional.of(path) : Optional.empty();
        } catch (URISyntaxException e) {
            return Optional.empty(); // Spark reports that entry itself
        }
    }
}
