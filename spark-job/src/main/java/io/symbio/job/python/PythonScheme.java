package io.symbio.job.python;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Realization;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A Python scheme within one task: problems out, and designs back. */
final class PythonScheme extends BatchCalls<Scheme> {
    PythonScheme(PythonFunction function, long seed) {
        super(function, seed);
    }

    @Override
    public Scheme at(Point point) {
        Batches batches = new Batches(point);
        Exchange<Problem, Design> exchange = new Exchange<>(
                problems -> Map.of(
                        "call", "scheme",
                        "problem", batches.problems(seed, problems),
                        "traced", Realization.of(problems.get(0)).journal().traced()),
                (problems, reply) -> designs(batches, problems, reply));
        return new Scheme() {
            @Override
            public Design design(Problem problem) {
                return designBatch(List.of(problem)).get(0).get();
            }

            @Override
            public List<Supplier<Design>> designBatch(List<? extends Problem> problems) {
                return results(point, List.<Problem>copyOf(problems), exchange);
            }
        };
    }

    private List<Supplier<Design>> designs(Batches batches, List<Problem> problems, Message reply) {
        Message chosen = reply.part("design");
        List<Design> designs = batches.designs(chosen, problems.size());
        for (Object item : reply.list("iterates", Object.class)) {
            try {
                trace(batches, problems, Message.of(item));
            } catch (IllegalArgumentException e) {
                warn("gave trace a bad iterate, at which its convergence figure ends: " + e.getMessage(), reply);
                break;
            }
        }
        return ifFinite(designs, chosen.map("arrays", NdArray.class));
    }

    private static void trace(Batches batches, List<Problem> problems, Message step) {
        List<Design> iterates = batches.designs(step.part("design"), problems.size());
        for (int i = 0; i < problems.size(); i++) {
            Design iterate = iterates.get(i);
            problems.get(i).trace((int) step.whole("iteration"), () -> iterate);
        }
    }
}
