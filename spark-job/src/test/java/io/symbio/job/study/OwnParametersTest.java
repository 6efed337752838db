package io.symbio.job.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Point;
import io.symbio.job.error.BadInputException;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnParametersTest {
    private static final String STUDY = """
            own_parameters:
              step: 1.0
              rounds: 5
              rule: Greedy Start
              version: "2"
              warm: true
            sweeps:
              steps: {step: {from: 0.1, to: 0.3, step: 0.1}}
              rules: {rule: [a_b, "null"], warm: false, tags: 2}
            """;

    @Test
    void theDeclarationGivesTheTypeAndSweepsGiveOtherValues() {
        Study study = StudyReader.parse(STUDY, "rounds=7");

        assertThat(study.points()).hasSize(5);
        assertThat(study.points().get(2).own())
                .isEqualTo(Map.of("step", 0.3, "rounds", 7, "rule", "Greedy Start", "version", "2", "warm", 1));
        assertThat(study.points().get(4).own())
                .isEqualTo(Map.of("step", 1.0, "rounds", 7, "rule", "null", "version", "2", "warm", 0));
        assertThat(study.warnings()).isEmpty();
    }

    @Test
    void theStoredStudyGivesTheSamePoints() {
        for (Study study : new Study[] {
            StudyReader.parse(STUDY),
            StudyReader.parse("own_parameters: {mix: [0, 0.5], n: {from: 1, to: 3}, big: 1e20}")
        }) {
            assertThat(StudyReader.parse(study.toYaml()).points()).isEqualTo(study.points());
        }
    }

    /** Were a declared value left out of the id like a default, editing it would reuse the rows of the old one. */
    @Test
    void everyOwnValueCountsTowardsTheId() {
        assertThat(id("own_parameters: {step: 1}"))
                .isEqualTo(id("{own_parameters: {step: 2.0}, parameters: {step: 1}}"))
                .isNotEqualTo(id("own_parameters: {step: 2}"))
                .isNotEqualTo(id("{}"));
        assertThat(id("own_parameters: {}")).isEqualTo(PointId.of(Point.of(Map.of())));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            own_parameters: {tags: 1}                          | tags: Symbio has this name already
            own_parameters: {Step: 1}                          | Step: a name must be
            own_parameters: {step: null}                       | step: must be a number or text
            own_parameters: {step: [[1]]}                      | step: must be a number or text
            own_parameters: {step: 99999999999}                | step: must be from
            {own_parameters: {n: 1}, parameters: {n: 0.5}}     | n: is declared as a whole number, but is '0.5' here; write 1.0
            {own_parameters: {n: 1}, parameters: {n: many}}    | n: must be a number
            {own_parameters: {step: 1}, parameters: {stpe: 2}} | stpe: unknown parameter; did you mean step?
            {own_parameters: {step: 1}, step: 2}               | step: a parameter belongs under 'parameters:'
            """)
    void refusesWithTheCause(String yaml, String message) {
        assertThatThrownBy(() -> StudyReader.parse(yaml))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("study:1: " + message);
    }

    @Test
    void theirNumberHasALimit() {
        IntFunction<String> study = count -> IntStream.range(0, count)
                .mapToObj(i -> "  p" + i + ": 1\n")
                .collect(Collectors.joining("", "own_parameters:\n", ""));

        assertThat(StudyReader.parse(study.apply(1000)).points().get(0).own()).hasSize(1000);
        assertThatThrownBy(() -> StudyReader.parse(study.apply(100_000)))
                .hasMessageContaining("own_parameters: has 100000 names, but a study may have 1000");
    }

    @Test
    void aLaterReleaseTakesNoNameFromAnOlderStudy() {
        Study study = StudyReader.parse(
                "{own_parameters: {labels: 1, together: 1, users: 2.5}, sweeps: {a: {together: 2}}}", "labels=3");

        assertThat(StudyReader.parse(study.toYaml()).points().get(0).own())
                .isEqualTo(Map.of("labels", 3, "together", 2, "users", 2.5));
        assertThat(study.points().get(0).get(Network.USERS)).isEqualTo(1);
        assertThat(study.warnings()).singleElement().asString().contains("users: hides Symbio's parameter");
    }

    @Test
    void aDecimalCommaIsNotTakenForText() {
        assertThatThrownBy(() -> StudyReader.parse("own_parameters:\n  step: 0,5"))
                .hasMessageContaining("has a comma");
    }

    private static String id(String yaml) {
        return PointId.of(StudyReader.parse(yaml).points().get(0));
    }
}
