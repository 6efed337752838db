package io.symbio.internal.trial;

import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.api.Scheme;
import io.symbio.internal.bound.Bound;
import io.symbio.internal.channel.ChannelSource;
import io.symbio.internal.estimation.ChannelEstimator;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Evaluator;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.problem.RejectedDesign;
import io.symbio.internal.problem.Setup;
import io.symbio.internal.scheme.BspdScheme;
import io.symbio.internal.scheme.Exact;
import io.symbio.internal.scheme.Progress;
import io.symbio.internal.symbol.BitErrors;
import io.symbio.internal.symbol.SymbolSimulation;
import io.symbio.internal.trial.Certificate.Feasibility;
import io.symbio.internal.trial.Outcome.Status;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs every scheme on the realizations of one point. One thread uses an instance at a time. */
public final class Trial {
    /** Rises whenever a change alters the rows that a point, a seed and a realization give. */
    public static final int MODEL_VERSION = 1;

    private static final int LONGEST_MESSAGE = 500;

    private final Setup setup;
    private final ChannelSource channels;
    private final Map<String, Scheme> schemes;
    private final @Nullable ChannelEstimator estimator;
    private final @Nullable SymbolSimulation simulation;

    private Trial(Point point, long seed, ChannelSource channels, Map<String, Scheme> schemes) {
        setup = Setup.of(point, seed);
        this.channels = channels;
        this.schemes = new LinkedHashMap<>(schemes);
        estimator = ChannelEstimator.isOn(point) ? ChannelEstimator.of(point, seed) : null;
        simulation = SymbolSimulation.isOn(point) ? SymbolSimulation.of(point, seed) : null;
    }

    public static Trial of(Point point, long seed, ChannelSource channels, Map<String, Scheme> schemes) {
        return new Trial(point, seed, channels, schemes);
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
     * @param traced whether BSPD's convergence is wanted
     * @param sink is given each realization's outcomes, one for each scheme, in order. A failure is an outcome too.
     */
    public void run(long first, long end, boolean traced, ObjLongConsumer<List<Outcome>> sink) {
        int widest = Cost.batchWidth(setup.point());
        for (long next = first; next < end; ) {
            long left = end - next;
            long width = ceilingDivide(left, ceilingDivide(left, widest));
            BspdScheme.Batch batch = new BspdScheme.Batch(setup);
            List<Draw> draws = new ArrayList<>();
            for (long stop = next + width; next < stop; next++) {
                draws.add(new Draw(next, batch, traced));
            }
            for (Draw draw : draws) {
                sink.accept(draw.outcomes(), draw.index);
            }
        }
    }

    /** One realization, drawn and waiting for its batch. */
    private final class Draw {
        final long index;

        private final Channel trueChannel;
        private final Channel knownChannel;
        private final Realization truth;
        private final Realization known;
        private final List<Progress> trace = new ArrayList<>();
        private final List<Supplier<Design>> designs = new ArrayList<>();

        Draw(long index, BspdScheme.Batch batch, boolean traced) {
            this.index = index;
            trueChannel = channels.channel(index);
            knownChannel = estimator == null ? trueChannel : estimator.estimate(trueChannel, index);
            truth = new Realization(setup, index, trueChannel);
            known = estimator == null ? truth : new Realization(setup, index, knownChannel);
            for (Scheme scheme : schemes.values()) {
                designs.add(scheme instanceof BspdScheme ? enlist(batch, traced) : () -> scheme.design(known));
            }
        }

        List<Outcome> outcomes() {
            List<Outcome> outcomes = new ArrayList<>(designs.size());
            schemes.forEach((name, scheme) -> outcomes.add(outcome(name, scheme, designs.get(outcomes.size()))));
            return outcomes;
        }

        private Supplier<Design> enlist(BspdScheme.Batch batch, boolean traced) {
            try {
                return batch.add(known, traced ? trace : null);
            } catch (RuntimeException e) {
                return () -> {
                    throw e;
                };
            }
        }

        private Outcome outcome(String name, Scheme scheme, Supplier<Design> designer) {
            try {
                Design design = designer.get();
                Metrics metrics = Evaluator.evaluate(setup, truth.link, known.link, design);
                Certificate certificate = scheme instanceof Exact ? certify(truth.bound(), metrics) : null;
                BitErrors errors = simulation == null ? null : simulation.run(trueChannel, knownChannel, design, index);
                List<Progress> convergence = scheme instanceof BspdScheme ? trace : List.of();
                return new Outcome(name, Status.OK, "", copy(design), metrics, certificate, errors, convergence);
            } catch (RejectedDesign e) {
                Status status = e.overBudget() ? Status.OVER_BUDGET : Status.INVALID_DESIGN;
                return Outcome.failed(name, status, String.valueOf(e.getMessage()));
            } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
                return Outcome.failed(name, Status.ERROR, describe(e));
            }
        }
    }

    private static long ceilingDivide(long count, long parts) {
        return (count + parts - 1) / parts;
    }

    private static Certificate certify(Bound bound, Metrics metrics) {
        if (bound.provesInfeasible()) {
            return new Certificate(0, Feasibility.INFEASIBLE);
        }
        return new Certificate(bound.value(), metrics.targetsMet() ? Feasibility.FEASIBLE : Feasibility.UNKNOWN);
    }

    /** A plug-in may write its next design into the same matrices. */
    private static Design copy(Design design) {
        return new Design(design.transmit().copy(), design.receivers().copy(), design.iterations(), design.converged());
    }

    private static String describe(Throwable failure) {
        String text = failure.toString();
        return text.length() > LONGEST_MESSAGE ? text.substring(0, LONGEST_MESSAGE) + "…" : text;
    }
}
