package io.symbio.job.sweep;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.trial.Trial;
import io.symbio.job.store.Block;
import io.symbio.job.store.Draft;
import io.symbio.job.store.Folder;
import io.symbio.job.store.IoPool;
import io.symbio.job.store.RowStore;
import io.symbio.job.study.PointId;
import io.symbio.job.study.Stopping;
import io.symbio.job.study.Study;
import io.symbio.job.summary.Sample;
import io.symbio.job.summary.StoppingRule;
import io.symbio.job.summary.Summarizer;
import io.symbio.job.summary.SummaryTables.Finished;
import io.symbio.job.summary.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Brings a folder's rows up to what a study asks for. */
final class Sweeper {
    /** What writing and summarizing add to a row's cost. */
    private static final double SECONDS_A_ROW = 3e-6;

    private static final int SCALAR_BYTES_A_ROW = 80;

    private final Study study;
    private final RowStore store;
    private final Folder folder;
    private final ComputeTask.SharedInputs shared;
    private final Workers workers;
    private final Ledger ledger;
    private final List<String> pointIds;

    Sweeper(
            Study study,
            RowStore store,
            Folder folder,
            ComputeTask.SharedInputs shared,
            Workers workers,
            Ledger ledger) {
        this.study = study;
        this.store = store;
        this.folder = folder;
        this.shared = shared;
        this.workers = workers;
        this.ledger = ledger;
        pointIds = study.points().stream().map(PointId::of).toList();
    }

    /**
     * Computes what is missing, and returns the study's points in order. With a stopping rule it goes from checkpoint to
     * checkpoint. Each decision reads the realizations up to its checkpoint and no others, so it is the same whatever
     * else is stored.
     */
    List<Finished> sweep(Summarizer summarizer, ProgressMeter progress) {
        Finished[] finished = new Finished[pointIds.size()];
        List<Integer> open = IntStream.range(0, finished.length).boxed().toList();
        Stopping rule = study.stopping().orElse(null);
        long checkpoint = study.realizations();
        compute(open, checkpoint, progress);
        while (rule != null) {
            open = stopPrecise(open, checkpoint, rule, summarizer, finished);
            if (open.isEmpty() || checkpoint >= rule.maxRealizations()) {
                break;
            }
            checkpoint = Math.min(2 * checkpoint, rule.maxRealizations());
            compute(open, checkpoint, progress);
        }
        for (int point : open) {
            finished[point] = finish(point, checkpoint, rule == null ? "fixed" : "cap");
        }
        return Arrays.asList(finished);
    }

    /** Finishes the points that meet the rule, and returns the rest. */
    private List<Integer> stopPrecise(
            List<Integer> open, long checkpoint, Stopping rule, Summarizer summarizer, Finished[] finished) {
        List<Boolean> met = StoppingRule.isMet(
                rule, open.stream().map(point -> sample(point, checkpoint)).toList(), summarizer);
        List<Integer> rest = new ArrayList<>();
        for (int i = 0; i < open.size(); i++) {
            if (met.get(i)) {
                finished[open.get(i)] = finish(open.get(i), checkpoint, "precision");
            } else {
                rest.add(open.get(i));
            }
        }
        return rest;
    }

    private void compute(List<Integer> points, long realizations, ProgressMeter progress) {
        List<PendingBlock> work = new ArrayList<>();
        for (int index : points) {
            Point point = study.points().get(index);
            for (Block block : store.rowsOf(pointIds.get(index)).missing(study.schemes(), realizations)) {
                double cost = Trial.cost(point, block.schemes())
                        + SECONDS_A_ROW * block.schemes().size();
                work.add(new PendingBlock(point, block, cost));
            }
        }
        if (work.isEmpty()) {
            return;
        }
        boolean hasPlugIns = !shared.inputs().hashes().isEmpty();
        List<List<PendingBlock>> plan = TaskPlanner.plan(work, workers.parallelism(), this::unitBytes, hasPlugIns);
        long first = store.reserve(plan.size());
        List<ComputeTask> tasks = IntStream.range(0, plan.size())
                .mapToObj(i -> new ComputeTask(shared, first + i, plan.get(i)))
                .toList();
        progress.plan(work);
        try (IoPool commits = new IoPool(folder)) {
            workers.run(tasks, (draft, index) -> commits.submit(() -> commit(tasks.get(index), draft, progress)));
        }
    }

    private void commit(ComputeTask task, Draft draft, ProgressMeter progress) {
        store.commit(draft);
        ledger.add(draft.remarks());
        progress.commit(task);
    }

    private double unitBytes(PendingBlock work) {
        Point point = work.point();
        double tags = point.get(Radio.TAGS);
        double numbers = 3 * tags; // each tag's SINR, BER and reflection
        if (shared.schema().hasBeamformers()) {
            numbers += 2 * (point.get(Radio.TX_ANTENNAS) + point.get(Radio.RX_ANTENNAS) * (tags + 1));
        }
        return (SCALAR_BYTES_A_ROW + Double.BYTES * numbers)
                * work.block().schemes().size();
    }

    private Finished finish(int point, long realizations, String reason) {
        return new Finished(study.points().get(point), sample(point, realizations), reason);
    }

    private Sample sample(int point, long realizations) {
        return new Sample(
                study.points().get(point),
                store.rowsOf(pointIds.get(point)).within(0, realizations),
                study.schemes(),
                0,
                realizations);
    }
}
