package io.symbio.job.sweep;

import io.symbio.internal.trial.Trial;
import io.symbio.job.scheme.OpenTrials;
import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.store.Block;
import io.symbio.job.store.Draft;
import io.symbio.job.store.Folder;
import io.symbio.job.store.Identity;
import io.symbio.job.store.RowSchema;
import io.symbio.job.store.RowWriter;
import io.symbio.job.summary.Workers;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;

/**
 * Runs every scheme on each realization of some blocks, and returns the draft that holds the rows. Once its time is up
 * it ends after the present batch, or does not begin.
 *
 * @param number the number of the row file that the draft will become
 * @param until in milliseconds since 1970
 * @param mustBegin whether it computes one batch however late it is
 */
record ComputeTask(SharedInputs shared, long number, List<PendingBlock> work, long until, boolean mustBegin)
        implements Workers.Task<List<Draft>> {
    /**
     * What a run's tasks have in common.
     *
     * @param drafts the run's own sub-folder
     */
    record SharedInputs(Path dir, String drafts, Identity identity, RowSchema schema, TrialInputs inputs)
            implements Serializable {}

    /** Returns one draft, or none. */
    @Override
    public List<Draft> run(Configuration conf) {
        if (isLate() && !mustBegin) {
            return List.of();
        }
        Folder folder = Folder.at(shared.dir, conf);
        return List.of(RowWriter.draft(folder, shared.drafts, number, shared.identity, shared.schema, writer -> {
            // A scheme may fail as it closes, and then no finished draft must be left to recover.
            try (OpenTrials trials = shared.inputs.open(conf)) {
                compute(trials, writer);
                return trials.remarks();
            }
        }));
    }

    private void compute(OpenTrials trials, RowWriter writer) {
        TaskContext spark = TaskContext.get();
        ProgressMeter.Counter progress = ProgressMeter.counter(shared.drafts, number);
        for (PendingBlock part : work) {
            Block block = part.block();
            Trial trial = trials.trial(part.point(), block.schemes());
            writer.start(block, part.point());
            writer.endAt(trial.runUntil(block.from(), block.to(), this::isLate, false, (outcomes, realization) -> {
                if (spark != null
                        ? spark.isInterrupted()
                        : Thread.currentThread().isInterrupted()) {
                    throw new TaskKilledException();
                }
                writer.add(outcomes, realization);
                progress.add(part.unitCost(), outcomes.size());
            }));
            if (isLate()) {
                return;
            }
        }
    }

    private boolean isLate() {
        return System.currentTimeMillis() >= until;
    }
}
