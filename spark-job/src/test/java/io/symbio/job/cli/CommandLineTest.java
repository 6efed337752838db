package io.symbio.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.internal.parameter.Point;
import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    private static final String QUICK = "../data/studies/quick.yaml";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rnu                                 | unknown command 'rnu'; did you mean run?
            --jars a.jar                        | subcommand
            run QUICK                           | --out
            run QUICK --out OUT --overwirte     | unknown option --overwirte; did you mean --overwrite?
            run QUICK --out OUT --set tags=[2, 4] | unexpected argument '4]'; put quotes around
            run none.yaml --out OUT             | none.yaml: no such study file
            run nofs:/a.yaml --out OUT          | nofs:/a.yaml: Hadoop has no connector
            run QUICK --out nofs:/results       | nofs:/results: Hadoop has no connector
            run QUICK --out OUT --set tags=-1   | --set tags=-1: tags: must be from 0
            run QUICK --out OUT --set schemes=Mine | 'Mine' is none of
            run QUICK --out OUT --master local2 | --master local2: not a Spark master
            run QUICK --out OUT --master local[0] | --master local[0]: not a Spark master
            run QUICK --out OUT --master yarn   | give symbio.jar to its spark-submit
            run QUICK --out OUT --jars none.jar | --jars none.jar: no such file
            --jars QUICK check QUICK            | quick.yaml: not a readable jar
            --jars a.jar check QUICK --jars b.jar | --jars a.jar: no such file
            report OUT                          | does not exist
            check QUICK --set own_parameters.iterations=5 | iterations: the results have a column of this name
            export OUT --point p --to a.npz     | give either --realization N, or --realizations
            export OUT --point p --realization x --to a.npz | --realization
            """)
    void badInputExitsWithTwoAndWritesNothing(String line, String message) {
        Path out = folder.resolve("results");
        Invocation result = Invocation.of(Stream.of(line.split(" "))
                .map(word -> word.replace("QUICK", QUICK).replace("OUT", out.toString()))
                .toArray());

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).startsWith("error: ").contains(message).doesNotContain("\tat ");
        assertThat(out).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "check", "parameters", "report", "export"})
    void everyCommandHasHelp(String command) {
        assertThat(Invocation.of("--help").out()).contains("  " + command + " ");
        Invocation help = Invocation.of(command, "--help");
        assertThat(help.status()).isZero();
        assertThat(help.out()).startsWith("Usage: symbio " + command);
    }

    @Test
    void checkPrintsTheSizeAndWarnsOnStandardError() {
        Invocation check = Invocation.of("check", QUICK, "--set", "tags=[1,2,2]", "--set", "realizations=1e3");

        assertThat(check.status()).isZero();
        assertThat(check.out())
                .contains("main: 6 points (3 tx_power_dbm × 2 tags)")
                .containsPattern("Rows +30,000\n")
                .containsPattern("Time estimate +about \\d");
        assertThat(check.err()).startsWith("warning: --set tags=[1,2,2]: tags: a value is given twice");
    }

    @Test
    void parametersListsEachOnce() {
        List<String> lines = Invocation.of("parameters").out().lines().toList();

        assertThat(lines).hasSize(1 + Point.PARAMETERS.size());
        assertThat(lines).anyMatch(line -> line.matches("tx_power_dbm +dBm +10 +-100 to 150 +Transmit.*"));
    }

    @Test
    void aFailureIsOneLineAndOnlyASurpriseOnAClusterHasAStackTrace() {
        Launch cluster = new Launch(Map.of());

        assertThat(reported(new RunFailedException("the disk is full"), cluster))
                .isEqualTo("1 error: the disk is full\n");
        assertThat(reported(new BadInputException("no"), cluster)).isEqualTo("2 error: no\n");
        assertThat(reported(new IllegalStateException("odd"), cluster)).contains("\tat ");
        assertThat(reported(new IllegalStateException("odd"), Invocation.EMBEDDED))
                .startsWith("1 error: java.lang.IllegalStateException: odd")
                .hasLineCount(1);
        assertThat(reported(new RuntimeException(new OutOfMemoryError()), Invocation.EMBEDDED))
                .contains("raise SYMBIO_MEMORY");
    }

    private static String reported(Throwable failure, Launch launch) {
        StringWriter err = new StringWriter();
        Console console = new Console(new PrintWriter(new StringWriter()), new PrintWriter(err), 0);
        return Failures.report(failure, console, launch) + " " + err;
    }

    @Test
    void aResultThatCannotBeWrittenExitsWithOne() {
        PrintWriter closed = new PrintWriter(new StringWriter());
        closed.close();
        Console console = new Console(closed, new PrintWriter(new StringWriter()), 0);

        assertThat(SymbioCommand.execute(new String[] {"parameters"}, console, Invocation.EMBEDDED))
                .isEqualTo(1);
        assertThat(console.lastError()).contains("standard output cannot be written");
    }
}
