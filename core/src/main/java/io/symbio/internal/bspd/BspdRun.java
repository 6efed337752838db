package io.symbio.internal.bspd;

import io.symbio.internal.bspd.Linearization.ScoredPoint;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.RealRows;
import io.symbio.internal.link.Choices;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Response;
import io.symbio.internal.link.SymbolSampler;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.solver.Constraint;
import io.symbio.internal.solver.Formulation;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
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
    final IterationShape shape;
    final Link link;
    final SymbolSampler sampler;

    /** It stays at the start until the first review. */
    final Response response;

    final Linearization exact;
    final ScoredPoint start;
    final boolean objectiveIsCurved;

    private final @Nullable ObjIntConsumer<double[]> observer;
    private ScoredPoint result;

    /** The design of the first check. Where the multipliers never settle, later iterates can be worse. */
    private Supplier<ScoredPoint> early;

    private @Nullable RuntimeException failure;
    private int iteration;
    private boolean converged;

    /**
     * Prepares a run.
     *
     * @param response of a reduced link
     * @param first a point that meets every constraint strictly
     * @param observer if not null, is shown the quantities of the design that the run would return after each iteration
     */
    public BspdRun(
            BspdSettings settings,
            Response response,
            Formulation problem,
            double[] first,
            SymbolSampler sampler,
            @Nullable ObjIntConsumer<double[]> observer) {
        this.settings = settings;
        this.response = response;
        this.sampler = sampler;
        this.observer = observer;
        link = response.link;
        shape = IterationShape.of(link, problem, settings.batchSize);
        exact = new Linearization(response, problem, first);
        start = exact.at();
        result = start;
        early = () -> start;
        double[] curvature = new double[response.quantities()];
        problem.objective().curvature(start.quantities(), curvature);
        objectiveIsCurved = Arrays.stream(curvature).anyMatch(entry -> entry != 0);
    }

    /** Returns the design, or throws what ended the run. */
    public Choices design() {
        if (failure != null) {
            throw failure;
        }
        return response.variables.choices(result.x());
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
        return iteration > 0 && result.equals(start);
    }

    /**
     * Returns each constraint's first multiplier. They go by the utility's scale at the start, or by what its gradient
     * promises if that is far more. A feasibility phase may leave the primary link almost nothing, and multipliers to
     * match that would allow a first step many times as long as v.
     */
    double[] firstMultipliers() {
        double own = exact.scale();
        double scale = own > 0 ? Math.max(own, PROMISED_SHARE * exact.objectiveSteepness() / own) : 0;
        double[] multipliers = new double[exact.constraints.size()];
        for (int c = 0; c < multipliers.length; c++) {
            double steepness = exact.constraints.get(c).sense() == Constraint.Sense.AT_LEAST ? exact.steepness(c) : 0;
            multipliers[c] = steepness > 0 ? FIRST_PRICE * scale * exact.value(c) / steepness : 0;
        }
        return multipliers;
    }

    int nextIteration() {
        return ++iteration;
    }

    boolean wantsReview() {
        return isLast() || mayStop() || observer != null;
    }

    /** Takes in the averaged iterate, as a direction and a length, and its multipliers. Returns whether the run has ended. */
    boolean review(ComplexVector transmit, double length, double[] multipliers) {
        try {
            boolean checked = isLast() || mayStop();
            if (!(transmit.normalize() * length > 0) || !Double.isFinite(RealRows.dot(multipliers, multipliers))) {
                result = checked ? early.get() : start; // it has diverged
                show(result);
                return checked;
            }
            transmit.scale(length);
            double[] x = response.variables.point(
                    Choices.of(new ComplexMatrix(transmit.size(), 1, j -> transmit), link.scene));
            if (checked && ends(x, multipliers)) {
                show(result);
                return true;
            }
            if (observer != null) {
                // A response remembers its last receivers, and tracing must not change a bit.
                Response other = new Response(link, response.variables, link.scene.symbols);
                show(start.orBetter(Restoration.restore(new Linearization(other, exact.problem, x), multipliers)));
            }
            return false;
        } catch (RuntimeException e) {
            failure = e; // the other lanes go on
            return true;
        }
    }

    private boolean ends(double[] iterate, double[] multipliers) {
        if (iteration == FIRST_CHECK) {
            early = () -> {
                exact.moveTo(iterate);
                return start.orBetter(Restoration.restore(exact, multipliers));
            };
        }
        exact.moveTo(iterate);
        // The iterate is tried first, because restoring it costs more than trying it.
        if (!isLast() && !isStationary(multipliers)) {
            return false;
        }
        ScoredPoint design = start.orBetter(Restoration.restore(exact, multipliers));
        if (!design.equals(exact.at())) {
            exact.moveTo(design.x());
        }
        converged = isStationary(multipliers);
        if (converged || isLast()) {
            result = converged ? design : design.orBetter(early.get());
        }
        return converged || isLast();
    }

    private void show(ScoredPoint design) {
        if (observer != null) {
            observer.accept(design.quantities(), iteration);
        }
    }

    private boolean isStationary(double[] multipliers) {
        double tolerance = settings.tolerance > 0 ? settings.tolerance : Optimization.TOLERANCE.defaultValue();
        return exact.remainingGain(multipliers) <= tolerance;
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
