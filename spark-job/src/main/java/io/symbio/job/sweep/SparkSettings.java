package io.symbio.job.sweep;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Spark's configuration: the user's own, with what a run needs laid over it. */
final class SparkSettings {
    private static final String MASTER = "spark.master";
    private static final String JARS = "spark.jars";

    /** Tasks are sized for at most this many cores, whatever dynamic allocation is allowed to reach. */
    private static final int MOST_CORES = 10_000;

    private SparkSettings() {}

    static SparkConf of(Runner.Options options) {
        SparkConf conf = new SparkConf()
                .setIfMissing("spark.app.name", "Symbio")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                // Results are merged as they arrive, so their total size does not matter.
                .set("spark.driver.maxResultSize", "0")
                // Kryo, a common cluster default, cannot rebuild records.
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
        String master = options.master() != null ? options.master() : conf.get(MASTER, "local[*]");
        conf.set(MASTER, master);
        if (master.startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.ui.enabled", "false");
        }
        if (!master.equals("local") && !master.startsWith("local[")) {
            shipJars(conf, options);
        }
        return conf;
    }

    /** Returns the cores that the application asked for, which may not all have joined yet; 0 if it named none. */
    static int requestedCores(SparkConf conf) {
        if (conf.get(MASTER).startsWith("local")) {
            return 0;
        }
        long executors = conf.getBoolean("spark.dynamicAllocation.enabled", false)
                ? conf.getLong("spark.dynamicAllocation.maxExecutors", 0)
                : conf.getLong("spark.executor.instances", 0);
        long cores = Math.max(conf.getLong("spark.cores.max", 0), executors * conf.getLong("spark.executor.cores", 1));
        return (int) Math.min(cores, MOST_CORES);
    }

    /** Under spark-submit the jars are on their way already; without it, Symbio's own must go too. */
    private static void shipJars(SparkConf conf, Runner.Options options) {
        Set<String> jars = new LinkedHashSet<>(Arrays.asList(conf.get(JARS, "").split(",", -1)));
        jars.remove("");
        if (!conf.contains("spark.submit.deployMode")) {
            jars.addAll(Arrays.asList(JavaSparkContext.jarOfClass(SparkSettings.class)));
        }
        jars.addAll(options.jars());
        if (!jars.isEmpty()) {
            conf.set(JARS, String.join(",", jars));
        }
    }
}
