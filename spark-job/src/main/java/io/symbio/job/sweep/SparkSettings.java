package io.symbio.job.sweep;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Spark's configuration: the user's own, with what a run needs laid over it. */
final class SparkSettings {
    private static final String MASTER = "spark.master";
    private static final String JARS = "spark.jars";

    private SparkSettings() {}

    /**
     * Returns the settings of a new context.
     *
     * @param chosenMaster null for {@code spark.master} if that is set, and otherwise all local cores
     */
    static SparkConf of(@Nullable String chosenMaster, List<String> plugInJars) {
        SparkConf conf = new SparkConf()
                .setIfMissing("spark.app.name", "Symbio")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                // Results are merged as they arrive, so their total size does not matter.
                .set("spark.driver.maxResultSize", "0");
        String master = master(chosenMaster, conf);
        conf.set(MASTER, master);
        if (master.startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    // A larger result, such as a set of traces, would make a detour through the block manager.
                    .setIfMissing("spark.task.maxDirectResultSize", "32m")
                    .setIfMissing("spark.ui.enabled", "false");
        }
        if (!isThisJvm(master)) {
            Set<String> jars =
                    new LinkedHashSet<>(Arrays.asList(conf.get(JARS, "").split(",", -1)));
            jars.remove("");
            jars.addAll(jarsToShip(conf, plugInJars));
            if (!jars.isEmpty()) {
                conf.set(JARS, String.join(",", jars));
            }
        }
        return conf;
    }

    /** Returns whether the user has set any of Spark's own properties, as spark-submit always does. */
    static boolean areGiven() {
        return System.getProperties().stringPropertyNames().stream()
                .anyMatch(name -> name.startsWith("spark.") && !name.startsWith("spark.hadoop."));
    }

    static String master(@Nullable String chosen, SparkConf conf) {
        return chosen != null ? chosen : conf.get(MASTER, "local[*]");
    }

    /** Returns whether a master runs its tasks in the driver's JVM. */
    static boolean isThisJvm(String master) {
        return master.equals("local") || master.startsWith("local[");
    }

    /** Returns the jars that executors lack. Symbio's own is among them, unless spark-submit has been given it. */
    static List<String> jarsToShip(SparkConf conf, List<String> plugInJars) {
        List<String> jars = new ArrayList<>(plugInJars);
        for (String own : JavaSparkContext.jarOfClass(SparkSettings.class)) {
            // In cluster mode the driver has a copy of the jar, perhaps under another name.
            if (!conf.get(JARS, "").contains("/" + new File(own).getName())
                    && !conf.get("spark.submit.deployMode", "").equals("cluster")) {
                jars.add(own);
            }
        }
        return jars;
    }

    /**
     * Returns the cores that the application starts with, which may not all have joined yet; 0 if it names none. A limit,
     * such as {@code maxExecutors} or {@code spark.cores.max}, says nothing of what the cluster has.
     */
    static int promisedCores(SparkConf conf) {
        if (conf.get(MASTER).startsWith("local")) {
            return 0;
        }
        int executors = conf.getInt("spark.executor.instances", 0);
        if (conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
            executors = Math.max(executors, conf.getInt("spark.dynamicAllocation.initialExecutors", 0));
            executors = Math.max(executors, conf.getInt("spark.dynamicAllocation.minExecutors", 0));
        }
        return executors * conf.getInt("spark.executor.cores", 1);
    }

    /** Returns the number of cores after which no more are worth waiting for. */
    static int mostCores(SparkConf conf) {
        int promised = promisedCores(conf);
        return promised > 0 ? promised : conf.getInt("spark.cores.max", Integer.MAX_VALUE);
    }
}
