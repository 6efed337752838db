package io.symbio.job.sweep;

import io.symbio.job.store.Folder;
import io.symbio.job.store.Identity;
import io.symbio.job.store.Manifest;
import io.symbio.job.store.Manifest.RowCounts;
import io.symbio.job.store.Manifest.State;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.stream.Stream;

/** Keeps a run's state in the folder's manifest. */
final class RunLog {
    private final Folder folder;
    private final Ledger ledger;
    private final SparkWorkers spark;
    private final String started = now();

    RunLog(Folder folder, Ledger ledger, SparkWorkers spark) {
        this.folder = folder;
        this.ledger = ledger;
        this.spark = spark;
    }

    void running() {
        write(State.RUNNING, "", new RowCounts(0, 0, 0), "");
    }

    /** @param shortfall says what a time limit left undone; otherwise empty */
    Manifest complete(RowCounts rows, String shortfall) {
        return write(State.COMPLETE, "", rows, shortfall);
    }

    void failed(String error, long computedRows) {
        write(State.FAILED, error, new RowCounts(computedRows, 0, 0), "");
    }

    private Manifest write(State state, String error, RowCounts rows, String shortfall) {
        Identity identity = ledger.identity();
        Manifest manifest = new Manifest(
                Manifest.FORMAT_VERSION,
                Objects.requireNonNullElse(RunLog.class.getPackage().getImplementationVersion(), "unpackaged"),
                identity.modelVersion(),
                identity.schemeVersions(),
                state,
                error,
                !shortfall.isEmpty(),
                Stream.concat(shortfall.lines(), ledger.warnings().stream()).toList(),
                identity.seed(),
                identity.channelHash(),
                ledger.all(),
                rows,
                spark.version(),
                System.getProperty("java.version"),
                started,
                state == State.RUNNING ? "" : now());
        manifest.write(folder);
        return manifest;
    }

    private static String now() {
        return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
