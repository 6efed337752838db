package io.symbio.internal.scheme;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.problem.Beam;
import io.symbio.internal.problem.Realization;
import java.util.List;

/** A beam in closed form, with the receivers and the power that {@link Realization#baseline} gives it. */
record Baseline(Beam beam) implements BuiltInScheme {
    @Override
    public Design design(Problem problem) {
        return Realization.of(problem).baseline(beam);
    }

    @Override
    public List<Parameter<?>> settings() {
        return List.of(Optimization.BASELINE_TAG_RECEIVER);
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public double operations(Workload workload) {
        return 0;
    }
}
