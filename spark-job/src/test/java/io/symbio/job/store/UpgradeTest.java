package io.symbio.job.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.symbio.internal.parameter.Point;
import io.symbio.job.error.BadInputException;
import io.symbio.job.store.HookedDisk.Rename;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Upgrades the format-1 folder as a release would that had corrected two of its three schemes. */
class UpgradeTest {
    private static final Configuration CONF = HookedDisk.settings();
    private static final Map<String, Integer> CORRECTED = Map.of("bspd", 2, "exact", 3);

    @TempDir
    Path dir;

    @AfterEach
    void clearHook() {
        HookedDisk.clearHook();
    }

    @Test
    void movesCorrectedSchemesOutAndGivesTheRestEveryColumn() throws IOException {
        Path out = StoredFolders.copy("format-1", dir.resolve("out"));
        List<Map<String, Object>> old = StoredFolders.rowsUnder(out);

        List<String> notes = upgrade(Rename.REPLACES.path(out), CORRECTED, Map.of("step", 0.5));

        assertThat(notes)
                .anySatisfy(
                        note -> assertThat(note).contains("bspd has been corrected", "8 rows", "superseded/bspd-v1"))
                .noneMatch(note -> note.contains("best-tag"));
        for (String scheme : CORRECTED.keySet()) {
            assertThat(StoredFolders.rowsUnder(out.resolve("superseded/" + scheme + "-v1")))
                    .containsExactlyInAnyOrderElementsOf(rowsOf(old, scheme));
        }
        List<Map<String, Object>> kept = StoredFolders.rowsUnder(out.resolve("realizations"));
        assertThat(kept).hasSize(8).allSatisfy(row -> assertThat(row).containsEntry("tag_modulation", "ook"));
        assertHoldsEach(kept, rowsOf(old, "best-tag"));
        assertThat(schemas(out)).containsOnly(schema(Map.of("step", 0.5)));
        assertThat(upgrade(Rename.REPLACES.path(out), CORRECTED, Map.of("step", 0.5)))
                .isEmpty();
    }

    @Test
    void aFolderKeepsEveryColumnThatAStudyHasGivenIt() throws IOException {
        Path out = StoredFolders.copy("format-1", dir.resolve("out"));
        upgrade(Rename.REPLACES.path(out), Map.of(), Map.of("step", 0.5));
        List<Map<String, Object>> rows = StoredFolders.rowsUnder(out);

        upgrade(Rename.REPLACES.path(out), Map.of(), Map.of("mode", "fast"));

        assertThat(schemas(out)).containsOnly(schema(Map.of("step", 0.5, "mode", "fast")));
        assertHoldsEach(StoredFolders.rowsUnder(out), rows);
        assertThat(upgrade(Rename.REPLACES.path(out), Map.of(), Map.of())).isEmpty();
        assertThatThrownBy(() -> upgrade(Rename.REPLACES.path(out), Map.of(), Map.of("step", "long")))
                .hasMessageContaining("step holds numbers in the stored rows");
    }

    /** The two would have the same point ids. */
    @Test
    void aParameterOfOnesOwnCannotTurnIntoSymbiosOfTheSameName() throws IOException {
        Path out = StoredFolders.copy("format-1", dir.resolve("out"));
        upgrade(Rename.REPLACES.path(out), Map.of(), Map.of("reader", "separate", "outage", 1));

        assertThat(upgrade(Rename.REPLACES.path(out), Map.of(), Map.of("reader", "other", "outage", 2)))
                .isEmpty();
        assertThatThrownBy(() -> upgrade(Rename.REPLACES.path(out), Map.of(), Map.of()))
                .hasMessageContaining(
                        "reader is a parameter of your own in the stored rows, but Symbio's in this study");
    }

