package io.symbio.job.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.job.answer.QuestionCost;
import io.symbio.job.error.BadInputException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuestionsTest {
    private static final String STUDY = """
            own_parameters: {m: 2}
            find:
              range: {parameter: tag_shift_y_m, between: [0, -50], metric: targets_met, reaches: 0.95}
            tails:
              "an outage": {metric: worst_tag_sinr, below: [3.16, 1]}
              ber: {mean_of: worst_tag_ber, relative_width: 0.2}
            """;

    private static final String FILE = "channels="
            + Path.of("../data/channels/sample.npz").toAbsolutePath().normalize();

    @Test
    void theStoredStudyAsksTheSame() {
        Study study = StudyReader.parse(STUDY);

        assertThat(StudyReader.parse(study.toYaml()).questions()).isEqualTo(study.questions());
        assertThat(study.toYaml()).contains("between: [-50, 0]", "within: 0.5,", "below: [1, 3.16]");
    }

    @Test
    void anOwnParameterIsSearchedInItsOwnType() {
        Study study = StudyReader.parse(STUDY, "find.range.parameter=m");

        FindQuestion question = study.questions().find().get(0);
        assertThat(question.distinctCourses(study.sweeps())
                        .get(0)
                        .at()
                        .apply(-7)
                        .own())
                .containsEntry("m", -7);
    }

    @Test
    void aNarrowerIntervalIsEstimatedToCostMoreUpToTheCap() {
        var costs = QuestionCost.of(StudyReader.parse(STUDY));

        assertThat(costs).hasSize(3).allMatch(cost -> cost.usual() > 0 && cost.usual() < cost.atTheCap());
        assertThat(costs.get(2).usual()).isGreaterThan(2 * costs.get(1).usual());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            find.range.parameter=tx_power      | unknown parameter 'tx_power'
            find.range.parameter=utility       | utility is not a single number
            find.range.parameter=tx_antennas   | find.range.between: tx_antennas must be from 1
            find.range.between=[1, 1]          | the two ends must differ
            find.range.between=5               | must be the two ends
            find.range.reaches=95              | write 95% as 0.95
            find.range.reaches=null            | lacks 'reaches'
            find.range.within=0                | must be above 0
            find.range.metric=gap_db           | needs a score of a design
            find.range.metric=measured_ber     | needs symbol_simulation
            find.range.max_evaluations=10      | must be from 3000
            find.range.witin=1                 | unknown key
            find.rnage.within=1                | the study has no question 'rnage'
            find={parameter: tags}             | each question has a name
            find.x={parameter: m, between: [0.5, 2], metric: outage, reaches: 0.1}             | declare it with a point
            find.x={parameter: pilot_length, between: [1, 9], metric: outage, reaches: 0.1}    | has no effect
            tails.ber.below=1                  | either 'below' or 'above', or else 'mean_of'
            tails.ber.mean_of=used_power_dbm   | is a logarithm
            tails.ber.mean_of=ber              | unknown metric 'ber'
            tails.an outage.below=-10          | not in dB
            tx_antennas=4096                   | a tail can move only 100,000
            own_parameters.level=1             | rename that own parameter
            """)
    void aMistakeGetsItsCause(String option, String cause) {
        assertThatThrownBy(() -> StudyReader.parse(STUDY, option))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aChannelFileHasNoTailAndFixesTheScene() {
        assertThatThrownBy(() -> StudyReader.parse(STUDY, FILE, "find=null"))
                .hasMessageContainingAll("study:5: tails.an outage", "no tail beyond its own realizations");
        assertThatThrownBy(() -> StudyReader.parse(STUDY, FILE)).hasMessageContaining("the channel file fixes it");

        Study study = StudyReader.parse(STUDY, FILE, "tails=null", "find.range.parameter=tx_power_dbm");
        long whole = study.inputs().channels().file().realizations();
        assertThat(FindQuestion.Supply.of(study)).isEqualTo(new FindQuestion.Supply(whole, whole));
    }
}
