package io.symbio.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.internal.parameter.Point;
import io.symbio.job.study.Limits;
import io.symbio.job.study.StudyReader;
import io.symbio.job.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The studies in data/ and docs/ are valid, and the manual says what the code declares. */
class ShippedStudiesTest {
    private static final Path MANUAL = Path.of("../docs/studies.md");
    private static final String TABLE_MARK = "and says how to rewrite it. -->\n";

    static List<Path> studies() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("../data"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("studies")
    void passesCheckWithoutAWarning(Path study) {
        Invocation check = Invocation.of("check", study);

        assertThat(check.err()).isEmpty();
        assertThat(check.status()).isZero();
    }

    @Test
    void theManualsExamplesHaveTheSizesItStates() throws IOException {
        assertThat(Pattern.compile("```yaml\n(.*?)```", Pattern.DOTALL)
                        .matcher(Files.readString(MANUAL))
                        .results()
                        .map(example ->
                                StudyReader.parse(example.group(1)).points().size()))
                .containsExactly(15, 12, 5);
    }

    @Test
    void theManualNamesEveryLimit() throws IOException {
        String manual = Files.readString(MANUAL);

        assertThat(List.of(
                        Limits.POINTS, Limits.SWEEPS, Limits.OWN_PARAMETERS, Limits.NAME_LENGTH, Limits.ALIASED_VALUES))
                .allSatisfy(limit -> assertThat(manual).contains("| " + Words.integer(limit) + " |"));
    }

    @Test
    void theManualsParameterTableFollowsTheDeclarations() throws IOException {
        StringBuilder table = new StringBuilder("\n" + row(ParametersCommand.HEADINGS) + "|---|---|---|---|---|\n");
        Point.PARAMETERS.forEach(parameter -> {
            List<String> cells = new ArrayList<>(ParametersCommand.cells(parameter));
            cells.set(0, "`" + parameter.name() + "`");
            table.append(row(cells));
        });
        String manual = Files.readString(MANUAL);
        String expected = manual.substring(0, manual.indexOf(TABLE_MARK) + TABLE_MARK.length()) + table;
        Path fresh = Files.writeString(Path.of("target/studies.md"), expected);

        assertThat(manual)
                .withFailMessage("The parameter table is out of date: cp spark-job/%s docs/", fresh)
                .isEqualTo(expected);
    }

    private static String row(List<String> cells) {
        return cells.stream().map(cell -> cell.replace("|", "\\|")).collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