    @Test
    void rowsOfANewerVersionAreRefused() throws IOException {
        Path out = StoredFolders.copy("format-1", dir.resolve("out"));
        Folder folder = Folder.at(Rename.REPLACES.path(out), CONF);
        assertThatThrownBy(() -> RowStore.open(folder, note -> {}).admit(identity(Map.of("bspd", 0)), schema(Map.of())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("the stored rows of bspd are from a newer Symbio");
    }

    @ParameterizedTest
    @EnumSource
    void aKillAtAnyStepLosesNothingAndMixesNothing(Rename rename) throws IOException {
        Path whole = StoredFolders.copy("format-1", dir.resolve("whole"));
        List<Map<String, Object>> old = StoredFolders.rowsUnder(whole);
        AtomicInteger steps = new AtomicInteger();
        HookedDisk.setHook(steps::incrementAndGet);
        upgrade(rename.path(whole), CORRECTED, Map.of());
        assertThat(steps.get()).isGreaterThan(8);
        List<Map<String, Object>> current = StoredFolders.rowsUnder(whole.resolve("realizations"));

        for (int kill = 0; kill < steps.get(); kill++) {
            Path out = StoredFolders.copy("format-1", dir.resolve("killed-" + kill));
            AtomicInteger left = new AtomicInteger(kill);
            HookedDisk.setHook(() -> {
                if (left.getAndDecrement() <= 0) {
                    throw new IOException("killed");
                }
            });
            // A kill during the last tidying goes unnoticed.
            var unused = catchThrowable(() -> upgrade(rename.path(out), CORRECTED, Map.of()));
            HookedDisk.clearHook();

            assertThat(StoredFolders.rowsUnder(out.resolve("realizations")))
                    .extracting(UpgradeTest::key)
                    .doesNotHaveDuplicates();
            HookedDisk.dropClaims(out);
            upgrade(rename.path(out), CORRECTED, Map.of());
            assertThat(StoredFolders.rowsUnder(out.resolve("realizations")))
                    .containsExactlyInAnyOrderElementsOf(current);
            assertThat(StoredFolders.rowsUnder(out.resolve("superseded")))
                    .containsExactlyInAnyOrderElementsOf(rowsOf(old, "bspd", "exact"));
            assertThat(out.resolve("_symbio")).doesNotExist();
        }
    }

    private static List<String> upgrade(
            org.apache.hadoop.fs.Path out, Map<String, Integer> versions, Map<String, Object> own) {
        try (Claim claim = Claim.take(Folder.at(out, CONF), note -> {})) {
            RowStore store = RowStore.open(claim.folder(), note -> {});
            store.recover(claim);
            Identity identity = identity(versions);
            Upgrade upgrade = new Upgrade(
                    store, claim, identity, store.admit(identity, schema(own)), new NeededRows(Map.of(), List.of(), 0));
            upgrade.rewrites().forEach(rewrite -> upgrade.commit(rewrite, rewrite.run(CONF)));
            List<String> notes = new ArrayList<>(upgrade.finish());
            upgrade.rewrites()
                    .forEach(rewrite -> notes.add("rewrote " + rewrite.file().name()));
            claim.markComplete();
            return notes;
        }
    }

    private static Identity identity(Map<String, Integer> versions) {
        return new Identity(1, 3, "", Map.of(), versions, Map.of());
    }

    private static RowSchema schema(Map<String, Object> own) {
        return RowSchema.of(List.of(Point.of(Map.of(), own)), true, List.of());
    }

    private static List<RowSchema> schemas(Path out) {
        return RowStore.open(Folder.at(Rename.REPLACES.path(out), CONF), note -> {}).found().stream()
                .map(file -> file.origin().schema())
                .toList();
    }

    private static void assertHoldsEach(List<Map<String, Object>> rows, List<Map<String, Object>> old) {
        Map<String, Map<String, Object>> byKey = rows.stream().collect(Collectors.toMap(UpgradeTest::key, row -> row));
        assertThat(old)
                .isNotEmpty()
                .allSatisfy(row -> assertThat(byKey.get(key(row))).containsAllEntriesOf(row));
    }

    private static List<Map<String, Object>> rowsOf(List<Map<String, Object>> rows, String... schemes) {
        return rows.stream()
                .filter(row -> List.of(schemes).contains(row.get("scheme")))
                .toList();
    }

    private static String key(Map<String, Object> row) {
        return row.get("point_id") + " " + row.get("scheme") + " " + row.get("realization");
    }
}
