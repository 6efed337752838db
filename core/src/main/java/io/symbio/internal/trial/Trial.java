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

    /** Returns an outcome for each scheme, in order. A scheme's failure is an outcome too. */
    public List<Outcome> run(long realization, boolean traceConvergence) {
        Channel trueChannel = channels.channel(realization);
        Channel knownChannel = estimator == null ? trueChannel : estimator.estimate(trueChannel, realization);
        Realization truth = new Realization(setup, realization, trueChannel);
        Realization known = estimator == null ? truth : new Realization(setup, realization, knownChannel);
        List<Outcome> outcomes = new ArrayList<>(schemes.size());
        schemes.forEach((name, scheme) -> {
            try {
                List<Progress> trace = new ArrayList<>();
                Design design = traceConvergence && scheme instanceof BspdScheme bspd
                        ? bspd.design(known, trace)
                        : scheme.design(known);
                Metrics metrics = Evaluator.evaluate(setup, truth.link, known.link, design);
                Certificate certificate = scheme instanceof Exact ? certify(truth.bound(), metrics) : null;
                BitErrors errors =
                        simulation == null ? null : simulation.run(trueChannel, knownChannel, design, realization);
                outcomes.add(new Outcome(name, Status.OK, "", copy(design), metrics, certificate, errors, trace));
            } catch (RejectedDesign e) {
                Status status = e.overBudget() ? Status.OVER_BUDGET : Status.INVALID_DESIGN;
                outcomes.add(Outcome.failed(name, status, String.valueOf(e.getMessage())));
            } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
                outcomes.add(Outcome.failed(name, Status.ERROR, describe(e)));
            }
        });
        return outcomes;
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
