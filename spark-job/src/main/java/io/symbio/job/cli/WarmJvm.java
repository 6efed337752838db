package io.symbio.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.symbio.internal.parameter.Point;
import io.symbio.job.error.BadInputException;
import io.symbio.job.python.Caller;
import io.symbio.job.python.Message;
import io.symbio.job.python.ProblemCalls;
import io.symbio.job.scheme.OpenTrials;
import io.symbio.job.study.Study;
import io.symbio.job.study.StudyReader;
import io.symbio.job.sweep.SparkHost;
import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.ExitCode;

/** The JVM of the Python package, which carries out command after command for the process that started it. */
final class WarmJvm {
    static final String COMMAND = "serve";

    private static final String COLUMNS = "symbio.columns";

    private WarmJvm() {}

    /** Returns when Python closes the pipe, which is standard input and output. Messages go to standard error. */
    static void serve(Launch launch) {
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        SparkHost.keepContext();
        Caller.serve(
                new FileInputStream(FileDescriptor.in),
                new FileOutputStream(FileDescriptor.out),
                request -> carryOut(request, launch));
    }

    /**
     * Computes one realization here, if the study's tasks will not reach the caller. That is when its functions are
     * compared with the copies that the executors get.
     */
    static void rehearse(Study study, Configuration conf) {
        if (Caller.gaveFunctionsToACluster()) {
            try (OpenTrials trials = study.inputs().open(conf)) {
                trials.trial(study.points().get(0), study.schemes()).run(0, false);
            }
        }
    }

    private static Map<String, ?> carryOut(Message request, Launch launch) {
        System.setIn(new ByteArrayInputStream(request.text("study").getBytes(UTF_8)));
        System.clearProperty(COLUMNS);
        if (request.whole("columns") > 0) {
            System.setProperty(COLUMNS, Long.toString(request.whole("columns")));
        }
        Console console = Console.ofProcess();
        int status;
        if (request.has("words")) {
            status = SymbioCommand.execute(request.list("words", String.class).toArray(String[]::new), console, launch);
        } else {
            try {
                return Map.of("answer", draw(request, new SymbioCommand(console, launch)));
            } catch (RuntimeException | OutOfMemoryError e) {
                status = Failures.report(e, console, launch);
            }
        }
        return status == ExitCode.OK ? Map.of() : Map.of("status", status, "error", console.lastError());
    }

    private static Map<String, ?> draw(Message request, SymbioCommand symbio) {
        Configuration conf = symbio.hadoop();
        Study study = StudyReader.readForCode(System.in, conf);
        study.warnings().forEach(symbio.console()::warn);
        if (study.points().size() > 1) {
            throw new BadInputException("a problem is of one point, but these values give "
                    + study.points().size() + "; give each parameter one value");
        }
        Point point = study.points().get(0);
        List<Long> realizations = request.has("realizations")
                ? request.list("realizations", Number.class).stream()
                        .map(Number::longValue)
                        .toList()
                : LongStream.range(0, study.realizations()).boxed().toList();
        try (OpenTrials trials = study.inputs().open(conf)) {
            return ProblemCalls.drawn(point, study.seed(), realizations, trials.channels(point));
        }
    }
}
