package io.symbio.job.cli;

import io.symbio.job.error.RunFailedException;
import io.symbio.job.sweep.SparkHost;
import picocli.CommandLine.ExitCode;

/** The entry point, for {@code bin/symbio}, {@code spark-submit} and a JVM where Spark is running already. */
public final class Main {
    private Main() {}

    /**
     * Runs a command. A failure ends the JVM with an exit status, unless the JVM belongs to a running SparkContext.
     *
     * @throws RunFailedException in that case, with the command's message
     */
    public static void main(String[] args) {
        NamelessUser.nameIfNeeded();
        Console console = Console.ofProcess();
        Launch launch = Launch.ofProcess();
        if (launch.isEmbedded()) {
            EmbeddedJvm.prepare();
            if (args.length > 0 && args[0].equals(WarmJvm.COMMAND)) {
                WarmJvm.serve(launch);
                System.exit(ExitCode.OK);
            }
        }
        if (launch.isYarnApplicationMaster()) {
            // YARN fails an application that ends without a context, or takes over 100 s to make one.
            SparkHost.startContext();
        }
        boolean guest = !launch.isEmbedded() && SparkHost.hasContext();
        int status = SymbioCommand.execute(args, console, launch);
        if (status == ExitCode.OK) {
            if (launch.isEmbedded()) {
                System.exit(status);
            }
        } else if (guest) {
            // YARN takes any System.exit for a crash, and shows an exception as the application's diagnostics.
            throw new RunFailedException(console.lastError());
        } else if (status == ExitCode.USAGE && launch.isSupervised()) {
            console.note("A restart cannot mend this, so the driver asks the master to end it.");
            SparkHost.endSupervisedDriver();
        } else {
            System.exit(status);
        }
    }
}
