package io.symbio.internal.solver;

import java.util.List;

/**
 * The constraints of a {@link Formulation}, as an {@link Ascent} follows them.
 *
 * <p>A constraint's row is a = √ratio, which must be at least 1. Where the quantity is a power, that is an amplitude, and
 * nearly linear in the variables. Steps are judged by a merit function: the utility, less a penalty for each row that is
 * below 1.
 */
final class Rows {
    /** The limits are tightened by this share, so that neither the last step's error nor rounding can undo one. */
    static final double GUARD = 1e-7;

    final Objective objective;
    final Constraint[] constraints;
    final int count;

    /** Each row's w/ψ. */
    final double[] barrierWeight;

    final List<Constraint> raised;
    final List<Constraint> required;

    /** Which quantities the problem reads. */
    final boolean[] needed;

    private final double[] penalty;

    Rows(Formulation problem, int quantities) {
        objective = problem.objective();
        constraints = problem.select(any -> true).toArray(Constraint[]::new);
        raised = problem.select(Constraint::raised);
        required = problem.required();
        count = constraints.length;
        barrierWeight = new double[count];
        penalty = new double[count];
        needed = new boolean[quantities];
        for (int quantity = 0; quantity < quantities; quantity++) {
            needed[quantity] = objective.reads(quantity);
        }
        for (int i = 0; i < count; i++) {
            barrierWeight[i] = problem.barrierWeight(constraints[i]);
            needed[constraints[i].quantity()] = true;
        }
    }

    /** Returns whether every constraint that must hold does. */
    boolean feasible(SearchPoint at) {
        return Constraint.worstRatio(required, at.quantities) >= Ascent.MET;
    }

    /** Overwrites {@code values} with the rows at a point. */
    void read(SearchPoint at, double[] values) {
        for (int i = 0; i < count; i++) {
            double level = constraints[i].raised() ? at.level : 1;
            values[i] = Math.sqrt(constraints[i].ratio(at.quantities) / ((1 + GUARD) * level));
        }
    }

    /** Returns the derivative of a row by its quantity, given the row's value. */
    double slope(int row, SearchPoint at, double value) {
        double slope = value > 0 ? 0.5 * value / at.quantities[constraints[row].quantity()] : 0;
        return constraints[row].sense() == Constraint.Sense.AT_MOST ? -slope : slope;
    }

    /** Keeps each penalty above its multiplier, which makes every proposed step rise. This is Powell's rule. */
    void updatePenalties(double[] multipliers) {
        for (int i = 0; i < count; i++) {
            penalty[i] = Math.max(2 * multipliers[i], penalty[i] / 2 + multipliers[i]);
        }
    }

    /**
     * Returns the constraints' share of the merit's rise from one set of rows to another. A barrier term is continued as a
     * straight line from where its slope reaches the penalty, so the merit is finite everywhere.
     */
    double rise(double[] from, double[] to) {
        double rise = 0;
        double product = 1;
        for (int i = 0; i < count; i++) {
            double weight = barrierWeight[i];
            double kink = weight > 0 ? StepProblem.restingValue(weight, penalty[i]) : 1;
            rise += penalty[i] * (Math.min(to[i], kink) - Math.min(from[i], kink));
            if (weight > 0) {
                double least = 2 * kink * weight / penalty[i]; // kink² − 1, without the cancellation
                product *= Math.max((to[i] - 1) * (to[i] + 1), least) / Math.max((from[i] - 1) * (from[i] + 1), least);
                if (i + 1 == count || barrierWeight[i + 1] != weight || product < 1e-100 || product > 1e100) {
                    rise += weight * StrictMath.log(product);
                    product = 1;
                }
            }
        }
        return rise;
    }
}
