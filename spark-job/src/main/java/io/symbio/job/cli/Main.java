package io.symbio.job.cli;

import io.symbio.job.error.RunFailedException;

/** The entry point, for {@code bin/symbio} and {@code spark-submit} alike. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Console console = Console.ofProcess();
        Launch launch = Launch.ofProcess();
        int status = SymbioCommand.execute(args, console, launch);
        // In cluster mode this JVM is YARN's application master. It takes any System.exit for a crash, and shows the
        // message of an exception as the application's diagnostics.
        if (launch.isYarnApplicationMaster() && status != 0) {
            throw new RunFailedException(console.lastError());
        }
        if (status != 0 || launch.isEmbedded()) {
            System.exit(status);
        }
    }
}
