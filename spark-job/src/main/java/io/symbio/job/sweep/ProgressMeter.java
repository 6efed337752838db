package io.symbio.job.sweep;

import io.symbio.job.store.Block;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;

/** Tells the listener how far a run is: by committed tasks and, where tasks share the driver's JVM, within them. */
final class ProgressMeter implements AutoCloseable {
    private static final long PERIOD_MILLIS = 200;
    private static final Map<String, ProgressMeter> IN_THIS_JVM = new ConcurrentHashMap<>();

    private final String run;
    private final Runner.Listener listener;
    private final LiveEstimates estimates;
    private final Map<Long, Counter> running = new ConcurrentHashMap<>();
    private final Counter planned = new Counter();
    private final Counter committed = new Counter();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(tick -> {
        Thread thread = new Thread(tick, "symbio-progress");
        thread.setDaemon(true);
        return thread;
    });
    private boolean closed;

    /** An amount of work. */
    static final class Counter {
        private final DoubleAdder cost = new DoubleAdder();
        private final LongAdder rows = new LongAdder();

        void add(double moreCost, long moreRows) {
            cost.add(moreCost);
            rows.add(moreRows);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // close() ends it
    ProgressMeter(String run, Runner.Listener listener, LiveEstimates estimates) {
        this.run = run;
        this.listener = listener;
        this.estimates = estimates;
        IN_THIS_JVM.put(run, this);
        clock.scheduleWithFixedDelay(this::report, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Returns a counter for a task to advance. On another host, nobody reads it. */
    static Counter counter(String run, long task) {
        Counter counter = new Counter();
        ProgressMeter meter = IN_THIS_JVM.get(run);
        if (meter != null) {
            meter.running.put(task, counter);
        }
        return counter;
    }

    synchronized void plan(List<PendingBlock> work) {
        work.forEach(part -> planned.add(part.cost(), part.block().rows()));
    }

    /** @param done the task's blocks, as far as it came */
    synchronized void commit(ComputeTask task, List<Block> done) {
        running.remove(task.number());
        for (int i = 0; i < done.size(); i++) {
            committed.add(
                    task.work().get(i).unitCost() * (double) done.get(i).realizations(),
                    done.get(i).rows());
        }
    }

    void showEstimates() {
        estimates.show();
    }

    @Override
    public synchronized void close() {
        report();
        closed = true;
        clock.shutdown();
        IN_THIS_JVM.remove(run);
    }

    private synchronized void report() {
        long totalRows = planned.rows.sum();
        if (closed || totalRows == 0) {
            return;
        }
        double cost = committed.cost.sum();
        long rows = committed.rows.sum();
        for (Counter task : running.values()) {
            cost += task.cost.sum();
            rows += task.rows.sum();
        }
        double totalCost = planned.cost.sum();
        listener.progress(
                rows >= totalRows ? totalCost : Math.min(cost, totalCost),
                totalCost,
                Math.min(rows, totalRows),
                totalRows);
    }
}
