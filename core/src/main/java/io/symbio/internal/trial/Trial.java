package io.symbio.internal.trial;

import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.api.Scheme;
import io.symbio.internal.channel.ChannelSource;
import io.symbio.internal.estimation.ChannelEstimator;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Evaluator;
import io.symbio.internal.problem.Journal;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.problem.RejectedDesign;
import io.symbio.internal.problem.Score;
import io.symbio.internal.problem.Setup;
import io.symbio.internal.scheme.BuiltInScheme;
import io.symbio.internal.scheme.SchemeFailure;
import io.symbio.internal.scheme.Schemes;
import io.symbio.internal.symbol.BitErrors;
import io.symbio.internal.symbol.SymbolSimulation;
import io.symbio.internal.system.Layout;
import io.symbio.internal.trial.Outcome.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Runs every scheme on the realizations of one point. One thread uses an instance at a time. */
public final class Trial {
    /** Rises whenever a change to the channels or the evaluator alters the rows of every scheme, plug-ins too. */
    public static final int MODEL_VERSION = 1;

    private final Setup setup;
    private final ChannelSource channels;
    private final Map<String, Scheme> schemes;
    private final OwnScores ownScores;
    private final int widest;
    private final @Nullable ChannelEstimator estimator;
    private final @Nullable SymbolSimulation simulation;

    private Trial(Point point, long seed, ChannelSource channels, Map<String, Scheme> schemes, OwnScores ownScores) {
        setup = Setup.of(point, seed);
        this.channels = channels;
        this.schemes = new LinkedHashMap<>(schemes);
        this.ownScores = ownScores;
        widest = Cost.batchWidth(point);
        estimator = ChannelEstimator.isOn(point) ? ChannelEstimator.of(point, seed) : null;
        simulation = SymbolSimulation.isOn(point) ? SymbolSimulation.of(point, seed) : null;
    }

    /**
     * Prepares the schemes, by name, for one point.
     *
     * @throws IllegalArgumentException if one of them cannot serve it
     */
    public static Trial of(Point point, long seed, ChannelSource channels, Map<String, Scheme> schemes) {
        return of(point, seed, channels, schemes, OwnScores.NONE);
    }

