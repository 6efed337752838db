package io.symbio.job.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Cuts work into tasks by cost. Each task takes a fixed share of what remains, so tasks shrink towards the end: the
 * early ones make large files, and the late ones let all cores finish together. A task may span many cheap points.
 */
final class TaskPlanner {
    /** A task takes what remains, divided by this and by the number of cores. */
    private static final int SHARES_PER_CORE = 3;

    /** Smaller tasks spend too much of their time starting and committing, and their files are mostly footer. */
    private static final double LEAST_SECONDS = 0.75;

    /** Below this, a second task does not pay for itself even on an idle core. */
    private static final double LEAST_SPLIT_SECONDS = 0.02;

    /** The most that a killed task loses, unless that would make more than {@link #MANY_FILES} files. */
    private static final double USUAL_MOST_SECONDS = 60;

    private static final double MANY_FILES = 2000;
    private static final double MOST_SECONDS = 1800;
    private static final double MOST_FILE_BYTES = 256 << 20;

    private TaskPlanner() {}

    /**
     * Returns tasks that together hold each realization of the work once, in order.
     *
     * @param unitBytes the stored size of one realization of a block
     * @param leastTasks however cheap the work seems, as where the cost of the user's code is unknown; or 0
     */
    static List<List<PendingBlock>> plan(
            List<PendingBlock> work, int cores, ToDoubleFunction<PendingBlock> unitBytes, int leastTasks) {
        double remaining = work.stream().mapToDouble(PendingBlock::cost).sum();
        double least = leastTasks > 0
                ? Math.min(LEAST_SECONDS, remaining / leastTasks)
                : Math.max(LEAST_SPLIT_SECONDS, Math.min(LEAST_SECONDS, remaining / cores));
        double most = Math.min(MOST_SECONDS, Math.max(USUAL_MOST_SECONDS, remaining / MANY_FILES));

        List<List<PendingBlock>> tasks = new ArrayList<>();
        double secondsLeft = 0;
        double bytesLeft = 0;
        for (PendingBlock whole : work) {
            double bytes = unitBytes.applyAsDouble(whole);
            for (long from = whole.block().from(); from < whole.block().to(); ) {
                if (secondsLeft <= 0 || bytesLeft <= 0) {
                    tasks.add(new ArrayList<>());
                    secondsLeft = Math.max(least, Math.min(most, remaining / (SHARES_PER_CORE * cores)));
                    if (remaining - secondsLeft < least / 2) {
                        secondsLeft = Double.POSITIVE_INFINITY; // leaves no crumb for one more file
                    }
                    bytesLeft = MOST_FILE_BYTES;
                }
                long fitting = (long) Math.ceil(Math.min(secondsLeft / whole.unitCost(), bytesLeft / bytes));
                long count = Math.min(Math.max(1, fitting), whole.block().to() - from);
                PendingBlock part = whole.slice(from, from + count);
                tasks.get(tasks.size() - 1).add(part);
                secondsLeft -= part.cost();
                remaining -= part.cost();
                bytesLeft -= bytes * (double) count;
                from += count;
            }
        }
        return tasks;
    }
}
