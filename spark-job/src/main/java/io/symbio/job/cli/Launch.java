package io.symbio.job.cli;

import io.symbio.job.error.BadInputException;
import io.symbio.job.study.Locations;
import io.symbio.job.study.ShippedFile;
import io.symbio.job.sweep.SparkHost;
import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * How this JVM was started. Both {@code bin/symbio} and {@code spark-submit} say so in system properties, which can be
 * read without starting Spark.
 */
record Launch(Map<String, String> properties) {
    static Launch ofProcess() {
        return new Launch(System.getProperties().stringPropertyNames().stream()
                .collect(Collectors.toMap(name -> name, name -> System.getProperty(name, ""))));
    }

    boolean isEmbedded() {
        return properties.containsKey("symbio.embedded");
    }

    /**
     * Returns whether the driver runs on one of the cluster's hosts, and not where it was submitted. On Kubernetes the
     * driver's pod submits the job again, in client mode, with a mark.
     */
    boolean isClusterMode() {
        return "cluster".equals(properties.get("spark.submit.deployMode"))
                || Boolean.parseBoolean(properties.get("spark.kubernetes.submitInDriver"));
    }

    boolean isYarnApplicationMaster() {
        return isClusterMode() && "yarn".equals(properties.get("spark.master"));
    }

    boolean isSupervised() {
        return isClusterMode()
                && properties.getOrDefault("spark.master", "").startsWith("spark://")
                && Boolean.parseBoolean(properties.get("spark.driver.supervise"));
    }

    Configuration hadoop(ClassLoader loader) {
        // Spark adds only what its own properties and AWS's variables say, and loading it doubles the time of `check`.
        boolean plain = isEmbedded()
                && Stream.concat(properties.keySet().stream(), System.getenv().keySet().stream())
                        .noneMatch(name -> name.startsWith("spark.") || name.startsWith("AWS_"));
        Configuration conf = plain ? new Configuration() : SparkHost.hadoopSettings(properties);
        conf.setClassLoader(loader);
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
        ShippedFile sent = shipped().get(text);
        if (sent == null) {
            return Locations.qualified(text, conf);
        }
        Path study = sent.readable();
        if (isClusterMode() && Locations.isLocal(study) && !Files.exists(Locations.local(study))) {
            throw new BadInputException(
                    Locations.display(study) + " is not on the driver's host. In standalone cluster "
                            + "mode, Spark copies no files from the submitting machine. Put the study where the workers can "
                            + "read it, such as beside --out, or submit in client mode.");
        }
        return study;
    }

    /**
     * Finds where a command is to write.
     *
     * @throws BadInputException if that is in a folder that the cluster lends to the driver, and takes back
     */
    Path findDestination(String text, Configuration conf) {
        Path path = Locations.qualified(text, conf);
        if (isClusterMode() && Locations.isLocal(path) && lentFolders().anyMatch(Locations.local(path)::startsWith)) {
            throw new BadInputException(text + " is in the driver's working folder (" + Locations.local(path)
                    + "), which does not outlast the application in cluster mode. Give a URI, or the full path of a "
                    + "folder that every host shares.");
        }
        return path;
    }

    /** Returns the working folder, and those that YARN keeps for the application. */
    private Stream<java.nio.file.Path> lentFolders() {
        String yarn = Objects.toString(System.getenv("LOCAL_DIRS"), "");
        return Stream.concat(Stream.of(System.getProperty("user.dir")), Arrays.stream(yarn.split(",")))
                .map(Paths::get)
                .filter(folder -> folder.getParent() != null);
    }

    /** Returns the files of {@code --files}, by the name that each has in a container. */
    Map<String, ShippedFile> shipped() {
        Map<String, ShippedFile> files = new LinkedHashMap<>();
        Stream.of("spark.files", "spark.yarn.dist.files")
                .flatMap(key -> Arrays.stream(properties.getOrDefault(key, "").split(",")))
                .filter(Locations::isUri)
                .forEach(entry -> addShipped(entry, files));
        return files;
    }

    /** An entry of {@code --files} is a URI, whose fragment renames the file. */
    private void addShipped(String entry, Map<String, ShippedFile> files) {
        try {
            URI uri = new URI(entry);
            Path origin = new Path(uri.getScheme(), uri.getAuthority(), uri.getPath());
            String name = uri.getFragment() == null ? origin.getName() : uri.getFragment();
            boolean copied = isClusterMode() && new File(name).exists();
            files.putIfAbsent(name, new ShippedFile(origin, copied ? Locations.onThisMachine(name) : origin));
        } catch (URISyntaxException e) {
            // Spark reports that entry itself.
        }
    }
}
