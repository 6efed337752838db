package io.symbio.job.sweep;

import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.deploy.ClientApp;
import org.apache.spark.deploy.SparkHadoopUtil;
import scala.Option;

/** What the command line needs of the Spark in whose JVM it runs, apart from running tasks. */
public final class SparkHost {
    private static volatile boolean keepsContext;

    private SparkHost() {}

    /** From now on, a run leaves a context that it started running, for later runs on the same master. */
    public static void keepContext() {
        keepsContext = true;
    }

    static boolean keepsContext() {
        return keepsContext;
    }

    /** Returns whether this JVM has a running context, as on a managed platform. */
    public static boolean hasContext() {
        return activeContext().isPresent();
    }

    /**
     * Returns the Hadoop settings that Spark gives its own jobs: a running context's, or else those that it makes from
     * these properties and from the environment, such as AWS keys.
     */
    public static Configuration hadoopSettings(Map<String, String> properties) {
        return activeContext()
                .map(context -> new Configuration(context.hadoopConfiguration()))
                .orElseGet(() -> {
                    SparkConf conf = new SparkConf(false);
                    properties.forEach((name, value) -> {
                        if (name.startsWith("spark.")) {
                            conf.set(name, value);
                        }
                    });
                    return SparkHadoopUtil.get().newConfiguration(conf);
                });
    }

    /** Starts a context for the rest of this JVM's life, unless it has one. Any run in the JVM then uses it. */
    public static void startContext() {
        if (!hasContext()) {
            newContext(SparkSettings.of(null, List.of()));
        }
    }

    /**
     * Asks a standalone master to kill the driver that this JVM is. That ends it for good, in the state KILLED: {@code
     * --supervise} restarts a driver after any exit status but 0, and 0 would show as FINISHED.
     */
    public static void endSupervisedDriver() {
        // A worker runs each driver in a folder named by its id.
        String driverId = new File(System.getProperty("user.dir")).getName();
        new ClientApp().start(new String[] {"kill", System.getProperty("spark.master"), driverId}, new SparkConf());
    }

    static Optional<SparkContext> activeContext() {
        Option<SparkContext> active = SparkContext$.MODULE$.getActive();
        return active.isDefined() && !active.get().isStopped() ? Optional.of(active.get()) : Optional.empty();
    }

    static JavaSparkContext newContext(SparkConf settings) {
        try {
            return new JavaSparkContext(settings);
        } catch (Exception e) { // Scala throws checked exceptions without declaring them
            String message = "Spark could not start on " + settings.get("spark.master") + ": " + firstLine(e);
            throw message.contains("Could not parse Master URL")
                    ? new BadInputException(message, e)
                    : new RunFailedException(message, e);
        }
    }

    static String firstLine(Throwable failure) {
        return Objects.requireNonNullElse(failure.getMessage(), "")
                .lines()
                .findFirst()
                .orElse(failure.toString());
    }
}
