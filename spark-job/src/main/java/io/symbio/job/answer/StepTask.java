package io.symbio.job.answer;

import io.symbio.job.metric.Observable;
import io.symbio.job.scheme.OpenTrials;
import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.summary.Workers;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Takes some steps, and returns a result for each. */
record StepTask(TrialInputs inputs, List<StepOrder> orders) implements Workers.Task<List<StepTask.StepResult>> {
    record StepOrder(String scheme, Observable metric, SearchStep step) implements Serializable {
        String name() {
            return metric.column() + " of " + scheme + ": " + step.key();
        }
    }

    /**
     * What a step gave.
     *
     * @param bytes the count of failed designs, what the step wrote, and a checksum of all the scores that it saw
     * @param noValue why there are no bytes; mostly empty
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record StepResult(byte[] bytes, String noValue) implements Serializable {
        boolean is(byte[] others) {
            return Arrays.equals(bytes, others);
        }
    }

    @Override
    public List<StepResult> run(Configuration conf) {
        try (OpenTrials trials = inputs.open(conf)) {
            return orders.stream().map(order -> take(order, trials)).toList();
        }
    }

    private StepResult take(StepOrder order, OpenTrials trials) {
        Gauge gauge = new Gauge(trials, inputs.seed(), order.step.point(), order.scheme, order.metric);
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        try {
            order.step.work().run(gauge, new DataOutputStream(written));
        } catch (Gauge.NoValue e) {
            return new StepResult(new byte[0], String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ByteBuffer bytes = ByteBuffer.allocate(2 * Long.BYTES + written.size());
        return new StepResult(
                bytes.putLong(gauge.failures())
                        .put(written.toByteArray())
                        .putLong(gauge.checksum())
                        .array(),
                "");
    }
}
