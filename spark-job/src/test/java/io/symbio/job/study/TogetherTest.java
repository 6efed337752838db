package io.symbio.job.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.job.error.BadInputException;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TogetherTest {
    private static final String STUDY = """
            together: [tx_antennas, rx_antennas]
            parameters: {tx_antennas: [4, 4, 8], tags: [1, 2], rx_antennas: [1, 2, 2]}
            sweeps:
              paired: {}
              crossed: {together: null, tags: 1, tx_antennas: [4, 8], rx_antennas: [1, 2]}
              own: {together: [[tags, per_tag_reflection]], per_tag_reflection: [[0.1], [0.1, 0.2]], tx_antennas: 4, rx_antennas: 1}
              fixed: {tx_antennas: 8, tags: 1, rx_antennas: [1, 2]}
            """;

    @Test
    void listsStepSideBySideAndAreStoredSo() {
        Study study = StudyReader.parse(STUDY);

        assertThat(sizes(study)).containsExactly("411 412 421 422 821 822", "411 421 811 821", "411 412", "811 821");
        assertThat(study.sweeps().get(0).dimensions()).extracting(List::size).containsExactly(2, 1);
        assertThat(study.warnings()).isEmpty();
        assertThat(sizes(StudyReader.parse(study.toYaml()))).isEqualTo(sizes(study));
    }

    @Test
    void aStudyWithoutSweepsIsStoredWithItsPairs() {
        Study study = StudyReader.parse(STUDY, "sweeps=null", "tags=1");

        assertThat(sizes(StudyReader.parse(study.toYaml()))).containsExactly("411 421 821");
    }

    @Test
    void onlyStepsCountTowardsTheLimitOnPoints() {
        String ranges = "parameters: {tx_antennas: {from: 1, to: 1000}, rx_antennas: {from: 1, to: 1000}}";

        assertThat(StudyReader.parse(ranges, "together=[rx_antennas, tx_antennas]")
                        .points())
                .hasSize(1000);
    }

    @Test
    void warnsWhereNothingSteps() {
        assertThat(StudyReader.parse("{together: [tags, activity], parameters: {tags: [1, 2]}}")
                        .warnings())
                .singleElement()
                .asString()
                .contains("together: has no effect on [tags, activity]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [tags, rx_antennas]                     | the lists must have one length, but tags has 2 values and rx_antennas has 3
            [tags, rx_antenas]                      | unknown parameter 'rx_antenas'; did you mean rx_antennas?
            [[tags, activity], [tags, reflection]]  | tags is listed twice
            tags                                    | needs two parameters or more
            {tags: 2}                               | must be a parameter's name, but is a mapping
            """)
    void refusesWithTheCause(String together, String message) {
        assertThatThrownBy(() -> StudyReader.parse(STUDY, "together=" + together))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("together: " + message);
    }

    private static List<String> sizes(Study study) {
        return study.sweeps().stream()
                .map(sweep -> sweep.points().stream()
                        .map(point ->
                                "" + point.value("tx_antennas") + point.value("rx_antennas") + point.value("tags"))
                        .collect(Collectors.joining(" ")))
                .toList();
    }
}
