package io.symbio.job.sweep;

import io.symbio.job.summary.Workers;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ObjIntConsumer;
import org.apache.hadoop.conf.Configuration;

/** Runs tasks on this machine's cores, for work that would be over before Spark had started. */
record ThreadWorkers(Configuration conf) implements Workers {
    private record Done<R>(R result, int index) {}

    @Override
    public int parallelism() {
        return Runtime.getRuntime().availableProcessors();
    }

    @Override
    public <R> void run(List<? extends Task<R>> tasks, ObjIntConsumer<R> sink) {
        ExecutorService threads = Executors.newFixedThreadPool(parallelism(), work -> {
            Thread thread = new Thread(work, "symbio-task");
            thread.setDaemon(true);
            return thread;
        });
        try {
            CompletionService<Done<R>> ended = new ExecutorCompletionService<>(threads);
            for (int i = 0; i < tasks.size(); i++) {
                int index = i;
                var unused = ended.submit(() -> new Done<>(tasks.get(index).run(conf), index));
            }
            for (int left = tasks.size(); left > 0; left--) {
                Done<R> done = ended.take().get();
                sink.accept(done.result, done.index);
            }
        } catch (ExecutionException e) {
            throw SparkWorkers.explain(e, "a task");
        } catch (InterruptedException e) {
            throw SparkWorkers.interrupted(e);
        } finally {
            threads.shutdownNow();
        }
    }
}
