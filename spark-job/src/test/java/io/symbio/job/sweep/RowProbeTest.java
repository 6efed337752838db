package io.symbio.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.job.error.BadInputException;
import io.symbio.job.store.Manifest.RowCounts;
import io.symbio.job.store.StoredFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowProbeTest {
    @RegisterExtension
    static final RunningContext SPARK = new RunningContext();

    private static final String SCENE =
            "{realizations: 4, parameters: {tx_antennas: 2, rx_antennas: 2, tags: 1, tx_power_dbm: [10, 30]}}";
    private static final String POWERED = Knobs.Powered.class.getName();

    private final Notes notes = new Notes();

    @TempDir
    Path dir;

    @BeforeEach
    void reset() {
        Knobs.reset();
    }

    @Test
    void aSchemeThatBehavesOtherwiseIsSetAsideAndAloneComputedAgain() throws IOException {
        assertThat(run("out", POWERED, 4)).isEqualTo(new RowCounts(16, 0, 0));
        assertThat(run("out", POWERED, 5)).isEqualTo(new RowCounts(4, 16, 0));
        assertThat(notes.all).isEmpty();
        List<Map<String, Object>> old = Runs.rows(dir.resolve("out")).stream()
                .filter(row -> row.get("scheme").equals(POWERED))
                .toList();

        Knobs.power = 0.999;
        assertThat(run("out", POWERED, 5)).isEqualTo(new RowCounts(10, 10, 0));

        assertThat(notes.all)
                .anyMatch(note -> note.startsWith(POWERED + " has changed"))
                .anyMatch(note -> note.startsWith("Moved 10 rows"));
        assertThat(StoredFolders.rowsUnder(dir.resolve("out/superseded"))).containsExactlyInAnyOrderElementsOf(old);
        run("fresh", POWERED, 5);
        assertThat(Runs.everything(dir.resolve("out"))).isEqualTo(Runs.everything(dir.resolve("fresh")));
    }

    @Test
    void aChangeInOneScoreAtOnePointShows() {
        String scheme = Knobs.DeafAtHighPower.class.getName();
        run("out", scheme, 4);
        Knobs.power = 0;

        assertThat(run("out", scheme, 4)).isEqualTo(new RowCounts(8, 8, 0));
        assertThat(notes.all.get(0)).contains("tag_sinr is");
    }

    @Test
    void aChangeShowsInTheFewRowsOfAnEarlierStudy() {
        run("out", POWERED, 1, "tx_power_dbm=20");
        Knobs.power = 0.5;
        run("out", POWERED, 100);

        assertThat(run("out", POWERED, 100, "tx_power_dbm=[10, 20, 30]").reused())
                .isEqualTo(201);
    }

    @Test
    void redoComputesOneSchemeAgainEachTime() throws IOException {
        run("out", POWERED, 4);
        for (int time = 0; time < 2; time++) {
            assertThat(Runs.run(dir.resolve("out"), notes.redoing("best-tag"), SCENE, schemes(POWERED)))
                    .isEqualTo(new RowCounts(8, 8, 0));
        }

        assertThat(StoredFolders.rowsUnder(dir.resolve("out/superseded/best-tag-v1")))
                .hasSize(8);
        assertThat(StoredFolders.rowsUnder(dir.resolve("out/superseded/best-tag-v1.1")))
                .hasSize(8);
        assertThatThrownBy(() -> Runs.run(dir.resolve("out"), notes.redoing("best-tak"), SCENE, schemes(POWERED)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("best-tag");
    }

    @ParameterizedTest
    @ValueSource(classes = {Knobs.Unseeded.class, Knobs.Mixing.class})
    void aSchemeThatDoesNotRepeatItselfIsWarnedOfAndResumes(Class<?> type) throws IOException {
        String scheme = type.getName();
        Path out = dir.resolve("out");
        run("out", scheme, 2);
        assertThat(run("out", scheme, 40)).isEqualTo(new RowCounts(152, 8, 0));
        assertThat(notes.all).hasSize(2).allMatch(note -> note.startsWith(scheme + " does not repeat itself"));

        // A run that is killed may not have found out.
        Files.delete(out.resolve("manifest.json"));
        assertThat(run("out", scheme, 40)).isEqualTo(new RowCounts(0, 160, 0));
        assertThat(Runs.open(out).manifest().unrepeatable()).containsExactly(scheme);
        assertThat(Runs.open(out).manifest().warnings())
                .singleElement()
                .asString()
                .contains("does not repeat itself");
    }

    private RowCounts run(String out, String scheme, int realizations, String... more) {
        String[] overrides = Stream.concat(Stream.of(schemes(scheme), "realizations=" + realizations), Stream.of(more))
                .toArray(String[]::new);
        return Runs.run(dir.resolve(out), notes.redoing(), SCENE, overrides);
    }

    private static String schemes(String own) {
        return "schemes=[best-tag, " + own + "]";
    }
}
