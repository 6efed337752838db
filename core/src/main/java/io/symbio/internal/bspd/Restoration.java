package io.symbio.internal.bspd;

import io.symbio.internal.bspd.Linearization.ScoredPoint;
import io.symbio.internal.linalg.RealRows;
import io.symbio.internal.solver.Ascent;
import io.symbio.internal.solver.Constraint;

/**
 * Turns an iterate into a design.
 *
 * <p>The batches' noise leaves an iterate a little to either side of its targets. Newton's method on the constraints
 * alone moves it the shortest way to the margin w/(ψλ) that each of BSPD's multipliers λ stands for. It never looks at
 * the objective's gradient.
 */
final class Restoration {
    /** The first steps aim this share above each limit, so that rounding in the evaluator cannot undo a met target. */
    private static final double FIRST_GUARD = 1e-8;

    /** Steps that keep falling short aim ever higher. */
    private static final double GUARD_GROWTH = 10;

    private static final int PATIENT_STEPS = 4;
    private static final int MAX_STEPS = 10;
    private static final double LONGEST_STEP = 0.2;

    /** A margin has settled within this share of the one that its multiplier stands for. */
    private static final double MARGIN_ACCURACY = 0.02;

    /** It has also settled within this share of its limit, or when its error costs this share of the scale. */
    private static final double LIMIT_ACCURACY = 1e-8;

    private static final double NEGLIGIBLE_COST = 1e-10;

    /** If Newton's method fails, the feasibility phase climbs to this many times the limits. */
    private static final double RESCUE_MARGIN = 1.001;

    private Restoration() {}

    /** Starts where {@code exact} is, and returns the best design met on the way. */
    static ScoredPoint restore(Linearization exact, double[] multipliers) {
        double scale = exact.scale();
        double[] moved = multipliers.clone();
        ScoredPoint best = exact.at();
        double guard = FIRST_GUARD;
        for (int steps = 0; steps < MAX_STEPS; steps++) {
            if (exact.at().isFeasible() && hasSettled(exact, moved, guard, scale)) {
                break;
            }
            guard *= steps < PATIENT_STEPS ? 1 : GUARD_GROWTH;
            double[] step = exact.balancingStep(scale, guard, moved);
            if (!Double.isFinite(RealRows.dot(step, step))) {
                break;
            }
            best = best.orBetter(exact.move(step, LONGEST_STEP));
        }
        if (best.isFeasible()) {
            return best;
        }
        Ascent ascent = new Ascent(exact.model);
        ascent.moveTo(exact.at().x());
        ascent.reach(exact.constraints, RESCUE_MARGIN);
        return exact.moveTo(ascent.point());
    }

    private static boolean hasSettled(Linearization exact, double[] multipliers, double guard, double scale) {
        for (int c = 0; c < multipliers.length; c++) {
            Constraint constraint = exact.constraints.get(c);
            double weight = exact.problem.barrierWeight(constraint);
            double price = Math.abs(multipliers[c]) * constraint.limit();
            double margin = constraint.ratio(exact.at().quantities()) - (1 + guard);
            double allowed = MARGIN_ACCURACY * weight + LIMIT_ACCURACY * price + NEGLIGIBLE_COST * scale;
            if (Math.abs(price * margin - weight) > allowed) {
                return false;
            }
        }
        return true;
    }
}
