package io.symbio.job.export;

import io.symbio.api.Channel;
import io.symbio.internal.channel.ChannelSource;
import io.symbio.internal.estimation.ChannelEstimator;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.trial.Outcome;
import io.symbio.internal.trial.Trial;
import io.symbio.job.error.BadInputException;
import io.symbio.job.export.Contents.ArrayPart;
import io.symbio.job.scheme.OpenTrials;
import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.store.Folder;
import io.symbio.job.store.Manifest;
import io.symbio.job.store.PointRows;
import io.symbio.job.store.Results;
import io.symbio.job.store.StoredScores;
import io.symbio.job.study.PointId;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;

/** Computes a range of a point's realizations again, on every core, and checks them against the stored rows. */
final class Recomputation {
    private static final int BATCH_BYTES = 4 << 20;
    private static final int WIDEST_BATCH = 256;

    /** The heap for each thread: its batch, the schemes' working memory, and the stored rows that it has decoded. */
    private static final long THREAD_BYTES = 128 << 20;

    /** Takes adjacent realizations, from any thread. */
    @FunctionalInterface
    interface BatchSink {
        void accept(long from, List<Map<String, ArrayPart>> batch, List<Outcome> firstOutcomes) throws IOException;
    }

    private final Folder folder;
    private final Manifest manifest;
    private final Point point;
    private final TrialInputs inputs;
    private final Contents contents;
    private final Configuration conf;
    private final PointRows stored;

    Recomputation(Results results, Point point, TrialInputs inputs, Contents contents, Configuration conf) {
        this.folder = Folder.at(results.dir(), conf);
        this.manifest = results.manifest();
        this.point = point;
        this.inputs = inputs;
        this.contents = contents;
        this.conf = conf;
        stored = results.rowsOf(PointId.of(point));
    }

    /**
     * Computes realizations {@code first} to {@code end} − 1.
     *
     * @throws BadInputException if a score differs from its stored row
     */
    void run(long first, long end, BatchSink sink) throws IOException {
        long width = Math.max(1, Math.min(WIDEST_BATCH, BATCH_BYTES / contents.bytesEach()));
        Runtime machine = Runtime.getRuntime();
        long threads = Math.min(
                machine.availableProcessors(), Math.min(machine.maxMemory() / THREAD_BYTES, (end - first) / width));
        AtomicLong next = new AtomicLong(first);
        Callable<Boolean> worker = () -> {
            Thread.currentThread().setContextClassLoader(conf.getClassLoader());
            try {
                work(next, end, width, sink);
                return true;
            } finally {
                next.set(end); // after a failure, the others stop too
            }
        };
        ExecutorService pool = Executors.newCachedThreadPool();
        try {
            for (Future<Boolean> done : pool.invokeAll(Collections.nCopies((int) Math.max(1, threads), worker))) {
                done.get();
            }
        } catch (ExecutionException e) {
            ExceptionUtils.rethrow(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            pool.shutdown();
        }
    }

    private void work(AtomicLong next, long end, long width, BatchSink sink) throws IOException {
        StoredScores scores = new StoredScores(folder, inputs.metrics().keySet());
        ChannelEstimator estimator = ChannelEstimator.isOn(point) ? ChannelEstimator.of(point, inputs.seed()) : null;
        try (OpenTrials trials = inputs.open(conf)) {
            Trial trial = trials.trial(point, List.copyOf(inputs.schemes().keySet()));
            ChannelSource channels = trials.channels(point);
            for (long from = next.getAndAdd(width); from < end; from = next.getAndAdd(width)) {
                List<Channel> truths = channels.channels(from, Math.min(from + width, end));
                List<List<Outcome>> rows = new ArrayList<>();
                trial.run(from, from + truths.size(), false, (outcomes, index) -> {
                    outcomes.forEach(outcome -> requireStored(scores, index, outcome));
                    rows.add(outcomes);
                });
                List<Map<String, ArrayPart>> batch = new ArrayList<>();
                for (int i = 0; i < truths.size(); i++) {
                    Channel truth = truths.get(i);
                    Channel known = estimator == null ? truth : estimator.estimate(truth, from + i);
                    batch.add(contents.of(from + i, truth, known, rows.get(i)));
                }
                sink.accept(from, batch, rows.get(0));
            }
        }
    }

    /** Rows that have been moved away since the run cannot be compared, and are no obstacle. */
    private void requireStored(StoredScores scores, long realization, Outcome again) {
        scores.differences(point, stored, realization, again).stream()
                .findFirst()
                .ifPresent(difference -> {
                    String cause;
                    if (!manifest.unrepeatable().isEmpty()) {
                        cause = "The run found that " + String.join(" and ", manifest.unrepeatable())
                                + " gives other numbers each time";
                    } else if (manifest.formatVersion() < Manifest.FORMAT_VERSION) {
                        cause =
                                "The rows are an earlier release's, or something of yours has changed. Run the study into its folder first";
                    } else {
                        cause =
                                "Your code, or what it reads, has changed since the run. Run the study into its folder again, with --redo if that reuses the rows";
                    }
                    throw new BadInputException(again.scheme() + " now gives other scores than " + folder + " holds: "
                            + difference + ". " + cause + ". --schemes can leave a scheme out");
                });
    }
}
