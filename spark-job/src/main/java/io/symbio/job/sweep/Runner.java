package io.symbio.job.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.symbio.job.answer.Answers;
import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import io.symbio.job.store.Claim;
import io.symbio.job.store.Folder;
import io.symbio.job.store.Identity;
import io.symbio.job.store.Manifest;
import io.symbio.job.store.Manifest.RowCounts;
import io.symbio.job.store.NeededRows;
import io.symbio.job.store.Ownership;
import io.symbio.job.store.Results;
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
import java.time.Duration;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Runs a study into a folder, computing only what the folder lacks. */
public final class Runner {
    private static final String GO_ON = " Run the study into the same folder to go on.";

    private final Study study;
    private final Folder folder;
    private final Configuration conf;
    private final Options options;
    private final NeededRows needed;
    private final Ledger ledger;
    private final RunLog log;
    private final Rounds rounds;
    private final Claim claim;
    private final SparkWorkers spark;
    private final Listener listener;

    /**
     * How to run.
     *
     * @param master null for {@code spark.master} if that is set, and otherwise all local cores
     * @param redo the schemes and metrics to compute again, changed or not
     * @param timeLimit after which no more is computed; null for none
     * @param jars plug-in jars, to send to the executors
     * @param loader finds the plug-ins on the driver
     */
    public record Options(
            @Nullable String master,
            boolean overwrite,
            List<String> redo,
            @Nullable Duration timeLimit,
            List<String> jars,
            ClassLoader loader,
            Listener listener) {
        /** Reuses all that it can. */
        public Options(
                @Nullable String master, boolean overwrite, List<String> jars, ClassLoader loader, Listener listener) {
            this(master, overwrite, List.of(), null, jars, loader, listener);
        }
    }

    /** Follows a run. {@link #progress} is called from a thread of its own. */
    public interface Listener {
        /** Costs are estimated core-seconds. With a stopping rule, the totals grow at each checkpoint. */
        default void progress(double doneCost, double totalCost, long doneRows, long totalRows) {}

        default void stage(String what) {}

        /** Receives something that the user should know. */
        default void note(String message) {}

        /** Receives a reason to doubt the results. */
        default void warn(String message) {
            note(message);
        }

        /** Called when the tables are written, while the folder is still claimed. */
        default void finished(Results results) {}
    }

    private Runner(Study study, Claim claim, SparkWorkers spark, Configuration conf, Options options) {
        this.study = study;
        this.claim = claim;
        this.spark = spark;
        this.conf = conf;
        this.options = options;
        folder = claim.folder();
        listener = options.listener();
        needed = NeededRows.of(study);
        ledger = new Ledger(study.inputs(), listener);
        log = new RunLog(folder, ledger, spark);
        rounds = new Rounds(options.timeLimit());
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
            Set<String> redone = Resumption.subjectsOf(options.redo(), study.inputs());
            Ownership.requireUsable(folder);
            try (Claim claim = Claim.take(folder, options.listener()::note);
                    SparkWorkers spark = new SparkWorkers(options, conf)) {
                return claim.guard(() -> new Runner(study, claim, spark, conf, options).runClaimed(redone));
            }
        } finally {
            thread.setContextClassLoader(previous);
        }
    }

    private RowCounts runClaimed(Set<String> redone) {
        Rehearsal.require(study, Set.of(), spark);
        if (options.overwrite()) {
            spark.startFor(claim);
            log.running();
            claim.discardInherited();
            Ownership.erase(folder);
        }
        Resumption resumption = new Resumption(study, needed, claim, ledger, spark, listener);
        RowStore store = resumption.store();
        resumption.revise(redone);
        Upgrade upgrade = resumption.plan();
        Manifest manifest;
        try {
            log.running();
            folder.replace(Folder.STUDY, out -> out.write(study.toYaml().getBytes(UTF_8)));
            resumption.carryOut(upgrade);
            RowProbe probe = new RowProbe(folder, store, study, needed, ledger, spark);
            if (probe.findsChanges()) {
                upgrade = resumption.plan();
                log.running();
                resumption.carryOut(upgrade);
            }
            ledger.showWarnings();
            manifest = complete(store, resumption.schema(), probe);
        } catch (RunFailedException | BadInputException e) {
            throw recordFailure(e, store.committedRows());
        }
        claim.markComplete();
        listener.finished(Results.of(folder, conf, manifest, study, store));
        if (manifest.partial()) {
            listener.warn(manifest.warnings().get(0));
        }
        return manifest.rows();
    }

    /** Computes the missing rows, and writes the tables. */
    private Manifest complete(RowStore store, RowSchema schema, RowProbe probe) {
        Identity identity = ledger.identity();
        ComputeTask.SharedInputs shared =
                new ComputeTask.SharedInputs(folder.root(), claim.drafts(), identity, schema, study.inputs());
        Summarizer summarizer = new Summarizer(folder.root(), conf, spark.atHand());
        LiveEstimates estimates =
                new LiveEstimates(needed, store, new Summarizer(folder.root(), conf, Workers.inline(conf)), listener);
        List<Finished> all;
        try (ProgressMeter progress = new ProgressMeter(claim.drafts(), listener, estimates)) {
            all = new Sweeper(study, needed, store, folder, shared, spark, ledger, rounds, progress).sweep(summarizer);
        }
        List<Finished> points =
                all.stream().filter(point -> point.sample().rows() > 0).toList();
        String shortfall = shortfall(all);
        listener.stage("Summarizing");
        probe.checkNewRows();
        // Traces would overrun a time limit that has passed.
        Convergence.write(
                        folder, study, shortfall.isEmpty() ? study.points() : List.of(), identity, spark.atHand(), conf)
                .forEach(ledger::add);
        SummaryTables.write(folder, summarizer, study, ledger.columns(study), points, claim::requireHeld);
        TimingTable.write(folder, study, store);
        Answers.Host host = new Answers.Host(
                spark, identity, ledger.columns(study), rounds::isOutOfTime, listener::stage, listener::note);
        if (!Answers.write(study, folder, host) && shortfall.isEmpty()) {
            shortfall = "These results are partial: the time limit left a question open." + GO_ON;
        }
        // Under a time limit, some new rows may lie beyond a gap, and so outside the summary.
        long computed = store.committedRows();
        long reused = points.stream()
                .mapToLong(point -> store.earlierRows(
                        point.sample().stored(), study.schemes(), point.sample().to()))
                .sum();
        return log.complete(new RowCounts(computed, reused, store.rows() - computed - reused), shortfall);
    }

    /** Says what a time limit has left undone, or nothing. */
    private static String shortfall(List<Finished> points) {
        LongSummaryStatistics cut = points.stream()
                .filter(point -> point.stopReason().equals(Sweeper.TIME_LIMIT))
                .mapToLong(point -> point.sample().realizations())
                .summaryStatistics();
        String range =
                Words.integer(cut.getMin()) + (cut.getMax() > cut.getMin() ? " to " + Words.integer(cut.getMax()) : "");
        return cut.getCount() == 0
                ? ""
                : "These results are partial: the time limit left " + Words.integer(cut.getCount()) + " of "
                        + Words.count(points.size(), "point") + " with only " + range + " realizations." + GO_ON;
    }

    private RuntimeException recordFailure(RuntimeException failure, long computedRows) {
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
