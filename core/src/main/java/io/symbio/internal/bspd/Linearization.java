package io.symbio.internal.bspd;

import io.symbio.internal.linalg.RealRows;
import io.symbio.internal.solver.Constraint;
import io.symbio.internal.solver.Formulation;
import io.symbio.internal.solver.Model;
import io.symbio.internal.solver.StepProblem;
import io.symbio.internal.solver.VariableBlock;
import java.util.Arrays;
import java.util.List;

/**
 * One realization's problem on the exact expectations, to first order about a point. BSPD uses it to end on its targets
 * and to tell whether it has converged, never for the direction of an iteration.
 */
final class Linearization {
    /** A step's proximal weight, as a share of the utility's scale. It is small, so that a step goes all the way. */
    private static final double PROXIMITY = 0.1;

    /** A point with its quantities and its utility, which is −∞ if it misses a constraint. Never change it. */
    @SuppressWarnings("ArrayRecordComponent") // equal only to itself, as wanted
    record ScoredPoint(double[] x, double[] quantities, double utility) {
        boolean isFeasible() {
            return utility > Double.NEGATIVE_INFINITY;
        }

        ScoredPoint orBetter(ScoredPoint other) {
            return other.utility > utility ? other : this;
        }
    }

    final Model model;
    final Formulation problem;

    /** Those that ask for something. Every array of multipliers λ has an entry for each. */
    final List<Constraint> constraints;

    private final VariableBlock space;
    private final StepProblem subproblem;

    /** The constraints' gradients by a step's coordinates, and last that of what pulls on the step. */
    private final double[][] gradients;

    /** The lower triangle of their inner products. */
    private final double[][] products;

    private final double[] gradient;
    private final double[] slopes;
    private ScoredPoint at;
    private boolean linearized;

    Linearization(Model model, Formulation problem, double[] x) {
        this.model = model;
        this.problem = problem;
        constraints = problem.required();
        space = model.space();
        subproblem = new StepProblem(
                constraints.stream().mapToDouble(problem::barrierWeight).toArray());
        gradients = new double[constraints.size() + 1][space.coordinates()];
        products = new double[gradients.length][gradients.length];
        gradient = new double[space.size()];
        slopes = new double[model.quantities()];
        at = evaluate(x);
    }

    ScoredPoint at() {
        return at;
    }

    ScoredPoint moveTo(double[] x) {
        at = evaluate(x);
        return at;
    }

    /** Takes a step, or the part of it that is no longer than a limit. */
    ScoredPoint move(double[] step, double longest) {
        double[] x = at.x.clone();
        double[] taken = new double[step.length];
        RealRows.add(Math.min(1, longest / Math.sqrt(space.squaredLength(step, 0))), step, taken);
        space.move(x, 0, taken, 0);
        return moveTo(x);
    }

    double value(int constraint) {
        return at.quantities[constraints.get(constraint).quantity()];
    }

    /** Returns the squared length of a constraint's whole gradient, in the conjugate variable and for a unit v. */
    double steepness(int constraint) {
        differentiate(constraint);
        return RealRows.dot(gradient, gradient) * RealRows.dot(at.x, at.x) / 4;
    }

    /** Returns what the objective gains if every SINR rises by a given share, for each unit of that share, plus Σ w/ψ. */
    double scale() {
        double scale = 0;
        for (int i = 0; i < slopes.length; i++) {
            scale += Math.max(0, slopes[i]) * at.quantities[i];
        }
        for (Constraint constraint : constraints) {
            scale += problem.barrierWeight(constraint);
        }
        return scale;
    }

    /** Returns the squared length of the objective's gradient along the sphere, in the conjugate variable. */
    double objectiveSteepness() {
        differentiate(slopes, constraints.size());
        return space.squaredLength(gradients[constraints.size()], 0) / 4;
    }

    /**
     * Returns about the share of the utility that one more step could gain: the squared length, over the scale's square, of
     * its gradient less what the constraints forbid. It takes a guess of the multipliers.
     */
    double remainingGain(double[] multipliers) {
        double scale = scale();
        differentiate(slopes, constraints.size());
        return scale == 0 ? 0 : space.squaredLength(step(scale, 0, multipliers.clone()), 0) * PROXIMITY * PROXIMITY;
    }

    /** Returns a step that is pulled by −Σ λ ∇c, which is the objective's gradient if these multipliers are the optimum's. */
    double[] balancingStep(double scale, double guard, double[] multipliers) {
        linearize();
        double[] pull = gradients[constraints.size()];
        Arrays.fill(pull, 0);
        for (int c = 0; c < multipliers.length; c++) {
            RealRows.add(-multipliers[c], gradients[c], pull);
        }
        return step(scale, guard, multipliers);
    }

    /**
     * Returns the step that maximizes the pull's gain and the barrier terms less a proximal term, within the constraints.
     *
     * @param guard the limits are tightened by this share
     * @param multipliers a guess, which is overwritten with the solution's. That of an upper limit is negative.
     */
    private double[] step(double scale, double guard, double[] multipliers) {
        linearize();
        int count = constraints.size();
        double compliance = 1 / (2 * PROXIMITY * scale);
        // The subproblem's rows are √ratio, and these are their slopes.
        double[] rows = new double[count];
        double[] rowSlopes = new double[count + 1];
        rowSlopes[count] = 1;
        for (int c = 0; c < count; c++) {
            rows[c] = Math.sqrt(constraints.get(c).ratio(at.quantities) / (1 + guard));
            rowSlopes[c] = (constraints.get(c).sense() == Constraint.Sense.AT_MOST ? -0.5 : 0.5) * rows[c] / value(c);
            subproblem.multipliers[c] = multipliers[c] / rowSlopes[c];
        }
        RealRows.times(gradients, count + 1, gradients[count], products[count]);
        for (int i = 0; i <= count; i++) {
            for (int j = 0; j <= i; j++) {
                subproblem.coupling[i][j] = compliance * rowSlopes[i] * rowSlopes[j] * products[i][j];
                subproblem.coupling[j][i] = subproblem.coupling[i][j];
            }
        }
        subproblem.solve(rows);
        double[] mix = new double[count + 1];
        Arrays.setAll(multipliers, c -> subproblem.multipliers[c] * rowSlopes[c]);
        Arrays.setAll(mix, i -> compliance * (i < count ? multipliers[i] : 1));
        double[] step = new double[space.coordinates()];
        RealRows.combine(gradients, count + 1, mix, step);
        return step;
    }

    private ScoredPoint evaluate(double[] x) {
        model.moveTo(x);
        double[] quantities = new double[slopes.length];
        Arrays.setAll(quantities, model::value);
        problem.objective().slopes(quantities, slopes);
        linearized = false;
        return new ScoredPoint(x, quantities, problem.value(quantities));
    }

    private void linearize() {
        for (int c = 0; !linearized && c < constraints.size(); c++) {
            differentiate(c);
            RealRows.times(gradients, c + 1, gradients[c], products[c]);
        }
        linearized = true;
    }

    private void differentiate(int constraint) {
        double[] weights = new double[slopes.length];
        weights[constraints.get(constraint).quantity()] = 1;
        differentiate(weights, constraint);
    }

    private void differentiate(double[] weights, int row) {
        model.gradient(weights, gradient);
        space.tangent(at.x, gradient, 0, gradients[row], 0);
    }
}
