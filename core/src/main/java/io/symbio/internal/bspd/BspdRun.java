package io.symbio.internal.bspd;

import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.ReducedLink;
import io.symbio.internal.link.SymbolSampler;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.utility.Formulation;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** One realization's run of BSPD: what it starts from, when it stops, and the design that it returns. */
public final class BspdRun {
    /** The stopping rule is tried at this iteration, and then twice each time the count doubles. */
    private static final int FIRST_CHECK = 32;

    /** A multiplier starts at this share of what it would be if the objective gained nothing from the same power. */
    private static final double FIRST_PRICE = 0.5;

    /** ‖∇f‖² over the scale is a lower limit on the scale in the best direction. This share of it is counted on. */
    private static final double PROMISED_SHARE = 0.5;

    final BspdSettings settings;
    final Shape shape;
    final ReducedLink link;
    final Formulation problem;
    final SymbolSampler sampler;
    final ComplexVector start;
    final boolean objectiveIsCurved;
    final double[] firstMultipliers;

    private final @Nullable ObjIntConsumer<double[]> observer;
    private final ScoredBeam first;
    private ScoredBeam result;
    private @Nullable RuntimeException failure;
    private int iteration;
    private boolean converged;

    /**
     * Prepares a run.
     *
     * @param start a unit v that meets every constraint strictly
     * @param observer if not null, is shown the SINRs of the design that the run would return if it ended at each iteration
     */
    public BspdRun(
            BspdSettings settings,
            ReducedLink link,
            Formulation problem,
            ComplexVector start,
            SymbolSampler sampler,
            @Nullable ObjIntConsumer<double[]> observer) {
        this.settings = settings;
        shape = Shape.of(link, problem, settings.batchSize);
        this.link = link;
        this.problem = problem;
        this.start = start;
        this.sampler = sampler;
        this.observer = observer;
        LinearizedLimits limits = new LinearizedLimits(link, problem);
        first = limits.moveTo(start);
        result = first;
        limits.linearize();
        double[] curvature = new double[first.sinr.length];
        problem.objective().curvature(first.sinr, curvature);
        objectiveIsCurved = Arrays.stream(curvature).anyMatch(entry -> entry != 0);
        double scale = expectedScale(limits);
        firstMultipliers = new double[problem.constraints().size()];
        Arrays.setAll(
                firstMultipliers,
                c -> problem.constraints().get(c).applies() && limits.steepness(c) > 0
                        ? FIRST_PRICE * scale * limits.value(c) / limits.steepness(c)
                        : 0);
    }

    /**
     * Returns the utility's scale at the start, or what its gradient promises if that is far more. A feasibility phase
     * may leave the primary link almost nothing. Multipliers to match that would allow a first step many times as long
     * as v.
     */
    private static double expectedScale(LinearizedLimits limits) {
        double scale = limits.scale();
        return scale > 0
                ? Math.max(scale, PROMISED_SHARE * limits.objectiveGradient().power() / scale)
                : scale;
    }

    /** Returns the design's v, or throws what ended the run. */
    public ComplexVector transmit() {
        if (failure != null) {
            throw failure;
        }
        return result.transmit;
    }

    public int iterations() {
        return iteration;
    }

    /** Returns whether the design is a stationary point, to within the tolerance. */
    public boolean converged() {
        return converged;
    }

    /** Returns whether the iterations ran and gave nothing better than the start. */
    public boolean keptItsStart() {
        return iteration > 0 && result.equals(first);
    }

    double[] startSinr() {
        return first.sinr;
    }

    int nextIteration() {
        return ++iteration;
    }

    boolean wantsReview() {
        return isLast() || mayStop() || observer != null;
    }

    /** Takes in the averaged iterate, which it may change, and the multiplier of each constraint, and returns whether the run has ended. */
    boolean review(ComplexVector transmit, double[] multipliers) {
        try {
            return decide(transmit, multipliers);
        } catch (RuntimeException e) {
            failure = e; // the other lanes go on
            return true;
        }
    }

    private boolean decide(ComplexVector transmit, double[] multipliers) {
        boolean diverged =
                !(transmit.normalize() > 0) || !Arrays.stream(multipliers).allMatch(Double::isFinite);
        boolean ends = isLast() || (diverged && mayStop());
        ScoredBeam design = first;
        if (!diverged) {
            // A new one each time: it remembers its last receivers, and tracing must not change a bit.
            LinearizedLimits limits = new LinearizedLimits(link, problem);
            ScoredBeam iterate = limits.moveTo(transmit);
            limits.linearize();
            // The iterate is tried first, because restoring it costs more than trying it.
            boolean promising = !ends && mayStop() && isStationary(limits, multipliers);
            if (ends || promising || observer != null) {
                design = first.orBetter(Restoration.restore(link, problem, limits, iterate, multipliers));
            }
            if (ends || promising) {
                if (design.equals(first)) {
                    limits.moveTo(start);
                }
                limits.linearize();
                converged = isStationary(limits, multipliers);
                ends |= converged;
            }
        }
        if (observer != null) {
            observer.accept(design.sinr, iteration);
        }
        result = ends ? design : result;
        return ends;
    }

    /**
     * Returns whether the exact gradient of the utility, less what the constraints forbid, has all but vanished. Its
     * squared length over the utility's scale is about what one more step could gain.
     */
    private boolean isStationary(LinearizedLimits limits, double[] multipliers) {
        double scale = limits.scale();
        double proximity = Restoration.PROXIMITY;
        ComplexVector step = limits.step(limits.objectiveGradient(), proximity * scale, 0, multipliers.clone());
        double tolerance = settings.tolerance > 0 ? settings.tolerance : Optimization.TOLERANCE.defaultValue();
        return scale == 0 || step.power() * proximity * proximity <= tolerance;
    }

    private boolean isLast() {
        return iteration == settings.maxIterations;
    }

    private boolean mayStop() {
        return settings.tolerance > 0
                && iteration >= FIRST_CHECK
                && iteration % (Integer.highestOneBit(iteration) / 2) == 0;
    }
}
