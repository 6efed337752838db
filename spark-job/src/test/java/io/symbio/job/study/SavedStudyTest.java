package io.symbio.job.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.job.error.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Study files as editors and people save them. */
class SavedStudyTest {
    private static final String STUDY = """
            # Étude für Ærø
            realizations: 1000
            schemes: [direct-only, bspd]
            parameters:
              noise_power_dbm: -90.5
              utility: proportional-fair
              tx_power_dbm: [0, 5, 10]
            """;
    private static final String EXPECTED = StudyReader.parse(STUDY).toYaml();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsUnicodeWithOrWithoutAByteOrderMark(String encoding) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                byte[] bytes = (mark + STUDY.replace("\n", lineEnd)).getBytes(Charset.forName(encoding));
                assertThat(read(bytes).toYaml()).isEqualTo(EXPECTED);
            }
        }
    }

    @Test
    void aLegacyCodePageIsHarmlessInACommentAndRefusedInAName() throws IOException {
        Charset windows = Charset.forName("windows-1252");

        assertThat(read(STUDY.getBytes(windows)).toYaml()).isEqualTo(EXPECTED);
        assertThatThrownBy(() -> read("sweeps:\r\n  größe: {}".getBytes(windows)))
                .hasMessageContaining(".yaml:2: gr")
                .hasMessageEndingWith("save the file as UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1000              | 1e3
            1000              | 1.0E+3
            1000              | 1000.0
            1000              | "1000"
            1000              | ' 1000 '
            1000              | 1_000
            1000              | +1000
            1000              | 0x3E8
            1000              | !!int 1000
            1000              | `1000\t# a tab before a comment`
            1000              | `1000\t`
            ` 1000`           | `\t1000`
            -90.5             | −90.5
            proportional-fair | PROPORTIONAL_FAIR
            direct-only       | DIRECT-ONLY
            [0, 5, 10]        | [0,5,10]
            [0, 5, 10]        | [-0, 5., 1e1,]
            """)
    void readsOtherSpellings(String usual, String other) {
        assertThat(StudyReader.parse(STUDY.replace(usual, other)).toYaml()).isEqualTo(EXPECTED);
    }

    @Test
    void readsJsonIndentedWithTabs() {
        String json = """
                {
                \t"realizations":1000,
                \t"schemes": ["direct-only","bspd"],
                \t"parameters": {
                \t\t"noise_power_dbm":\t-90.5, "utility": "proportional-fair", "tx_power_dbm": [0,5,10]
                \t}
                }
                """;

        assertThat(StudyReader.parse(json).toYaml()).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
    void theLocaleChangesNothing(String tag) {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            String shouted = STUDY.replace("proportional", "PROPORTIONAL").replace("direct", "DIRECT");
            assertThat(StudyReader.parse(shouted).toYaml()).isEqualTo(EXPECTED);
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void refusesWhatIsNotAStudyFile() {
        assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4})).hasMessageContaining("a study is a text file");
        assertThatThrownBy(() -> read("#".repeat(Limits.FILE_BYTES + 1).getBytes(UTF_8)))
                .hasMessageContaining("may have at most 4 MiB");
        assertThatThrownBy(() -> read(folder.resolve("none.yaml")))
                .hasMessageEndingWith("none.yaml: no such study file");
        assertThatThrownBy(() -> read(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cannot read the study file");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "parameters: {tags: [1, 2], xi_exponent: 0.1234567890123456789, tolerance: 1e-300}\nsave: beamformers",
                "parameters: {tags: 1, per_tag_activity: [0.3]}\nsweeps: {a: {per_tag_activity: [[]]}, b: {}}",
                "parameters: {tags: [1, 2]}\nsweeps: {a: {rx_antennas: [1, 2]}, main: {tags: 3}}",
                "stopping: {metric: targets_met, width: 1e-7, max_realizations: 1e12}",
                "sweeps: {'null': , '1e3': , 'a: \"b\" #\\': , '<b>größe 📡</b>': , ../up: , \"a\\u2028b\\u200dc\": }"
            })
    void theResolvedStudyGivesTheSameStudy(String yaml) throws IOException {
        Study study = StudyReader.parse(yaml);
        Study again = read(study.toYaml().getBytes(UTF_8));

        assertThat(again.toYaml()).isEqualTo(study.toYaml());
        assertThat(again.points()).isEqualTo(study.points());
        assertThat(again.stopping()).isEqualTo(study.stopping());
        assertThat(again.saveBeamformers()).isEqualTo(study.saveBeamformers());
        assertThat(again.sweeps().stream().map(sweep -> List.of(sweep.name(), sweep.axes())))
                .isEqualTo(study.sweeps().stream()
                        .map(sweep -> List.of(sweep.name(), sweep.axes()))
                        .toList());
    }

    private Study read(byte[] bytes) throws IOException {
        return read(Files.write(folder.resolve("my study 12:30 [100%].yaml"), bytes));
    }

    private static Study read(Path file) {
        return StudyReader.read(Locations.onThisMachine(file.toString()), List.of(), new Configuration());
    }
}
