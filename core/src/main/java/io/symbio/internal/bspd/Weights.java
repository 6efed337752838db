package io.symbio.internal.bspd;

import io.symbio.internal.lanes.LaneComplex;
import io.symbio.internal.lanes.LaneReal;
import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.link.LinkQuantity;
import io.symbio.internal.utility.Constraint;
import io.symbio.internal.utility.Formulation;
import java.util.List;

/**
 * The weights ν, as rows with an entry for each quantity. Each is that of {@link ObjectiveWeights}, plus
 * the weight of the quantity's limit.
 *
 * <p>The paper weighs a target by the barrier's slope b/(γ − γ₀), where b = w/ψ. That is undefined outside the target,
 * and swings wildly near it. Here the weight is the positive root of
 *
 * <pre>ν = λ + r (γ₀ + b/ν − γ̂),</pre>
 *
 * where γ̂ is the batch's value, the multiplier λ follows ν, and r is a stiffness. At rest that is the barrier's slope
 * again, whatever ψ is. With b = 0 it is the method of multipliers for a hard limit.
 */
final class Weights {
    /** With this part of r alone, one step would make up this share of a shortfall, for each unit of ω/2. */
    private static final double CORRECTION = 0.7;

    /** r is at least this times λ/γ̃. That outweighs the curvature of ν γ, which could otherwise switch a tag off. */
    private static final double RELATIVE_STIFFNESS = 2;

    /** λ follows ν with this times ω. */
    private static final double MULTIPLIER_PACE = 0.3;

    /** ν, as a column of numbers that are real. */
    final LaneComplex column;

    /** ν. */
    final LaneReal total;

    /**
     * How fast each weight falls as its quantity rises, but for the part of r that is made to suit τ. The proximal term
     * must be as stiff along the quantity's gradient.
     */
    final LaneReal ownCurvature;

    /** The squared size of each entry of F's {@code byIncident}. */
    final LaneReal incidentPull;

    /** The squared length of the part of each gradient that acts through H, if that part can get stiff; otherwise 0. */
    final LaneReal directPull;

    /** What the utility gains if every SINR rises by a given share, for each unit of that share. */
    final LaneReal scale;

    private final LaneLinks links;
    private final StepSizes steps;
    private final Averages average;
    private final LaneReal limits;
    private final LaneReal barrierWeights;
    private final LaneReal multipliers;
    private final ObjectiveWeights objective;
    private final boolean directIsStiff;

    Weights(LaneLinks links, StepSizes steps, Averages average, ObjectiveWeights objective, List<BspdRun> runs) {
        this.objective = objective;
        this.links = links;
        this.steps = steps;
        this.average = average;
        Lanes lanes = links.lanes;
        int count = links.quantities;
        column = lanes.complex(count, 1);
        total = column.real().transposed();
        ownCurvature = lanes.real(1, count);
        incidentPull = lanes.real(links.tags, count);
        directPull = lanes.real(1, count);
        scale = lanes.real(1, 1);
        limits = lanes.real(1, count);
        barrierWeights = lanes.real(1, count);
        multipliers = lanes.real(1, count);
        directIsStiff = links.hasResidual
                || runs.stream()
                        .anyMatch(run -> run.objectiveIsCurved
                                || run.problem.constraints().stream()
                                        .anyMatch(constraint -> constraint.quantity() == LinkQuantity.PRIMARY_SINR));
    }

    /** Takes a run's constraints, and its weights at the start. */
    void load(int lane, BspdRun run) {
        Formulation problem = run.problem;
        for (int c = 0; c < problem.constraints().size(); c++) {
            Constraint constraint = problem.constraints().get(c);
            int i = constraint.index(links.tags);
            limits.set(lane, 0, i, Math.max(limits.get(lane, 0, i), constraint.limit()));
            barrierWeights.set(lane, 0, i, barrierWeights.get(lane, 0, i) + problem.barrierWeight(constraint));
            multipliers.set(lane, 0, i, multipliers.get(lane, 0, i) + run.firstMultipliers[c]);
        }
    }

    /** Returns one lane's λ for each of a problem's constraints. */
    double[] multipliers(int lane, Formulation problem) {
        double[] values = new double[problem.constraints().size()];
        for (int c = 0; c < values.length; c++) {
            values[c] = multipliers.get(lane, 0, problem.constraints().get(c).index(links.tags));
        }
        return values;
    }

    void updateScale() {
        LaneReal term = links.lanes.real(1, links.quantities);
        term.setSum(objective.slopes, multipliers);
        term.setCombination(term, average.values, links.one, barrierWeights);
        scale.setColumnSums(term.transposed(), links.one);
    }

    /** Weighs each limit, for a step in v whose proximal weight is {@code tau}. */
    void weighLimits(LaneReal tau) {
        Lanes lanes = links.lanes;
        LaneReal term = lanes.real(1, links.quantities);
        LaneReal stiffness = lanes.real(1, links.quantities);
        LaneReal limitWeights = lanes.real(1, links.quantities);
        incidentPull.setPower(average.byIncident);
        if (directIsStiff) {
            LaneReal directPower = lanes.real(links.rank(), average.byDirect.columns());
            directPower.setPower(average.byDirect);
            directPower.setProduct(directPower, links.directGains);
            directPull.columns(0, directPower.columns()).setColumnSums(directPower, links.directGains);
        }
        term.setColumnSums(incidentPull, links.one);
        term.setSum(term, directPull);
        term.setSum(term, links.tiny);
        stiffness.setQuotient(tau, term);
        term.setSum(average.values, links.tiny);
        ownCurvature.setQuotient(multipliers, term);
        ownCurvature.setProduct(ownCurvature, lanes.constant(RELATIVE_STIFFNESS));
        stiffness.setCombination(lanes.constant(CORRECTION), stiffness, links.one, ownCurvature);

        // z = λ + r (γ₀ − γ̂). A shortfall counts only up to γ̃, as far as the gradient can be trusted.
        term.setDifference(limits, average.batchValues);
        term.setMinimum(term, average.values);
        term.setCombination(links.one, multipliers, stiffness, term);

        // ν = (z + √(z² + 4 r b)) / 2.
        stiffness.setProduct(stiffness, lanes.constant(4));
        limitWeights.setCombination(term, term, stiffness, barrierWeights);
        limitWeights.setRoot(limitWeights);
        limitWeights.setCombination(lanes.constant(0.5), limitWeights, lanes.constant(0.5), term);
        total.setSum(objective.weights, limitWeights);
        ownCurvature.setSum(ownCurvature, objective.curvature);

        term.setDifference(limitWeights, multipliers);
        LaneReal pace = lanes.real(1, 1);
        pace.setProduct(lanes.constant(MULTIPLIER_PACE), steps.omega);
        multipliers.setCombination(links.one, multipliers, pace, term);
    }
}
