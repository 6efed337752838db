package io.symbio.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.symbio.job.error.BadInputException;
import io.symbio.job.store.Manifest.RowCounts;
import io.symbio.job.store.StoredFolders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A study with its own channel model, scheme and metrics. */
class OwnCodeTest {
    @RegisterExtension
    static final RunningContext SPARK = new RunningContext();

    private static final String POWERED = Knobs.Powered.class.getName();
    private static final String PLAIN = """
            realizations: 6
            channels: %s
            schemes: [best-tag, %s]
            parameters: {tx_antennas: 2, rx_antennas: 2, tags: 1, tx_power_dbm: [10, 30]}
            """.formatted(Knobs.Shadowed.class.getName(), POWERED);
    private static final String SECRECY = PLAIN + "metrics: {secrecy: " + Knobs.Secrecy.class.getName() + "}";
    private static final String SHARE = PLAIN + "metrics: {full: " + Knobs.FullPower.class.getName() + "}";

    private final Notes notes = new Notes();

    @TempDir
    Path dir;

    private Path out;

    @BeforeEach
    void reset() {
        Knobs.reset();
        out = dir.resolve("out");
    }

    @Test
    void aMetricSeesTheModelsArrayWhichIsPairedAcrossPointsAndSchemes() {
        run(SECRECY);

        List<Map<String, Object>> rows = Runs.rows(out);
        List<Double> eve = rows.stream()
                .map(row -> number(row, "primary_rate") - number(row, "secrecy"))
                .toList();
        assertThat(eve.subList(0, 6)).doesNotHaveDuplicates().allMatch(value -> value > 0 && value < 1);
        for (int i = 6; i < 24; i++) {
            assertThat(eve.get(i)).isCloseTo(eve.get(i % 6), within(1e-12));
        }
        assertThat(Runs.table(out, "summary").stream()
                        .mapToDouble(row -> number(row, "secrecy_mean"))
                        .sum())
                .isCloseTo(
                        rows.stream().mapToDouble(row -> number(row, "secrecy")).sum() / 6, within(1e-9));
        assertThat(notes.all).isEmpty();
    }

    @Test
    void changedChannelsOutdateEveryScheme() {
        run(SECRECY);
        assertThat(run(SECRECY)).isEqualTo(new RowCounts(0, 24, 0));
        Knobs.fading = 0.9;

        assertThat(run(SECRECY)).isEqualTo(new RowCounts(24, 0, 0));
        assertThat(notes.all)
                .filteredOn(note -> note.contains("has changed"))
                .singleElement()
                .asString()
                .startsWith("The channel model");
        assertIsAsFresh(SECRECY);
    }

    @Test
    void aNewOrChangedMetricMovesOnlyTheRowsThatTheStudyNeedsAndLeavesNoOldValue() throws IOException {
        run(PLAIN);
        List<Map<String, Object>> old = Runs.rows(out);

        assertThat(run(SECRECY, "realizations=4", "tx_power_dbm=10")).isEqualTo(new RowCounts(8, 0, 16));
        assertThat(old).containsAll(StoredFolders.rowsUnder(out.resolve("superseded")));
        assertThat(run(SECRECY)).isEqualTo(new RowCounts(16, 8, 0));

        Knobs.offset = 1;
        assertThat(run(SECRECY, "realizations=4")).isEqualTo(new RowCounts(16, 0, 8));
        assertThat(notes.all).anyMatch(note -> note.startsWith("The metric secrecy has changed"));
        assertThat(Runs.rows(out)).allMatch(row -> (row.get("secrecy") == null) == (number(row, "realization") >= 4));

        assertThat(run(PLAIN)).isEqualTo(new RowCounts(0, 24, 0));
        assertThat(run(SECRECY)).isEqualTo(new RowCounts(8, 16, 0));
        assertIsAsFresh(SECRECY);
    }

    @Test
    void aMetricThatFailsForOneSchemeLeavesItsRowsWhole() {
        run(SHARE);

        assertThat(Runs.rows(out)).hasSize(24).allSatisfy(row -> {
            assertThat(row).containsEntry("status", "ok");
            assertThat(row.get("full")).isEqualTo(row.get("scheme").equals(POWERED) ? 1.0 : null);
        });
        assertThat(notes.all)
                .singleElement()
                .asString()
                .startsWith("The metric full is left empty in rows of best-tag")
                .contains("Knobs.java, line", "\n    at ");
        assertThat(Runs.table(out, "summary")).anyMatch(row -> Double.valueOf(1).equals(row.get("full_share")));
        assertThat(Runs.open(out).manifest().warnings()).hasSize(1);
    }

    @Test
    void aMetricsWarningGoesWhenTheSchemeIsMended() {
        Knobs.power = -0.5;
        run(SHARE, "schemes=[" + POWERED + "]");
        assertThat(Runs.open(out).manifest().warnings()).hasSize(1);

        Knobs.power = 1;
        run(SHARE, "schemes=[" + POWERED + "]");
        assertThat(Runs.open(out).manifest().warnings()).isEmpty();
    }

    @Test
    void brokenCodeMovesNoStoredRow() throws IOException {
        run(PLAIN);
        Map<Path, Integer> before = Runs.snapshot(out);

        Knobs.offset = Double.NaN;
        assertThatThrownBy(() -> run(SECRECY))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("the metric secrecy", "NaN");
        Knobs.fading = Double.NaN;
        assertThatThrownBy(() -> run(PLAIN))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("gave a direct that is not finite");

        assertThat(Runs.snapshot(out)).isEqualTo(before);
    }

    private RowCounts run(String study, String... overrides) {
        return Runs.run(out, notes.redoing(), study, overrides);
    }

    private void assertIsAsFresh(String study) {
        Runs.run(dir.resolve("fresh"), study);
        assertThat(Runs.everything(out)).isEqualTo(Runs.everything(dir.resolve("fresh")));
    }

    private static double number(Map<String, Object> row, String column) {
        return ((Number) row.get(column)).doubleValue();
    }
}
