package io.symbio.job.cli;

import io.symbio.job.error.BadInputException;
import java.util.regex.Pattern;

/** Checks {@code --master} before Spark starts. */
final class Masters {
    private static final String POSITIVE = "[1-9]\\d{0,5}";
    private static final Pattern BUILT_IN = Pattern.compile("local(\\[(\\*|" + POSITIVE + ")(\\s*,\\s*" + POSITIVE
            + ")?])?|local-cluster\\[[\\d\\s]+,[\\d\\s]+,[\\d\\s]+]|spark://[^/\\s]+:\\d{1,5}");
    private static final Pattern CLUSTER_MANAGER = Pattern.compile("yarn|(?!spark:)\\w+://.+");

    private Masters() {}

    static void check(String master, Launch launch) {
        if (CLUSTER_MANAGER.matcher(master).matches()) {
            if (launch.isEmbedded()) {
                throw new BadInputException("--master " + master
                        + ": embedded Spark cannot reach this cluster; give symbio.jar to its spark-submit");
            }
        } else if (!BUILT_IN.matcher(master).matches()) {
            throw new BadInputException(
                    "--master " + master + ": not a Spark master; write local[*], local[2] or spark://HOST:PORT");
        }
    }
}
