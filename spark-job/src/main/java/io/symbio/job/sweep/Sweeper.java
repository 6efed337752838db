package io.symbio.job.sweep;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import io.symbio.internal.trial.Trial;
import io.symbio.job.store.Block;
import io.symbio.job.store.Draft;
import io.symbio.job.store.Folder;
import io.symbio.job.store.IoPool;
import io.symbio.job.store.NeededRows;
import io.symbio.job.store.PointRows;
import io.symbio.job.store.RowStore;
import io.symbio.job.study.Stopping;
import io.symbio.job.study.Study;
import io.symbio.job.summary.Sample;
import io.symbio.job.summary.StoppingRule;
import io.symbio.job.summary.Summarizer;
import io.symbio.job.summary.SummaryTables.Finished;
import io.symbio.job.summary.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Brings a folder's rows up to what a study asks for. */
final class Sweeper {
    /** What writing and summarizing add to a row's cost. */
    private static final double SECONDS_A_ROW = 3e-6;

    private static final int TASKS_A_CORE = 6;
    private static final int SCALAR_BYTES_A_ROW = 80;

    /** Under a time limit, every point gets so many realizations first, and then twice as many again and again. */
    private static final long FIRST_STAGE = 8;

    static final String TIME_LIMIT = "time-limit";

    private final Study study;
    private final NeededRows needed;
    private final RowStore store;
    private final Folder folder;
    private final ComputeTask.SharedInputs shared;
    private final SparkWorkers spark;
    private final Ledger ledger;
    private final Rounds rounds;
    private final ProgressMeter progress;

    Sweeper(
            Study study,
            NeededRows needed,
            RowStore store,
            Folder folder,
            ComputeTask.SharedInputs shared,
            SparkWorkers spark,
            Ledger ledger,
            Rounds rounds,
            ProgressMeter progress) {
        this.study = study;
        this.needed = needed;
        this.store = store;
        this.folder = folder;
        this.shared = shared;
        this.spark = spark;
        this.ledger = ledger;
        this.rounds = rounds;
        this.progress = progress;
    }

    /** Returns a point's first realizations, as far as every scheme has them. */
    static Sample stored(NeededRows needed, PointRows rows, long most) {
        long realizations = rows.complete(needed.schemes(), most);
        return new Sample(
                needed.point(rows.pointId()), rows.within(0, realizations), needed.schemes(), 0, realizations);
    }

    /**
     * Computes what is missing, and returns the study's points in order. With a stopping rule it goes from checkpoint to
     * checkpoint. Each decision reads the realizations up to its checkpoint and no others, so it is the same whatever
     * else is stored. A time limit may leave a point with fewer realizations, or none.
     */
    List<Finished> sweep(Summarizer summarizer) {
        Map<String, Finished> finished = new HashMap<>();
        List<String> open = List.copyOf(needed.points().keySet());
        for (long checkpoint = study.realizations();
                !open.isEmpty();
                checkpoint = Math.min(2 * checkpoint, needed.realizations())) {
            compute(open, checkpoint);
            List<Sample> samples = new ArrayList<>();
            for (String id : open) {
                samples.add(stored(needed, store.rowsOf(id), checkpoint));
            }
            finished.putAll(endingAt(checkpoint, samples, summarizer));
            open = open.stream().filter(id -> !finished.containsKey(id)).toList();
        }
        return needed.points().keySet().stream()
                .map(id -> Objects.requireNonNull(finished.get(id)))
                .toList();
    }

