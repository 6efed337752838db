package io.symbio.job.python;

import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.api.OwnMetric;
import io.symbio.api.Problem;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.RejectedDesign;
import io.symbio.internal.scheme.SchemeFailure;
import io.symbio.internal.trial.Outcome;
import io.symbio.job.scheme.Source;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A metric that is a Python function of a problem, a design and its scores. */
public final class PythonMetric extends BatchCalls<OwnMetric> {
    private record Scored(Problem truth, Design design, Metrics scores) {
        Outcome row() {
            return new Outcome("", Outcome.Status.OK, "", design, scores, null, null, List.of(), false, 0);
        }
    }

    private boolean gaveBooleans;

    private PythonMetric(PythonFunction function, long seed) {
        super(function, seed);
    }

    /** Loads the function, as {@link PythonSource#of} does. */
    public static Source<OwnMetric> of(File file, String function, double limitSeconds) {
        return PythonFunction.of(file, function, limitSeconds).as(PythonMetric::new);
    }

    @Override
    public OwnMetric at(Point point) {
        Exchange<Scored, Double> exchange = new Exchange<>(rows -> request(point, rows), this::values);
        return new OwnMetric() {
            @Override
            public double of(Problem truth, Design design, Metrics scores) {
                return ofBatch(List.of(truth), List.of(design), List.of(scores))
                        .get(0)
                        .getAsDouble();
            }

            @Override
            public List<DoubleSupplier> ofBatch(
                    List<? extends Problem> truths, List<Design> designs, List<Metrics> scores) {
                List<Scored> rows = IntStream.range(0, truths.size())
                        .mapToObj(i -> new Scored(truths.get(i), designs.get(i), scores.get(i)))
                        .toList();
                return results(point, rows, exchange).stream()
                        .<DoubleSupplier>map(value -> () -> valueOf(value))
                        .toList();
            }

            @Override
            public boolean isShare() {
                return gaveBooleans;
            }
        };
    }

    private static double valueOf(Supplier<Double> result) {
        try {
            return result.get();
        } catch (RejectedDesign e) {
            throw new SchemeFailure(String.valueOf(e.getMessage()));
        }
    }

    private Map<String, ?> request(Point point, List<Scored> rows) {
        Batches batches = new Batches(point);
        List<Problem> truths = rows.stream().map(Scored::truth).toList();
        List<Long> indices = truths.stream().map(Problem::index).toList();
        return Map.of(
                "call", "metric",
                "problem", batches.problems(seed, truths),
                "design", batches.designs(rows.stream().map(Scored::design).toList()),
                "scores",
                        ScoreColumns.scores(
                                point, indices, rows.stream().map(Scored::row).toList()));
    }

    private List<Supplier<Double>> values(List<Scored> rows, Message reply) {
        NdArray values = reply.array("values").require("a metric", "", rows.size(), List.of(), false);
        gaveBooleans = reply.isTrue("is_share");
        return values.rows().stream()
                .<Supplier<Double>>map(row -> () -> {
                    if (Double.isNaN(row[0])) {
                        throw unfit("the value is NaN");
                    }
                    return row[0];
                })
                .toList();
    }
}
