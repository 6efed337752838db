package io.symbio.job.summary;

import java.io.Serializable;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.hadoop.conf.Configuration;

/** Somewhere to run tasks. */
public interface Workers {
    /** Work that may run on another host, and more than once. */
    @FunctionalInterface
    interface Task<R> extends Serializable {
        R run(Configuration conf);
    }

    /** Returns how many tasks can run at once. */
    int parallelism();

    /**
     * Runs the tasks. As each ends, in any order, hands one result for it and its index to {@code sink}, on the
     * caller's thread.
     */
    <R> void run(List<? extends Task<R>> tasks, ObjIntConsumer<R> sink);

    /** Returns workers that run each task on the caller's thread. */
    static Workers inline(Configuration conf) {
        return new Workers() {
            @Override
            public int parallelism() {
                return 1;
            }

            @Override
            public <R> void run(List<? extends Task<R>> tasks, ObjIntConsumer<R> sink) {
                for (int i = 0; i < tasks.size(); i++) {
                    sink.accept(tasks.get(i).run(conf), i);
                }
            }
        };
    }
}
