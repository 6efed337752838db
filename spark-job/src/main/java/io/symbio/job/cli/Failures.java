package io.symbio.job.cli;

import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.ExitCode;

/** Turns what a command threw into a message and an exit status. */
final class Failures {
    /** A chain of causes may be a loop. */
    private static final int LONGEST_CHAIN = 20;

    private Failures() {}

    static int report(Throwable failure, Console console, Launch launch) {
        List<Throwable> chain = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(LONGEST_CHAIN)
                .toList();
        boolean expected = failure instanceof BadInputException || failure instanceof RunFailedException;
        boolean traced = !Objects.toString(System.getenv("SYMBIO_LOG"), "off")
                .toLowerCase(Locale.ROOT)
                .matches("off|");
        if (chain.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
            String remedy = launch.isEmbedded() ? "SYMBIO_MEMORY" : "--driver-memory or --executor-memory";
            console.error(
                    "out of memory (this JVM may use " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB); raise "
                            + remedy + ", and run the command again");
        } else if (expected) {
            console.error(String.valueOf(failure.getMessage()));
        } else {
            String cause =
                    chain.get(chain.size() - 1).toString().lines().findFirst().orElse("");
            console.error(cause + (launch.isEmbedded() && !traced ? " (SYMBIO_LOG=warn shows the details)" : ""));
        }
        // A job on a cluster is costly to repeat, so its log gets the details of a surprise at once.
        if (traced || !(expected || launch.isEmbedded())) {
            failure.printStackTrace(console.err());
            console.err().flush();
        }
        return failure instanceof BadInputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }
}
