package io.symbio.job.answer;

import io.symbio.internal.trial.Trial;
import io.symbio.job.answer.StepTask.StepOrder;
import io.symbio.job.answer.StepTask.StepResult;
import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.text.Words;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Cuts steps into tasks of a few seconds, runs them, and shows how far it is. */
final class StepRunner {
    /** The length of a task, which is what a kill may lose of it. */
    private static final double TASK_SECONDS = 2;

    /** Enough tasks to even out their lengths. The time limit is looked at after each job of so many a core. */
    private static final int TASKS_A_CORE = 8;

    private static final double SHORTEST_PAUSE_SECONDS = 5;

    private final TrialInputs inputs;
    private final Answers.Host host;
    private final long start = System.nanoTime();
    private double nextLine;
    private long taken;

    /** Core-seconds so far, by the cost model and by the clock. The model knows nothing of a user's code. */
    private double estimated;

    private double spent;

    StepRunner(TrialInputs inputs, Answers.Host host) {
        this.inputs = inputs;
        this.host = host;
    }

    /**
     * Hands each step's result to the sink as its task ends.
     *
     * @return false if the time limit left some out
     */
    boolean take(List<StepOrder> orders, String stage, BiConsumer<StepOrder, StepResult> sink) {
        if (orders.isEmpty()) {
            return true;
        }
        int cores = host.workers().parallelism();
        int perJob = TASKS_A_CORE * cores;
        double wanted = spent == 0 ? perJob : seconds(orders) * spent / estimated / TASK_SECONDS;
        int count = (int) Math.min(orders.size(), Math.max(2.0 * cores, wanted));
        for (int first = 0; first < count; first += perJob) {
            if (host.isOutOfTime().getAsBoolean()) {
                return false;
            }
            List<StepTask> tasks = IntStream.range(first, Math.min(count, first + perJob))
                    .mapToObj(task -> IntStream.iterate(task, i -> i < orders.size(), i -> i + count)
                            .mapToObj(orders::get)
                            .toList())
                    .map(share -> new StepTask(inputs, share))
                    .toList();
            show(stage);
            double before = elapsed();
            host.workers().run(tasks, (results, index) -> {
                List<StepOrder> share = tasks.get(index).orders();
                IntStream.range(0, share.size()).forEach(i -> sink.accept(share.get(i), results.get(i)));
                estimated += seconds(share);
                taken += share.size();
                show(stage);
            });
            spent += (elapsed() - before) * Math.min(cores, tasks.size());
        }
        return true;
    }

    private static double seconds(List<StepOrder> orders) {
        return orders.stream()
                .mapToDouble(order -> (double) order.step().evaluations()
                        * Trial.cost(order.step().point(), List.of(order.scheme())))
                .sum();
    }

    /** Lines come ever more rarely, since they may go to a log. */
    private void show(String stage) {
        if (elapsed() >= nextLine) {
            host.stage().accept(stage + (taken == 0 ? "" : ", after " + Words.count(taken, "step")));
            nextLine = elapsed() + Math.max(SHORTEST_PAUSE_SECONDS, elapsed() / 4);
        }
    }

    private double elapsed() {
        return (double) (System.nanoTime() - start) / 1e9;
    }
}
