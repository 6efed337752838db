package io.symbio.job.answer;

import io.symbio.internal.channel.ChannelSource;
import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.trial.Outcome;
import io.symbio.internal.trial.Trial;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.Observable;
import io.symbio.job.question.Sampler;
import io.symbio.job.question.Tail;
import io.symbio.job.scheme.OpenTrials;
import io.symbio.job.statistics.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;

/** Works out one metric of one scheme at a point, as a study's rows do. It serves one {@link SearchStep}. */
final class Gauge {
    private final OpenTrials trials;
    private final long seed;
    private final Point point;
    private final String scheme;
    private final Observable metric;
    private long failures;
    private long checksum;

    /** A realization has no value. Leaving it out would bias the answer, most of all in a tail. */
    static final class NoValue extends RuntimeException {
        private static final long serialVersionUID = 1;

        NoValue(String cause) {
            super(cause);
        }
    }

    Gauge(OpenTrials trials, long seed, Point point, String scheme, Observable metric) {
        this.trials = trials;
        this.seed = seed;
        this.point = point;
        this.scheme = scheme;
        this.metric = metric;
    }

    /** Returns how many designs failed and still had a value, as when they count as missing the targets. */
    long failures() {
        return failures;
    }

    /** Returns a number that a change to any design would change, even where the metric is a mere flag. */
    long checksum() {
        return checksum;
    }

    /** Sums the study's own realizations, from {@code from} up to but not including {@code to}. */
    Moments moments(long from, long to) {
        Moments moments = new Moments();
        prepare(() -> trials.trial(point, List.of(scheme)))
                .run(from, to, false, (outcomes, index) -> moments.add(value(outcomes.get(0), true)));
        return moments;
    }

    /** @param forMean whether an infinite value is refused */
    Sampler sampler(boolean forMean) {
        return new GivenNormals(forMean);
    }

    private final class GivenNormals implements Sampler {
        private final FadingChannels fading = FadingChannels.of(point, seed);
        private final int normals = fading.normals();
        private final Map<Long, double[]> batch = new HashMap<>();
        private final boolean forMean;
        private final Trial trial;

        GivenNormals(boolean forMean) {
            this.forMean = forMean;
            ChannelSource drawn = index -> fading.channel(Objects.requireNonNull(batch.get(index)));
            trial = prepare(() -> trials.trial(point, List.of(scheme), drawn));
        }

        @Override
        public int normals() {
            return normals;
        }

        /** Within a batch an index stands for one channel, so a repeated index waits for a later batch. */
        @Override
        public double[] values(long[] indexes, double[][] z) {
            List<Map<Long, Integer>> batches = new ArrayList<>();
            Map<Long, Integer> counts = new HashMap<>();
            for (int place = 0; place < indexes.length; place++) {
                int count = counts.merge(indexes[place], 1, Integer::sum);
                if (count > batches.size()) {
                    batches.add(new LinkedHashMap<>());
                }
                batches.get(count - 1).put(indexes[place], place);
            }
            double[] values = new double[indexes.length];
            for (Map<Long, Integer> places : batches) {
                batch.clear();
                places.forEach((index, place) -> batch.put(index, z[place]));
                long[] distinct =
                        places.keySet().stream().mapToLong(Long::longValue).toArray();
                trial.run(distinct, false, (outcomes, index) -> {
                    values[Objects.requireNonNull(places.get(index))] =
                            ranked(value(outcomes.get(0), forMean), outcomes.get(0));
                });
            }
            return values;
        }
    }

    /** A BER underflows above an SINR of about 30 dB. A negligible one in its place still leads into the tail. */
    private double ranked(double value, Outcome outcome) {
        boolean underflows =
                value < Tail.NEGLIGIBLE && (metric == Metric.WORST_TAG_BER || metric == Metric.MEAN_TAG_BER);
        return underflows ? Tail.NEGLIGIBLE / (1 + Metric.WORST_TAG_SINR.of(outcome)) : value;
    }

    /** A scheme may refuse a value inside a range whose ends it serves. */
    private static Trial prepare(Supplier<Trial> trial) {
        try {
            return trial.get();
        } catch (IllegalArgumentException e) {
            throw new NoValue(String.valueOf(e.getMessage()));
        }
    }

    private double value(Outcome outcome, boolean forMean) {
        TaskContext spark = TaskContext.get();
        if (spark != null && spark.isInterrupted()) {
            throw new TaskKilledException();
        }
        double value = metric.values(new FreshRow(point, outcome))[0];
        boolean failed = outcome.status() != Outcome.Status.OK;
        if (Double.isNaN(value) || (forMean && Double.isInfinite(value))) {
            String cause = failed
                    ? "a design failed"
                    : metric.column() + (Double.isNaN(value) ? " had no value" : " was infinite") + " in a realization";
            throw new NoValue(outcome.message().isEmpty() ? cause : cause + ": " + outcome.message());
        }
        failures += failed ? 1 : 0;
        checksum = 31 * checksum
                + Arrays.hashCode(
                        new double[] {value, Metric.PRIMARY_SINR.of(outcome), Metric.WORST_TAG_SINR.of(outcome)});
        return value;
    }
}