    /** Returns the points that end at a checkpoint, or before it, by id. */
    private Map<String, Finished> endingAt(long checkpoint, List<Sample> samples, Summarizer summarizer) {
        List<Sample> whole = samples.stream()
                .filter(sample -> sample.realizations() == checkpoint)
                .toList();
        Stopping rule = study.stopping().map(this::withKindOfMetric).orElse(null);
        Iterator<Boolean> precise = rule == null
                ? Collections.emptyIterator()
                : StoppingRule.isMet(rule, whole, summarizer).iterator();
        Map<String, Finished> ending = new HashMap<>();
        for (Sample sample : samples) {
            String reason;
            if (sample.realizations() < checkpoint) {
                reason = TIME_LIMIT;
            } else if (rule == null) {
                reason = "fixed";
            } else if (precise.next()) {
                reason = "precision";
            } else if (checkpoint >= rule.maxRealizations()) {
                reason = "cap";
            } else {
                continue;
            }
            ending.put(sample.stored().pointId(), new Finished(sample.point(), sample, reason));
        }
        return ending;
    }

    /** Whether a user's metric is a share is known only once it has run. */
    private Stopping withKindOfMetric(Stopping rule) {
        return ledger.columns(study).stream()
                .filter(own -> own.column().equals(rule.metric().column()))
                .findFirst()
                .map(own -> new Stopping(own, rule.width(), rule.isRelative(), rule.maxRealizations()))
                .orElse(rule);
    }

    private void compute(List<String> points, long realizations) {
        progress.plan(missing(points, realizations));
        long stage = rounds.hasLimit() ? Math.min(FIRST_STAGE, realizations) : realizations;
        while (rounds.goOn()) {
            List<PendingBlock> work = missing(points, stage);
            if (!work.isEmpty()) {
                runRound(work);
            } else if (stage < realizations) {
                stage = Math.min(2 * stage, realizations);
            } else {
                return;
            }
        }
    }

    private List<PendingBlock> missing(List<String> points, long realizations) {
        List<PendingBlock> work = new ArrayList<>();
        for (String id : points) {
            Point point = needed.point(id);
            for (Block block : store.rowsOf(id).missing(study.schemes(), realizations)) {
                double cost = Trial.cost(point, block.schemes())
                        + SECONDS_A_ROW * block.schemes().size();
                work.add(new PendingBlock(point, block, cost));
            }
        }
        return work;
    }

    /** Does the work, or as much as fits the present round. */
    private void runRound(List<PendingBlock> work) {
        boolean isFirst = rounds.isFirst();
        Workers workers =
                spark.forWork(work.stream().mapToDouble(PendingBlock::cost).sum());
        int cores = workers.parallelism();
        boolean hasNews = rounds.advance();
        // The user's code may be quick, and then files cost most. If it outlasts the first round, balance matters more.
        int leastTasks = shared.inputs().hashes().isEmpty() ? 0 : isFirst ? cores : TASKS_A_CORE * cores;
        List<List<PendingBlock>> plan = TaskPlanner.plan(work, cores, this::unitBytes, leastTasks);
        long first = store.reserve(plan.size());
        List<ComputeTask> tasks = IntStream.range(0, plan.size())
                .mapToObj(i -> new ComputeTask(shared, first + i, plan.get(i), rounds.end(), i == 0))
                .toList();
        try (IoPool beside = new IoPool(folder)) {
            if (hasNews) {
                beside.submit(progress::showEstimates);
            }
            workers.run(
                    tasks,
                    (drafts, index) -> drafts.forEach(draft -> beside.submit(() -> commit(tasks.get(index), draft))));
        }
    }

    private void commit(ComputeTask task, Draft draft) {
        store.commit(draft);
        ledger.add(draft.remarks());
        progress.commit(task, draft.blocks());
    }

    private double unitBytes(PendingBlock work) {
        Point point = work.point();
        double numbers = 4.0 * point.get(Radio.TAGS); // each tag's SINR, BER, reflection and incident power
        if (shared.schema().hasBeamformers()) {
            for (NamedArray array : Layout.designArrays(point)) {
                numbers += 2.0 * array.rows().length(point) * array.columns().length(point);
            }
        }
        return (SCALAR_BYTES_A_ROW + Double.BYTES * numbers)
                * work.block().schemes().size();
    }
}
