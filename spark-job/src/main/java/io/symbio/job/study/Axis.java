package io.symbio.job.study;

import io.symbio.internal.parameter.Parameter;
import java.util.List;
import java.util.stream.Stream;

/**
 * A parameter and what a sweep gives it, in the study's order and in canonical form.
 *
 * @param values each once
 * @param steps as they were listed, since a value may come again beside another parameter's list
 */
public record Axis(Parameter<?> parameter, List<Object> values, List<Object> steps) {
    public Axis(Parameter<?> parameter, List<Object> steps) {
        this(
                parameter,
                canonical(parameter, steps).distinct().toList(),
                canonical(parameter, steps).toList());
    }

    private static Stream<Object> canonical(Parameter<?> parameter, List<Object> values) {
        return values.stream().map(parameter::check);
    }

    /** Returns whether the study declares the parameter, for the user's own schemes. */
    public boolean isOwn() {
        return OwnParameters.isOwn(parameter);
    }
}
