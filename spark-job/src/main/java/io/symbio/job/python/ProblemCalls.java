package io.symbio.job.python;

import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.internal.channel.ChannelSource;
import io.symbio.internal.estimation.ChannelEstimator;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Reception;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.problem.Setup;
import io.symbio.internal.scheme.Schemes;
import io.symbio.internal.trial.Outcome;
import io.symbio.internal.trial.Trial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What Python asks about a {@code Problem}. Each request brings the whole problem, so nothing is kept between two. The
 * answers come from a {@link Trial}, and so have the bits of a study's rows.
 */
public final class ProblemCalls {
    private static final String EXACT = "exact";

    private final Point point;
    private final long seed;
    private final List<Long> realizations;
    private final Batches batches;

    /** The true channels. A scheme within a study has only what it knows, which it must take for the truth. */
    private final List<Channel> channels;

    private ProblemCalls(Message problem) {
        Point whole = Batches.pointOf(problem);
        point = problem.has("truth")
                ? whole
                : withoutSymbols(with(whole, Reception.CHANNEL_KNOWLEDGE.name(), "perfect"));
        seed = problem.whole("seed");
        realizations = problem.list("realizations", Number.class).stream()
                .map(Number::longValue)
                .toList();
        batches = new Batches(point);
        boolean isEstimated = ChannelEstimator.isOn(point);
        channels = batches.channels(problem.part(isEstimated ? "truth" : "channels"), realizations.size());
        if (realizations.isEmpty() || realizations.stream().distinct().count() < realizations.size()) {
            throw new IllegalArgumentException("a problem needs realizations, each with a number of its own");
        }
        Problem first = new Realization(Setup.of(point, seed), realizations.get(0), channels.get(0));
        Message derived = new Message(Map.of(
                "power_budget", first.powerBudget(),
                "noise_power", first.noisePower(),
                "channels", isEstimated ? batches.channels(known(point, seed, realizations, channels)) : Map.of()));
        for (String name : isEstimated ? derived.fields().keySet() : List.of("power_budget", "noise_power")) {
            if (!Message.areClose(derived.fields().get(name), problem.fields().get(name), 0)) {
                throw new IllegalArgumentException(
                        "the problem's " + name + " must stay as Symbio derived it; draw another problem instead");
            }
        }
    }

    /** Returns a drawn problem, whose {@code truth} is empty unless the schemes know only estimates. */
    public static Map<String, ?> drawn(Point point, long seed, List<Long> realizations, ChannelSource source) {
        boolean areTheFirst = IntStream.range(0, realizations.size()).allMatch(i -> realizations.get(i) == i);
        List<Channel> truth = areTheFirst
                ? source.channels(0, realizations.size())
                : realizations.stream().map(source::channel).toList();
        return drawn(point, seed, realizations, truth);
    }

    private static Map<String, ?> drawn(Point point, long seed, List<Long> realizations, List<Channel> truth) {
        Setup setup = Setup.of(point, seed);
        List<Channel> known = known(point, seed, realizations, truth);
        Batches batches = new Batches(point);
        Map<String, Object> problem = batches.problems(
                seed,
                IntStream.range(0, known.size())
                        .mapToObj(i -> new Realization(setup, realizations.get(i), known.get(i)))
                        .toList());
        problem.put("truth", ChannelEstimator.isOn(point) ? batches.channels(truth) : Map.of());
        return problem;
    }

    static Map<String, ?> answer(Message request) {
        String call = request.text("call");
        if (!request.has("problem")) {
            return call.equals("ping")
                    ? Map.of()
                    : Map.of("error", "a function that a study runs cannot itself draw or run a study");
        }
        try {
            ProblemCalls problem = new ProblemCalls(request.part("problem"));
            return Map.of(
                    "answer",
                    switch (call) {
                        case "evaluate" -> problem.evaluate(request.part("design"));
                        case "design" -> problem.design(request.text("scheme"));
                        case "bounds" -> problem.bounds();
                        case "replace" -> problem.replace(request.map("arrays", NdArray.class));
                        default -> throw new IllegalArgumentException("no call " + call);
                    });
        } catch (IllegalArgumentException e) {
            return Map.of("error", String.valueOf(e.getMessage()));
        } catch (RuntimeException | OutOfMemoryError e) {
            return Map.of("error", call + " failed: " + e);
        }
    }

    private Map<String, ?> evaluate(Message message) {
        Map<Long, Design> designs = byRealization(batches.designs(message, realizations.size()));
        Scheme given = problem -> Objects.requireNonNull(designs.get(problem.index()));
        return ScoreColumns.scores(point, realizations, rows(point, "the design", given));
    }

    private Map<String, ?> design(String name) {
        return batches.designs(rowsOf(name).stream()
                .map(row -> Objects.requireNonNull(row.design()))
                .toList());
    }

    private Map<String, ?> bounds() {
        return ScoreColumns.bounds(point, realizations, rowsOf(EXACT));
    }

    private Map<String, ?> replace(Map<String, NdArray> arrays) {
        List<Channel> replaced = batches.replaced(channels, arrays);
        for (int i = 0; i < replaced.size(); i++) {
            long index = realizations.get(i);
            NdArray.notFinite(arrays, i).ifPresent(cause -> {
                throw new IllegalArgumentException("on realization " + index + ", " + cause);
            });
        }
        return drawn(point, seed, realizations, replaced);
    }

    private List<Outcome> rowsOf(String name) {
        Scheme scheme = Schemes.builtIn(name)
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + name + "' is no built-in scheme; those are " + String.join(", ", Schemes.BUILT_IN)));
        List<Outcome> rows = rows(withoutSymbols(point), name, scheme);
        rows.stream()
                .filter(row -> row.status() != Outcome.Status.OK)
                .findFirst()
                .ifPresent(row -> {
                    throw new IllegalArgumentException(name + " failed: " + row.message());
                });
        return rows;
    }

    private List<Outcome> rows(Point at, String name, Scheme scheme) {
        Map<Long, Channel> truth = byRealization(channels);
        List<Outcome> rows = new ArrayList<>();
        long[] indices = realizations.stream().mapToLong(Long::longValue).toArray();
        Trial.of(at, seed, index -> Objects.requireNonNull(truth.get(index)), Map.of(name, scheme))
                .run(indices, false, (outcomes, index) -> rows.addAll(outcomes));
        return rows;
    }

    private <T> Map<Long, T> byRealization(List<T> values) {
        Map<Long, T> map = new HashMap<>();
        IntStream.range(0, values.size()).forEach(i -> map.put(realizations.get(i), values.get(i)));
        return map;
    }

    private static List<Channel> known(Point point, long seed, List<Long> realizations, List<Channel> truth) {
        if (!ChannelEstimator.isOn(point)) {
            return truth;
        }
        ChannelEstimator estimator = ChannelEstimator.of(point, seed);
        return IntStream.range(0, truth.size())
                .mapToObj(i -> estimator.estimate(truth.get(i), realizations.get(i)))
                .toList();
    }

    private static Point withoutSymbols(Point point) {
        return with(point, Reception.SYMBOL_SIMULATION.name(), "none");
    }

    private static Point with(Point point, String name, String value) {
        return point.with(Map.of(name, value));
    }
}
