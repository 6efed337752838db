package io.symbio.job.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.trial.Outcome;
import io.symbio.job.scheme.Remarks;
import io.symbio.job.store.Timings.TimeSpent;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimingsTest {
    private static final Configuration CONF = new Configuration(false);
    private static final RowSchema SCHEMA = RowSchema.of(List.of(), false, List.of());
    private static final String KEPT = "my scheme.py:design";

    @Test
    void timesFollowTheirRowsThroughCommitRecoveryAndUpgrade(@TempDir Path dir) {
        Folder folder = Folder.at(new org.apache.hadoop.fs.Path(dir.toUri()), CONF);
        try (Claim claim = Claim.take(folder, note -> {})) {
            RowStore store = RowStore.open(folder, note -> {});
            store.commit(draft(claim, 0, 2, 0.5));
            draft(claim, 0, 2, 64); // a speculative attempt at the same rows
            draft(claim, 2, 3, 0.25); // finished, but not committed
            store.recover(claim);
            assertThat(store.timings().of("p", KEPT)).isEqualTo(new TimeSpent(3, 1.25, 0.25));
            assertThat(store.timings().of("p", "bspd")).isEqualTo(new TimeSpent(3, 2.5, 0.5));

            store = RowStore.open(folder, note -> {});
            Upgrade upgrade = new Upgrade(store, claim, identity(2), SCHEMA, new NeededRows(Map.of(), List.of(), 0));
            upgrade.rewrites().forEach(rewrite -> upgrade.commit(rewrite, rewrite.run(CONF)));
            upgrade.finish();
            assertThat(store.timings().of("p", KEPT)).isEqualTo(new TimeSpent(3, 1.25, 0.25));
            assertThat(store.timings().of("p", "bspd")).isEqualTo(TimeSpent.NONE);
        }
    }

    /** Writes rows on which bspd takes twice the other scheme's time. */
    private static Draft draft(Claim claim, long from, long to, double seconds) {
        return RowWriter.draft(claim.folder(), claim.drafts(), from + (long) seconds, identity(1), SCHEMA, writer -> {
            writer.start(new Block("p", List.of(KEPT, "bspd"), from, to), Point.of(Map.of()));
            for (long realization = from; realization < to; realization++) {
                writer.add(List.of(outcome(KEPT, seconds), outcome("bspd", 2 * seconds)), realization);
            }
            return Remarks.NONE;
        });
    }

    private static Outcome outcome(String scheme, double seconds) {
        return new Outcome(scheme, Outcome.Status.ERROR, "", null, null, null, null, List.of(), false, seconds);
    }

    private static Identity identity(int bspdVersion) {
        return new Identity(1, 1, "", Map.of(), Map.of("bspd", bspdVersion), Map.of());
    }
}
