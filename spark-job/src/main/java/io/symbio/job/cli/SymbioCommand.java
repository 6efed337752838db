package io.symbio.job.cli;

import io.symbio.internal.lanes.Lanes;
import io.symbio.job.study.Spelling;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line: what all commands share. */
@Command(
        name = "symbio",
        description = "Monte Carlo simulator for multi-tag symbiotic radio.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "STUDY, DIR and FILE are paths or Hadoop URIs.",
            "Exit status: 0 done, 1 the run failed, 2 bad input."
        })
final class SymbioCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            order = 100,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version, and whether the Vector API is in use.")
    boolean version;

    private final Set<String> jars = new LinkedHashSet<>();
    private final Console console;
    private final Launch launch;

    SymbioCommand(Console console, Launch launch) {
        this.console = console;
        this.launch = launch;
    }

    /** Adds, because picocli starts a new list after the command's name, and the option may stand on both sides. */
    @Option(
            names = "--jars",
            paramLabel = "JAR",
            split = ",",
            scope = ScopeType.INHERIT,
            order = 99,
            description = "Jars with plug-in schemes.")
    void addJars(@Nullable List<String> more) {
        if (more != null) {
            jars.addAll(more);
        }
    }

    /** Runs a command and returns its exit status. */
    static int execute(String[] args, Console console, Launch launch) {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        try {
            CommandLine line = new SymbioCommand(console, launch).commandLine();
            int status = line.execute(args.length == 0 ? new String[] {"--help"} : args);
            if (status == ExitCode.OK && console.lostResults()) {
                console.error("standard output cannot be written; whatever the command stores in files is complete");
                return ExitCode.SOFTWARE;
            }
            return status;
        } catch (OutOfMemoryError | LinkageError e) {
            return Failures.report(e, console, launch);
        } finally {
            Thread.currentThread().setContextClassLoader(loader);
        }
    }

    private CommandLine commandLine() {
        CommandLine line = new CommandLine(this)
                .addSubcommand(new RunCommand(this))
                .addSubcommand(new CheckCommand(this))
                .addSubcommand(new ParametersCommand(this))
                .addSubcommand(new ReportCommand(this))
                .addSubcommand(new ExportCommand(this))
                .setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((failure, args) -> refuse(failure))
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, console, launch));
        line.getCommandSpec().versionProvider(SymbioCommand::describeVersion);
        return line;
    }

    private static String[] describeVersion() {
        String release = SymbioCommand.class.getPackage().getImplementationVersion();
        return new String[] {
            "Symbio " + Objects.requireNonNullElse(release, "(not packaged)"), "Kernels: " + Lanes.describeKernels()
        };
    }

    private int refuse(ParameterException failure) {
        CommandLine command = failure.getCommandLine();
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            Set<String> commands = command.getSubcommands().keySet();
            if (unmatched.isUnknownOption()) {
                Set<String> options = command.getCommandSpec().optionsMap().keySet();
                message = "unknown option " + word
                        + Spelling.suggestion(word, options).orElse("");
            } else if (commands.isEmpty()) {
                message = "unexpected argument '" + word + "'; put quotes around a path or a list that has spaces";
            } else {
                message = "unknown command '" + word + "'" + Spelling.hint(word, commands);
            }
        }
        console.error(message);
        console.note("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
        return ExitCode.USAGE;
    }

    Console console() {
        return console;
    }

    Launch launch() {
        return launch;
    }

    PlugInJars plugIns() {
        return PlugInJars.of(List.copyOf(jars));
    }

    /** Returns Hadoop's settings, with a class loader that sees the plug-ins. That loader also becomes the thread's. */
    Configuration hadoop() {
        ClassLoader loader = plugIns().loader(Thread.currentThread().getContextClassLoader());
        Thread.currentThread().setContextClassLoader(loader);
        return launch.hadoop(loader);
    }
}
