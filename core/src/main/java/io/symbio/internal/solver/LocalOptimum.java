package io.symbio.internal.solver;

import java.util.List;

/**
 * Where an ascent from one start ends. Never change its arrays.
 *
 * @param feasible false when the constraints were not reached, so that the point only raises the worst of them
 * @param score the utility if it is feasible, and otherwise the least ratio of the constraints
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record LocalOptimum(double[] point, double[] quantities, boolean feasible, double score, boolean converged) {
    /** An ascent has converged when a step promises less than a change of this share in every quantity would give. */
    public static final double ACCURACY = 1e-9;

    /** Climbs from a start: first to the constraints, then within them. */
    public static LocalOptimum from(double[] start, Ascent ascent, Formulation problem) {
        return from(start, ascent, problem, ACCURACY);
    }

    static LocalOptimum from(double[] start, Ascent ascent, Formulation problem, double accuracy) {
        List<Constraint> required = problem.required();
        ascent.moveTo(start);
        LocalOptimum reached = at(ascent, problem, ascent.reach(required, Ascent.JUST_MET));
        if (!reached.feasible) {
            return reached;
        }
        boolean converged = ascent.climb(problem, accuracy, Double.POSITIVE_INFINITY);
        if (!converged) {
            ascent.reach(required, 1 + Rows.GUARD);
        }
        LocalOptimum end = at(ascent, problem, converged);
        return end.feasible && (converged || end.score >= reached.score) ? end : reached.converging(false);
    }

    /** Returns the ascent's present point. */
    public static LocalOptimum at(Ascent ascent, Formulation problem, boolean converged) {
        double ratio = ascent.worstRatio(problem.required());
        boolean feasible = ratio >= Ascent.MET;
        double[] quantities = ascent.quantities().clone();
        return new LocalOptimum(
                ascent.point(), quantities, feasible, feasible ? problem.value(quantities) : ratio, converged);
    }

    /** Returns this with another word on whether it has converged. */
    public LocalOptimum converging(boolean isConverged) {
        return new LocalOptimum(point, quantities, feasible, score, isConverged);
    }

    /** Returns the other if it is better, and otherwise this. */
    public LocalOptimum or(LocalOptimum other) {
        return other.betterThan(this) ? other : this;
    }

    public boolean betterThan(LocalOptimum other) {
        return feasible == other.feasible ? score > other.score : feasible;
    }

    /** Returns whether both have, to all appearances, found the same optimum. */
    public boolean matches(LocalOptimum other) {
        return feasible == other.feasible
                && Math.abs(score - other.score) <= (feasible ? 1e-6 : 1e-3) * Math.abs(score);
    }
}
