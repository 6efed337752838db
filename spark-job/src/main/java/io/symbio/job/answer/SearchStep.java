package io.symbio.job.answer;

import io.symbio.internal.parameter.Point;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;

/**
 * The least piece of a search that a task can do: a block of realizations, or a run of a tail.
 *
 * @param key says all that the result depends on, beside the scheme, the metric and their stamp
 * @param evaluations about how many it takes
 */
record SearchStep(String key, Point point, long evaluations, Work work) implements Serializable {
    @FunctionalInterface
    interface Work extends Serializable {
        void run(Gauge gauge, DataOutput result) throws IOException;
    }
}
