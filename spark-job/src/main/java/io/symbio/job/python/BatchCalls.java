package io.symbio.job.python;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.RejectedDesign;
import io.symbio.internal.scheme.SchemeFailure;
import io.symbio.job.scheme.Opened;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Calls a Python function on batches, within one task. When a batch fails, each of its realizations is tried alone. So
 * a row fails only for its own sake, however the work was cut into batches.
 *
 * @param <T> what the function stands in for, such as a scheme
 */
abstract class BatchCalls<T> implements Opened<T> {
    /** Once workers have died for this many time limits with no answer between, a death ends its batch. */
    private static final int PATIENCE_IN_LIMITS = 3;

    final long seed;

    private final PythonFunction function;
    private final OpenFunction opened;
    private final Map<String, String> warnings = new LinkedHashMap<>();
    private Message lastReply = new Message(Map.of());
    private double secondsLost;

    /** Whether the function is too slow for a batch, or cannot take one. The task then sends no more batches. */
    private boolean goesAlone;

    /**
     * How a batch becomes a request, and the reply becomes a result for each of its items.
     *
     * @param results throws {@link RejectedDesign} if the reply does not fit the batch
     */
    record Exchange<I, R>(
            Function<List<I>, Map<String, ?>> request, BiFunction<List<I>, Message, List<Supplier<R>>> results) {}

    BatchCalls(PythonFunction function, long seed) {
        this.seed = seed;
        this.function = function;
        opened = new OpenFunction(function);
    }

    @Override
    public final List<String> warnings() {
        return warnings.entrySet().stream()
                .map(warning -> warning.getKey() + warning.getValue())
                .toList();
    }

    @Override
    public final void close() {
        opened.close();
    }

    /** Returns the tracebacks so far, each on lines of its own, for an error to show in place of the warnings. */
    final String takeTracebacks() {
        String tracebacks = String.join("", warnings.values());
        warnings.clear();
        return tracebacks;
    }

    /** Keeps a warning once, with the traceback of the reply that first led to it, if that has one. */
    final void warn(String warning, Message reply) {
        warnings.putIfAbsent(warning, reply.has("traceback") ? "\n" + reply.text("traceback") : "");
    }

    /** Returns a result for each item. One that failed throws {@link SchemeFailure} or {@link RejectedDesign}. */
    final <I, R> List<Supplier<R>> results(Point point, List<I> items, Exchange<I, R> exchange) {
        int count = items.size();
        if (count == 1 || goesAlone) {
            return eachAlone(items, exchange, new ArrayList<>());
        }
        // Where R equals another axis, NumPy would broadcast along the wrong one without a word.
        if (new Batches(point).axes().contains(count)) {
            List<Supplier<R>> results = new ArrayList<>(results(point, items.subList(0, count / 2), exchange));
            results.addAll(results(point, items.subList(count / 2, count), exchange));
            return results;
        }
        try {
            return call(items, exchange);
        } catch (WorkerFailure e) {
            goesAlone = e.timedOut();
            return eachAlone(items, exchange, new ArrayList<>());
        } catch (SchemeFailure | RejectedDesign e) {
            Message failed = lastReply;
            List<RuntimeException> failures = new ArrayList<>();
            List<Supplier<R>> results = eachAlone(items, exchange, failures);
            if (failures.isEmpty()) {
                goesAlone = true;
                String cause = failed.has("kind") ? failed.text("kind") : String.valueOf(e.getMessage());
                warn(
                        "fails on a batch but not on its realizations alone, so it gets one at a time and is slower: "
                                + cause,
                        failed);
            }
            return results;
        }
    }

    private <I, R> List<Supplier<R>> eachAlone(
            List<I> items, Exchange<I, R> exchange, List<RuntimeException> failures) {
        List<Supplier<R>> results = new ArrayList<>();
        while (results.size() < items.size()) {
            try {
                results.addAll(call(List.of(items.get(results.size())), exchange));
            } catch (SchemeFailure | RejectedDesign e) {
                if (lastReply.has("traceback")) {
                    warn("raised " + lastReply.text("kind"), lastReply);
                }
                results.add(failing(e, failures));
            } catch (WorkerFailure e) {
                String cause = e.getMessage() + (e.timedOut() ? " (python_timeout)" : "") + ", in " + function.place();
                results.add(failing(new SchemeFailure(cause), failures));
                while (secondsLost >= PATIENCE_IN_LIMITS * function.limitSeconds() && results.size() < items.size()) {
                    results.add(failing(new SchemeFailure("not tried, since again and again " + cause), failures));
                }
            }
        }
        return results;
    }

    private <I, R> List<Supplier<R>> call(List<I> items, Exchange<I, R> exchange) throws WorkerFailure {
        long start = System.nanoTime();
        Message reply;
        try {
            reply = opened.call(exchange.request.apply(items), () -> exchange.request.apply(items.subList(0, 1)));
        } catch (WorkerFailure e) {
            secondsLost += items.size() == 1 ? (System.nanoTime() - start) / 1e9 : 0;
            throw e;
        }
        secondsLost = 0;
        lastReply = reply;
        if (reply.has("error")) {
            throw reply.isTrue("invalid") ? unfit(reply.text("error")) : new SchemeFailure(reply.text("error"));
        }
        try {
            return exchange.results.apply(items, reply);
        } catch (RejectedDesign e) {
            throw unfit(String.valueOf(e.getMessage()));
        }
    }

    /** Returns what gives each result, or throws where the arrays that it was made of are not finite. */
    final <R> List<Supplier<R>> ifFinite(List<R> results, Map<String, NdArray> arrays) {
        return IntStream.range(0, results.size())
                .<Supplier<R>>mapToObj(i -> () -> {
                    NdArray.notFinite(arrays, i).ifPresent(cause -> {
                        throw unfit(cause);
                    });
                    return results.get(i);
                })
                .toList();
    }

    /** Returns the failure of something that the function returned. */
    final RejectedDesign unfit(String cause) {
        return NdArray.unfit(cause + ", from " + function.place());
    }

    private static <R> Supplier<R> failing(RuntimeException cause, List<RuntimeException> failures) {
        failures.add(cause);
        return () -> {
            throw cause;
        };
    }
}
