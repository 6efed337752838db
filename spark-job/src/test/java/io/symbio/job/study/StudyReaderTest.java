package io.symbio.job.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.job.metric.Metric;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyReaderTest {
    private static final String SWEEPS = """
            parameters:
              tx_antennas: [16, 32]
              tx_power_dbm: 20
            sweeps:
              transmit:
              receive: {rx_antennas: [8, 16], tx_antennas: 32}
            """;

    @ParameterizedTest
    @ValueSource(strings = {"", "# nothing\n", "{}", "---\n", "parameters:\n#  tags: 2\n"})
    void everyKeyIsOptional(String yaml) {
        Study study = StudyReader.parse(yaml);

        assertThat(study.seed()).isEqualTo(1);
        assertThat(study.realizations()).isEqualTo(200);
        assertThat(study.schemes()).containsExactly("bspd", "direct-only", "superposition", "best-tag");
        assertThat(study.points()).containsExactly(Point.of(Map.of()));
        assertThat(study.sweeps()).extracting(Sweep::name).containsExactly("main");
        assertThat(study.saveBeamformers()).isFalse();
        assertThat(study.ownChannels()).isEmpty();
        assertThat(study.stopping()).isEmpty();
    }

    @Test
    void labelsAreStoredAndMustTellTheSchemesApart() {
        Study study = StudyReader.parse("labels: {BSPD: 'Proposed: \"ψ\" #1', direct_only: 'no', best-tags: Best}");

        assertThat(study.schemes())
                .map(study::label)
                .containsExactly("Proposed: \"ψ\" #1", "no", "superposition", "best-tag");
        assertThat(study.warnings()).singleElement().asString().endsWith("did you mean best-tag?");
        assertThat(StudyReader.parse(study.toYaml()).labels()).isEqualTo(study.labels());
        assertThatThrownBy(() -> StudyReader.parse("", "labels.bspd=best-tag"))
                .hasMessageContaining("two schemes would be called 'best-tag'");
    }

    @Test
    void aRelativeWidthOfTheShareThatIsMetPointsToOutage() {
        assertThat(StudyReader.parse("stopping: {metric: targets_met, relative_width: 0.2, max_realizations: 900}")
                        .warnings())
                .singleElement()
                .asString()
                .endsWith("use metric: outage");
    }

    @Test
    void anEmptyFileDrawsAWarning() {
        assertThat(StudyReader.parse("").warnings())
                .containsExactly("study:1: the study is empty, so all that --set does not give has its default");
        assertThat(StudyReader.parse("# to do", "realizations=5").warnings()).hasSize(1);
        assertThat(StudyReader.parse("{}").warnings()).isEmpty();
    }

    @Test
    void theLastAxisOfAGridVariesFastest() {
        Study study = StudyReader.parse("parameters: {tags: [1, 2], reflection: 0.2, rx_antennas: [4, 8]}");

        assertThat(study.points())
                .extracting(point -> point.get(Radio.TAGS) + "/" + point.get(Radio.RX_ANTENNAS))
                .containsExactly("1/4", "1/8", "2/4", "2/8");
        assertThat(study.sweeps().get(0).axes())
                .extracting(axis -> axis.parameter().name())
                .containsExactly("tags", "rx_antennas");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {from: 0, to: 20, step: 5}        | [0, 5, 10, 15, 20]
            {from: 0, to: 0.7, step: 0.1}     | [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]
            {from: -0.3, to: 0.3, step: 1e-1} | [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]
            {from: 10, to: 0, step: -5}       | [10, 5, 0]
            {from: 1, to: 3}                  | [1, 2, 3]
            {from: 7, to: 7, step: 2}         | 7
            {from: 0, to: 10, step: 4}        | [0, 4, 8]
            """)
    void aRangeGivesExactlyTheValuesOneWouldWrite(String range, String list) {
        assertThat(StudyReader.parse("parameters: {tx_power_dbm: " + range + "}")
                        .points())
                .isEqualTo(StudyReader.parse("parameters: {tx_power_dbm: " + list + "}")
                        .points());
    }

    @Test
    void sweepsLieOverTheParametersAndShareTheirPoints() {
        Study study = StudyReader.parse(SWEEPS);

        assertThat(study.sweeps()).extracting(Sweep::name).containsExactly("transmit", "receive");
        assertThat(study.sweeps()).extracting(sweep -> sweep.points().size()).containsExactly(2, 2);
        assertThat(study.points())
                .containsExactly(
                        Point.of(Map.of("tx_antennas", 16, "tx_power_dbm", 20)),
                        Point.of(Map.of("tx_antennas", 32, "tx_power_dbm", 20)),
                        Point.of(Map.of("tx_antennas", 32, "tx_power_dbm", 20, "rx_antennas", 8)));
    }

    @Test
    void aPerTagListIsOneValueAndAListOfListsIsAnAxis() {
        assertThat(StudyReader.parse("parameters: {tags: 2, per_tag_reflection: [0.1, 0.2]}")
                        .points())
                .extracting(point -> point.get(Radio.PER_TAG_REFLECTION))
                .containsExactly(List.of(0.1, 0.2));
        assertThat(StudyReader.parse("parameters: {tags: 2, per_tag_reflection: [[], [0.3, 0.3]]}")
                        .points())
                .extracting(point -> point.get(Radio.PER_TAG_REFLECTION))
                .containsExactly(List.of(), List.of(0.3, 0.3));
    }

    @Test
    void aliasesAndMergeKeysRepeatValues() {
        Study study = StudyReader.parse("""
                sweeps:
                  low: &low {tx_power_dbm: 0, tags: [1, 2]}
                  high: {tx_power_dbm: 30, <<: *low}
                """);

        assertThat(study.sweeps().get(1).points())
                .containsExactly(
                        Point.of(Map.of("tx_power_dbm", 30, "tags", 1)),
                        Point.of(Map.of("tx_power_dbm", 30, "tags", 2)));
    }

    @Test
    void setReplacesKeysAndHoldsInEverySweep() {
        Study study = StudyReader.parse(
                SWEEPS + "save: [beamformers]", "realizations=9", "realizations=50", "tx_antennas=[2,4]", "save=null");

        assertThat(study.realizations()).isEqualTo(50);
        assertThat(study.saveBeamformers()).isFalse();
        assertThat(study.points())
                .extracting(point -> point.get(Radio.TX_ANTENNAS))
                .containsOnly(2, 4);
        assertThat(study.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{channels: null, stopping: null, save: [], sweeps: null, parameters: null, own_parameters: null}",
                "{seed: null, realizations: ~, schemes: null, save: null, stopping: {}, sweeps: [], parameters: []}",
                "parameters: {tags: null, per_tag_activity: [], per_tag_reflection: null, tag_sensitivity_dbm: unset}"
            })
    void whatScriptsWriteForNothingIsUnset(String yaml) {
        Study study = StudyReader.parse(yaml);

        assertThat(study.points()).containsExactly(Point.of(Map.of()));
        assertThat(study.toYaml()).startsWith(StudyReader.parse("{}").toYaml().replace("parameters: {}\n", ""));
        assertThat(study.warnings()).isEmpty();
    }

    @Test
    void aThresholdMayBeUnsetAtSomePoints() {
        Study study = StudyReader.parse("""
                sweeps:
                  all: {tag_sensitivity_dbm: [unset, -20], primary_target_sinr_db: [null, 3]}
                  one: {tags: 2, per_tag_sensitivity_dbm: [unset, -20]}
                """);

        assertThat(study.points()).hasSize(5).first().isEqualTo(Point.of(Map.of()));
        assertThat(study.toYaml()).contains("tag_sensitivity_dbm: [unset, -20]", "primary_target_sinr_db: [unset, 3]");
        assertThat(StudyReader.parse(study.toYaml()).points()).isEqualTo(study.points());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parameters.tags=2          | {parameters: {tags: 2}, sweeps: {a: {rx_antennas: 4}}}
            sweeps.a.tags=[1,2]        | sweeps: {a: {rx_antennas: 4, tags: [1, 2]}}
            sweeps.b={tags:2}          | sweeps: {a: {rx_antennas: 4}, b: {tags: 2}}
            tags={from:1,to:3}         | sweeps: {a: {rx_antennas: 4, tags: [1, 2, 3]}}
            rx_antennas=null           | {}
            own_parameters.step=0.5    | {own_parameters: {step: 0.5}, sweeps: {a: {rx_antennas: 4}}}
            """)
    void setTakesWhatPeopleType(String option, String same) {
        assertThat(StudyReader.parse("sweeps: {a: {rx_antennas: 4}}", option).points())
                .isEqualTo(StudyReader.parse(same).points());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [64,128,256]       | 3
            [16,32, 64]        | 3
            [16,32,64,128, 256] | 5
            """)
    void commasThatCannotGroupThousandsPartNumbers(String list, int values) {
        assertThat(StudyReader.parse("parameters: {tx_antennas: " + list + "}").points())
                .hasSize(values);
    }

    @Test
    void setPicksSweepsByName() {
        assertThat(StudyReader.parse(SWEEPS, "sweeps=receive").sweeps())
                .extracting(Sweep::name)
                .containsExactly("receive");
    }

    @Test
    void readsAStoppingRule() {
        Study study = StudyReader.parse(
                "stopping: {metric: Primary-Rate, width: 1, max_realizations: 1e2}", "stopping.width=0.05");

        assertThat(study.stopping()).contains(new Stopping(Metric.PRIMARY_RATE, 0.05, false, 100));
        assertThat(study.realizations()).isEqualTo(100);
    }

    @Test
    void aRelativeWidthCanReplaceTheWidthAndIsStored() {
        Study study = StudyReader.parse(
                "stopping: {metric: worst_tag_ber, width: 1, max_realizations: 1e3}",
                "stopping.width=null",
                "stopping.relative_width=0.2");

        assertThat(study.stopping()).contains(new Stopping(Metric.WORST_TAG_BER, 0.2, true, 1000));
        assertThat(StudyReader.parse(study.toYaml()).stopping()).isEqualTo(study.stopping());
    }

    @Test
    void aSeedKeepsEveryDigit() {
        assertThat(StudyReader.parse("seed: 9223372036854775807").seed()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void warnsOfWhatIsProbablyNotMeant() {
        Study study = StudyReader.parse("""
                parameters:
                  tags: [2, 2]
                  tx_power_dbm: {from: 0, to: 10, step: 4}
                  rx_antennas: 2
                  direct_k_factor: 3
                  pilot_length: 64
                sweeps:
                  a: {rx_antennas: 4}
                  b: {rx_antennas: 8, channel_knowledge: estimated}
                """);

        assertThat(study.warnings())
                .containsExactly(
                        "study:3: tx_power_dbm: the steps miss 10, and end at 8",
                        "study:2: tags: a value is given twice, and counts once",
                        "study:4: rx_antennas: has no effect, since every sweep replaces it",
                        "study:5: direct_k_factor: has no effect unless direct_channel is rician");
    }

    @Test
    void theStatedLimitsAreReachable() {
        Study study = StudyReader.parse("""
                parameters:
                  rx_antennas: 512
                  tags: 64
                  tx_antennas: {from: 3097, to: 4096}
                  tx_power_dbm: {from: 0.1, to: 10, step: 0.1}
                """);

        assertThat(study.points().stream().map(PointId::of).distinct().count()).isEqualTo(100_000);
    }

    @Test
    void aPointsIdIsPinnedToItsValues() {
        // From sha256sum, of no text and of "per_tag_activity=[0.25, 0.5]\ntags=2\ntx_power_dbm=20\n".
        assertThat(PointId.of(Point.of(Map.of("tags", 4)))).isEqualTo("pe3b0c44298fc1c14");
        assertThat(PointId.of(Point.of(Map.of("tx_power_dbm", 20, "tags", 2, "per_tag_activity", List.of(0.25, 0.5)))))
                .isEqualTo("pe6b28f4a3ec97465");
    }
}
