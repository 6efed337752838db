package io.symbio.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KilledDriverIT {
    private static final int KILLS = Integer.getInteger("symbio.kills", 3);
    private static final Map<String, String> PACED = Map.of("PACE_MILLIS", "8");

    @TempDir
    Path dir;

    /** The moments are spread evenly from the run's first write to its exit. */
    @Test
    void resumesToACleanRunFromEachMoment() throws Exception {
        Duration span;
        Path whole = dir.resolve("whole");
        try (Child run = startAndAwaitClaim(whole)) {
            Instant claimed = Instant.now();
            run.finish(0);
            span = Duration.between(claimed, Instant.now());
        }
        Tables.assertClean(whole);

        for (int kill = 0; kill < KILLS; ) {
            Duration moment = span.multipliedBy(2L * kill + 1).dividedBy(2L * KILLS);
            Path out = Files.createTempDirectory(dir, "killed");
            try (Child run = startAndAwaitClaim(out)) {
                if (run.endsWithin(moment)) {
                    run.finish(0);
                    span = span.multipliedBy(9).dividedBy(10);
                    continue;
                }
            }
            int kept = Tables.assertPartOfClean(out);
            System.out.println("Killed after " + moment.toMillis() + " ms, with " + kept + " rows stored");

            assertThat(Child.run(Commands.runStudy(out), 0)).doesNotContain("Waiting");

            assertThat(Tables.manifest(out, "rows_computed")).isEqualTo(Integer.toString(Tables.STUDY_ROWS - kept));
            Tables.assertClean(out);
            kill++;
        }
    }

    @Test
    void aSecondRunIsRefusedWhileTheFirstLives() throws Exception {
        try (Child first = new Child(Commands.runStudy(dir), Map.of("PACE_MILLIS", "600000"))) {
            first.await("the manifest", () -> Files.exists(dir.resolve("manifest.json")));
            assertThat(Child.run(Commands.runStudy(dir, "--overwrite"), 2)).contains("is in use by another run");
            assertThat(first.endsWithin(Duration.ZERO)).isFalse();
        }
    }

    private static Child startAndAwaitClaim(Path out) throws Exception {
        Child run = new Child(Commands.runStudy(out), PACED);
        try {
            run.await("the claim", () -> Files.exists(out.resolve("_symbio")));
            return run;
        } catch (AssertionError e) {
            run.close();
            throw e;
        }
    }
}
