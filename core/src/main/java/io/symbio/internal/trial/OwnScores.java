package io.symbio.internal.trial;

import io.symbio.api.OwnMetric;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.scheme.SchemeFailure;
import io.symbio.internal.system.Layout;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Adds the user's own metrics to outcomes. A metric that fails leaves its value empty and its cause in the row's
 * message, and changes nothing else.
 *
 * @param metrics by name
 * @param failures is given a metric's name, and words that go on from it
 */
public record OwnScores(Map<String, OwnMetric> metrics, BiConsumer<String, String> failures) {
    public static final OwnScores NONE = new OwnScores(Map.of(), (name, text) -> {});

    /** Returns how the words begin that tell of a failure in a scheme's row. */
    public static String failureIn(String scheme) {
        return "is left empty in rows of " + scheme + ": ";
    }

    /** Replaces one scheme's outcomes, one for each of the true realizations. */
    void addTo(List<Outcome> outcomes, List<Realization> truths) {
        List<Integer> valid = IntStream.range(0, outcomes.size())
                .filter(i -> outcomes.get(i).status() == Outcome.Status.OK)
                .boxed()
                .toList();
        if (valid.isEmpty()) {
            return;
        }
        metrics.forEach((name, metric) -> {
            List<DoubleSupplier> values = values(
                    metric,
                    valid.stream().map(truths::get).toList(),
                    valid.stream().map(outcomes::get).toList());
            for (int i = 0; i < valid.size(); i++) {
                outcomes.set(valid.get(i), scored(outcomes.get(valid.get(i)), name, metric, values.get(i)));
            }
        });
    }

    private static List<DoubleSupplier> values(OwnMetric metric, List<Realization> truths, List<Outcome> outcomes) {
        try {
            List<DoubleSupplier> values = metric.ofBatch(
                    truths,
                    outcomes.stream()
                            .map(one -> Layout.copy(Objects.requireNonNull(one.design())))
                            .toList(),
                    outcomes.stream()
                            .map(one -> Objects.requireNonNull(one.metrics()))
                            .toList());
            if (values.size() != truths.size()) {
                throw new SchemeFailure("it gave " + values.size() + " values for " + truths.size() + " designs");
            }
            return values;
        } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
            SchemeFailure failure = new SchemeFailure(UserFailure.describe(e));
            return Collections.nCopies(truths.size(), () -> {
                throw failure;
            });
        }
    }

    private Outcome scored(Outcome outcome, String name, OwnMetric metric, DoubleSupplier supplier) {
        String cause;
        try {
            double value = supplier.getAsDouble();
            if (!Double.isNaN(value) && (value == 0 || value == 1 || !metric.isShare())) {
                return outcome.withOwn(name, value, "");
            }
            cause = Double.isNaN(value) ? "it gave NaN" : "it is a share, but gave neither 1 nor 0";
        } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
            cause = UserFailure.describe(e);
        }
        failures.accept(name, failureIn(outcome.scheme()) + cause);
        return outcome.withOwn(
                name,
                Double.NaN,
                name + " is empty: " + Outcome.brief(cause.lines().findFirst().orElse("")));
    }
}
