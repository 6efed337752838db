package io.symbio.job.answer;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Certificate.Feasibility;
import io.symbio.internal.trial.Outcome;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.SchemeRows;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An outcome as the row that would be stored for it, alone and so without proofs. */
record FreshRow(Point point, Outcome outcome) implements SchemeRows {
    private static final Map<String, Metric> METRICS =
            Stream.of(Metric.values()).collect(Collectors.toUnmodifiableMap(Metric::column, Function.identity()));

    @Override
    public int size() {
        return 1;
    }

    @Override
    public double[] own(String column) {
        Metric metric = METRICS.get(column);
        return new double[] {metric == null ? outcome.own().getOrDefault(column, Double.NaN) : metric.of(outcome)};
    }

    @Override
    public double[] proved(Metric bound) {
        return new double[] {Double.NaN};
    }

    @Override
    public boolean failed(int row) {
        return outcome.status() != Outcome.Status.OK;
    }

    @Override
    public @Nullable Feasibility feasibility(int row) {
        return null;
    }
}
