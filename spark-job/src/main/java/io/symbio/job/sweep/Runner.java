package io.symbio.job.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.symbio.internal.trial.Trial;
import io.symbio.job.channelfile.ChannelFile;
import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import io.symbio.job.store.Claim;
import io.symbio.job.store.Folder;
import io.symbio.job.store.Identity;
import io.symbio.job.store.IoPool;
import io.symbio.job.store.Manifest;
import io.symbio.job.store.Manifest.RowCounts;
import io.symbio.job.store.Ownership;
import io.symbio.job.store.PointColumns;
import io.symbio.job.store.Results;
import io.symbio.job.store.Rewrite;
import io.symbio.job.store.RowSchema;
import io.symbio.job.store.RowStore;
import io.symbio.job.store.TimingTable;
import io.symbio.job.store.Upgrade;
import io.symbio.job.study.Study;
import io.symbio.job.summary.Summarizer;
import io.symbio.job.summary.SummaryTables;
import io.symbio.job.summary.SummaryTables.Finished;
import io.symbio.job.summary.Workers;
import io.symbio.job.text.Words;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Runs a study into a folder, computing only what the folder lacks. */
public final class Runner {
    private final Study study;
    private final Folder folder;
    private final Configuration conf;
    private final Options options;
    private final Identity identity;
    private final Claim claim;
    private final SparkWorkers spark;
    private final Listener listener;

    /**
     * How to run.
     *
     * @param master null for {@code spark.master} if that is set, and otherwise all local cores
     * @param jars plug-in jars, to send to the executors
     * @param loader finds the plug-ins on the driver
     */
    public record Options(
            @Nullable String master, boolean overwrite, List<String> jars, ClassLoader loader, Listener listener) {}

    /** Follows a run. {@link #progress} is called from a thread of its own. */
    public interface Listener {
        /** Costs are estimated core-seconds. With a stopping rule, the totals grow at each checkpoint. */
        default void progress(double doneCost, double totalCost, long doneRows, long totalRows) {}

        default void stage(String what) {}

        /** Receives something that the user should know. */
        default void note(String message) {}

        /** Called when the tables are written, while the folder is still claimed. */
        default void finished(Results results) {}
    }

    private Runner(
            Study study, Identity identity, Claim claim, SparkWorkers spark, Configuration conf, Options options) {
        this.study = study;
        this.identity = identity;
        this.claim = claim;
        this.spark = spark;
        this.conf = conf;
        this.options = options;
        folder = claim.folder();
        listener = options.listener();
    }

    /**
     * Runs a study. Executors get {@code conf} too.
     *
     * @throws BadInputException if the folder is someone else's, is in use, or holds results that conflict with the
     *     study; it is then left as it was
     * @throws RunFailedException if the run could not finish; running it again resumes it
     */
    public static RowCounts run(Study study, Path out, Configuration conf, Options options) {
        Thread thread = Thread.currentThread();
        ClassLoader previous = thread.getContextClassLoader();
        // A local executor inherits this loader.
        thread.setContextClassLoader(options.loader());
        try {
            Folder folder = Folder.at(out, conf);
            Identity identity = new Identity(
                    Trial.MODEL_VERSION,
                    study.seed(),
                    study.channels().map(ChannelFile::contentHash).orElse(""),
                    Identity.hashesOf(study.inputs()));
            Ownership.requireUsable(folder);
            try (Claim claim = Claim.take(folder, options.listener()::note);
                    SparkWorkers spark = new SparkWorkers(options, conf)) {
                return claim.guard(new Runner(study, identity, claim, spark, conf, options)::runClaimed);
            }
        } finally {
            thread.setContextClassLoader(previous);
        }
    }

    private RowCounts runClaimed() {
        RunLog log = new RunLog(folder, identity, spark);
        if (options.overwrite()) {
            // Spark starts first here and below, so that a mistyped master or an unshared folder costs no results.
            startSpark();
            log.running();
            claim.discardInherited();
            Ownership.erase(folder);
        }
        RowStore store = RowStore.open(folder, listener::note);
        long recovered = store.recover(claim);
        if (recovered > 0) {
            listener.note("Recovered " + Words.count(recovered, "row") + " that the last run had finished.");
        }
        RowSchema schema =
                store.admit(identity, RowSchema.of(PointColumns.of(study.points()), study.saveBeamformers()));
        Upgrade upgrade = new Upgrade(store, claim, identity, schema);
        ComputeTask.SharedInputs shared =
                new ComputeTask.SharedInputs(folder.root(), claim.drafts(), identity, schema, study.inputs());
        Sweeper sweeper = new Sweeper(study, store, folder, shared, spark);
        if (!options.overwrite() && (sweeper.lacksRows() || !upgrade.rewrites().isEmpty())) {
            startSpark();
        }
        Manifest manifest;
        try {
            log.running();
            folder.replace(Folder.STUDY, out -> out.write(study.toYaml().getBytes(UTF_8)));
            carryOut(upgrade);
            long rows = writeTables(sweeper);
            TimingTable.write(folder, study, store);
            long computed = store.committedRows();
            manifest = log.complete(new RowCounts(computed, rows - computed, store.rows() - rows));
        } catch (RunFailedException | BadInputException e) {
            throw recordFailure(e, log, store.committedRows());
        }
        claim.markComplete();
        listener.finished(Results.of(folder, conf, manifest, study));
        return manifest.rows();
    }

    private void startSpark() {
        spark.start();
        if (!spark.isLocal()) {
            SharingCheck.require(spark, claim);
        }
    }

    private void carryOut(Upgrade upgrade) {
        upgrade.notes().forEach(listener::note);
        List<Rewrite> rewrites = upgrade.rewrites();
        List<Workers.Task<Rewrite.Drafts>> tasks = rewrites.stream()
                .<Workers.Task<Rewrite.Drafts>>map(rewrite -> rewrite::run)
                .toList();
        try (IoPool commits = new IoPool(folder)) {
            spark.run(tasks, (drafts, index) -> commits.submit(() -> upgrade.commit(rewrites.get(index), drafts)));
        }
        upgrade.finish();
    }

    /** Returns the number of rows that the summary covers. */
    private long writeTables(Sweeper sweeper) {
        Summarizer summarizer = new Summarizer(folder.root(), conf, spark);
        List<Finished> points;
        try (ProgressMeter progress = new ProgressMeter(claim.drafts(), listener)) {
            points = sweeper.sweep(summarizer, progress);
        }
        listener.stage("Summarizing");
        Convergence.write(folder, study, identity, spark, conf);
        SummaryTables.write(folder, summarizer, points, claim::requireHeld);
        return points.stream().mapToLong(point -> point.sample().rows()).sum();
    }

    private RuntimeException recordFailure(RuntimeException failure, RunLog log, long computedRows) {
        String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        try {
            log.failed(message, computedRows);
        } catch (RunFailedException e) {
            failure.addSuppressed(e);
        }
        return failure instanceof BadInputException
                ? failure
                : new RunFailedException(
                        message + "\nThe rows stored so far are kept. Run the study into the same folder, without "
                                + "--overwrite, to resume.",
                        failure);
    }
}