    /** As above, with the user's own metrics. */
    public static Trial of(
            Point point, long seed, ChannelSource channels, Map<String, Scheme> schemes, OwnScores ownScores) {
        schemes.forEach((name, scheme) -> Schemes.refusal(name, scheme, point).ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        }));
        return new Trial(point, seed, channels, schemes, ownScores);
    }

    /** Returns roughly the core-seconds that one realization takes. */
    public static double cost(Point point, Collection<String> schemes) {
        return Cost.of(point, schemes);
    }

    /** Returns an outcome for each scheme, in order. For many realizations, the other {@code run} is much faster. */
    public List<Outcome> run(long realization, boolean traceConvergence) {
        List<Outcome> outcomes = new ArrayList<>();
        run(realization, realization + 1, traceConvergence, (some, any) -> outcomes.addAll(some));
        return outcomes;
    }

    /**
     * Runs the realizations from {@code first} up to but not including {@code end}.
     *
     * @param traced whether convergence is wanted, from the schemes that trace it
     * @param sink is given each realization's outcomes, one for each scheme, in order. A failure is an outcome too.
     */
    public void run(long first, long end, boolean traced, ObjLongConsumer<List<Outcome>> sink) {
        runUntil(first, end, () -> false, traced, sink);
    }

    /** As above, but asks after each batch whether to stop. Returns the first realization that it has not run. */
    public long runUntil(
            long first, long end, BooleanSupplier stop, boolean traced, ObjLongConsumer<List<Outcome>> sink) {
        long next = first;
        while (next < end && (next == first || !stop.getAsBoolean())) {
            long left = end - next;
            long width = ceilingDivide(left, ceilingDivide(left, widest));
            runBatch(LongStream.range(next, next + width).toArray(), traced, sink);
            next += width;
        }
        return next;
    }

    /** Runs any distinct realizations, in the order given. */
    public void run(long[] realizations, boolean traced, ObjLongConsumer<List<Outcome>> sink) {
        for (int from = 0; from < realizations.length; from += widest) {
            runBatch(
                    Arrays.copyOfRange(realizations, from, Math.min(from + widest, realizations.length)), traced, sink);
        }
    }

    private void runBatch(long[] realizations, boolean traced, ObjLongConsumer<List<Outcome>> sink) {
        IntFunction<Channel> drawn = channels instanceof OwnChannels own
                ? own.channels(realizations)::get
                : i -> channels.channel(realizations[i]);
        List<Draw> batch = new ArrayList<>();
        for (int i = 0; i < realizations.length; i++) {
            Draw draw = new Draw(realizations[i], drawn.apply(i));
            batch.add(draw);
            // What gains nothing from a batch runs at once, while the channel is in the processor's cache.
            runSchemes(false, List.of(draw), traced);
        }
        runSchemes(true, batch, traced);
        if (!ownScores.metrics().isEmpty()) {
            schemes.keySet().forEach(name -> addOwnScores(name, batch));
        }
        for (Draw draw : batch) {
            sink.accept(schemes.keySet().stream().map(draw.outcomes::get).toList(), draw.truth.index());
        }
    }

    private void runSchemes(boolean batched, List<Draw> batch, boolean traced) {
        schemes.forEach((name, scheme) -> {
            if (batched == (!(scheme instanceof BuiltInScheme builtIn) || builtIn.gainsFromBatches())) {
                runScheme(name, scheme, batch, traced);
            }
        });
    }

    /** Adds one scheme's outcome to each draw. */
    private void runScheme(String name, Scheme scheme, List<Draw> batch, boolean traced) {
        List<Realization> problems = new ArrayList<>();
        for (Draw draw : batch) {
            draw.known.startJournal(scheme instanceof BuiltInScheme, traced);
            problems.add(draw.known);
        }
        Stopwatch watch = new Stopwatch();
        List<Outcome> outcomes = new ArrayList<>();
        try {
            List<Supplier<Design>> designs = watch.time(() -> scheme.designBatch(List.copyOf(problems)));
            if (designs.size() != batch.size()) {
                throw new IllegalStateException(
                        "designBatch gave " + designs.size() + " designs for " + batch.size() + " problems");
            }
            for (int i = 0; i < batch.size(); i++) {
                Supplier<Design> design = designs.get(i);
                outcomes.add(batch.get(i).score(name, scheme, () -> watch.time(design)));
            }
        } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
            outcomes = Collections.nCopies(batch.size(), failure(name, e));
        }
        for (int i = 0; i < batch.size(); i++) {
            batch.get(i).outcomes.put(name, outcomes.get(i).taking(watch.seconds() / batch.size()));
        }
    }

    private void addOwnScores(String scheme, List<Draw> batch) {
        List<Outcome> outcomes = new ArrayList<>();
        batch.forEach(draw -> outcomes.add(draw.outcomes.get(scheme)));
        ownScores.addTo(outcomes, batch.stream().map(draw -> draw.truth).toList());
        for (int i = 0; i < batch.size(); i++) {
            batch.get(i).outcomes.put(scheme, outcomes.get(i));
        }
    }

    /** One realization, as it is and as the schemes know it, with the outcomes of those that have run. */
    private final class Draw {
        final Realization truth;
        final Realization known;
        final Map<String, Outcome> outcomes = new HashMap<>();

        private final Channel trueChannel;
        private final Channel knownChannel;

        Draw(long index, Channel trueChannel) {
            this.trueChannel = trueChannel;
            knownChannel = estimator == null ? trueChannel : estimator.estimate(trueChannel, index);
            truth = new Realization(setup, index, trueChannel);
            known = estimator == null ? truth : new Realization(setup, index, knownChannel);
        }

        Outcome score(String name, Scheme scheme, Supplier<Design> designer) {
            try {
                Design design = known.complete(designer.get());
                Score metrics = Evaluator.evaluate(truth, known, design);
                boolean certifies = scheme instanceof BuiltInScheme builtIn && builtIn.certifies();
                Journal journal = known.journal();
                return new Outcome(
                        name,
                        Status.OK,
                        journal.message(),
                        Layout.copy(design),
                        metrics,
                        certifies ? truth.certify(metrics) : null,
                        countErrors(design, metrics),
                        journal.convergence(),
                        journal.maxMinDesign(),
                        0);
            } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
                return failure(name, e);
            }
        }

        private @Nullable BitErrors countErrors(Design design, Score score) {
            if (simulation == null) {
                return null;
            }
            double[] reflection = score.tagReflection();
            Arrays.setAll(reflection, k -> score.awake(k) ? reflection[k] : 0);
            return simulation.run(trueChannel, knownChannel, design, reflection, truth.index());
        }
    }

    private static long ceilingDivide(long count, long parts) {
        return (count + parts - 1) / parts;
    }

    private static Outcome failure(String name, Throwable cause) {
        if (cause instanceof RejectedDesign rejected) {
            Status status = rejected.overBudget() ? Status.OVER_BUDGET : Status.INVALID_DESIGN;
            return Outcome.failed(name, status, String.valueOf(rejected.getMessage()));
        }
        String text = cause instanceof SchemeFailure ? String.valueOf(cause.getMessage()) : cause.toString();
        return Outcome.failed(name, Status.ERROR, text);
    }
}
