package io.symbio.internal.solver;

import io.symbio.internal.linalg.RealRows;
import java.util.Arrays;

/**
 * The problem around a {@link SearchPoint}: the values and gradients of the {@link Rows} and then of the objective, and
 * the curvature of their weighted sum. A step has the form B⁻¹Jᵀw, and is passed around as its {@code mix} w.
 *
 * <p>The level of the raised constraints moves beside the step: its root grows by the gain t, which adds t to the merit.
 * A raised row a is followed as (1 + t) a − t, which is 1 whenever a is, and is linear in t.
 */
final class LocalModel {
    /** A convex direction leaves at least this share of the curvature that was guessed along it. */
    private static final double KEPT_CURVATURE = 0.2;

    /** The gain has no curvature of its own. This little keeps it among the other variables, and changes no optimum. */
    private static final double GAIN_CURVATURE = 0.01;

    /** Each damped update may flatten B fivefold. After this many in a row, it is too near singular to go on with. */
    private static final int MOST_DAMPED = 8;

    /** The rows at the present point. */
    final double[] values;

    /** The last step that was formed. */
    final double[] step;

    final StepProblem subproblem;

    private final Rows rows;
    private final Model model;
    private final VariableBlock space;
    private final InverseCurvature inverse;

    /** The index of the objective, after the rows. */
    private final int last;

    /** The gradients by a point's numbers, those by a step's coordinates, and B⁻¹ times the latter. */
    private final double[][] gradients;

    private final double[][] jacobian;
    private final double[][] directions;
    private final double[] byGain;
    private final double[] objectiveSlopes;
    private final double[] weights;
    private final double[] force;
    private final double[] fall;
    private final double[] scratch;
    private final double[] lagrangian;
    private final double[] convexity;
    private double objectiveScale;
    private int damped;

    LocalModel(Rows rows, Model model, InverseCurvature inverse) {
        this.rows = rows;
        this.model = model;
        this.inverse = inverse;
        space = model.space();
        last = rows.count;
        subproblem = new StepProblem(rows.barrierWeight);
        values = new double[last];
        gradients = new double[last + 1][space.size()];
        jacobian = new double[last + 1][space.coordinates()];
        directions = new double[last + 1][space.coordinates()];
        byGain = new double[last + 1];
        Arrays.setAll(byGain, i -> rows.raised.isEmpty() ? 0 : i == last ? 1 : rows.constraints[i].raised() ? -1 : 0);
        objectiveSlopes = new double[model.quantities()];
        weights = new double[model.quantities()];
        step = new double[space.coordinates()];
        force = new double[step.length];
        fall = new double[step.length];
        scratch = new double[step.length];
        lagrangian = new double[space.size()];
        convexity = new double[space.size()];
    }

    /** Takes the values and gradients at the point that the model last evaluated. */
    void moveTo(SearchPoint at) {
        rows.read(at, values);
        for (int i = 0; i < last; i++) {
            Arrays.fill(weights, 0);
            weights[rows.constraints[i].quantity()] = rows.slope(i, at, values[i]);
            differentiate(at, weights, i);
        }
        if (rows.raised.isEmpty()) {
            rows.objective.slopes(at.quantities, objectiveSlopes);
            differentiate(at, objectiveSlopes, last);
            objectiveScale = 0;
            for (int quantity = 0; quantity < weights.length; quantity++) {
                objectiveScale += Math.abs(objectiveSlopes[quantity] * at.quantities[quantity]);
            }
        }
    }

    /** Returns about how much the merit would change if every quantity did by a small share, for each unit of it. */
    double scale() {
        return objectiveScale + RealRows.dot(subproblem.multipliers, values) / 2;
    }

    /** Forgets what was learned, and guesses the multipliers and the curvature. Returns false if nothing can be gained. */
    boolean restart(SearchPoint at) {
        damped = 0;
        for (int i = 0; i < last; i++) {
            double share = rows.constraints[i].raised() || (values[i] < 1 && objectiveScale == 0) ? 1.0 / last : 0;
            subproblem.multipliers[i] = (2 * rows.barrierWeight[i] + share) / Math.max(1, values[i]);
        }
        if (!(scale() > 0)) {
            return false;
        }
        // Each guess needs the other, so go round once.
        inverse.reset(guessCurvature(at));
        propose();
        if (scale() > 0) {
            inverse.reset(guessCurvature(at));
            model.showConvexDirections(weights, (direction, amount) -> {
                space.tangent(at.x, direction, 0, scratch, 0);
                inverse.flatten(amount, scratch, KEPT_CURVATURE);
            });
        }
        return true;
    }

    /** Finds the multipliers of the best step, and the change of the rows and the objective under it. */
    void propose() {
        double[][] coupling = subproblem.coupling;
        for (int i = 0; i <= last; i++) {
            inverse.times(jacobian[i], directions[i]);
            RealRows.times(jacobian, i + 1, directions[i], coupling[i]);
            for (int j = 0; j <= i; j++) {
                coupling[i][j] += byGain[i] * byGain[j] / GAIN_CURVATURE;
                coupling[j][i] = coupling[i][j];
            }
        }
        subproblem.solve(values);
    }

    /** Forms the step for a mix, and returns its gain. */
    double form(double[] mix) {
        RealRows.combine(directions, last + 1, mix, step);
        return RealRows.dot(byGain, mix) / GAIN_CURVATURE;
    }

    /** Returns the length of the last step. */
    double stepLength() {
        return Math.sqrt(space.squaredLength(step, 0));
    }

    /** Moves to the end of the last step, and learns from the change in the Lagrangian's gradient.
     * Returns false if the curvature can no longer be trusted. */
    boolean learn(SearchPoint at, double[] mix) {
        RealRows.combine(jacobian, last + 1, mix, force);
        RealRows.combine(jacobian, last + 1, subproblem.multipliers, fall);
        moveTo(at);
        RealRows.combine(jacobian, last + 1, subproblem.multipliers, scratch);
        RealRows.add(-1, scratch, fall);
        if (inverse.forgets() && scale() > 0) {
            inverse.guessAgain(guessCurvature(at));
        }
        damped = inverse.learn(step, force, fall) ? 0 : damped + 1;
        return damped < MOST_DAMPED;
    }

    private void differentiate(SearchPoint at, double[] ofQuantities, int row) {
        model.gradient(ofQuantities, gradients[row]);
        space.tangent(at.x, gradients[row], 0, jacobian[row], 0);
    }

    /** Returns a diagonal B in an array that is used again, and leaves the Lagrangian's weights on the quantities. */
    private double[] guessCurvature(SearchPoint at) {
        System.arraycopy(objectiveSlopes, 0, weights, 0, weights.length);
        for (int i = 0; i < last; i++) {
            weights[rows.constraints[i].quantity()] += subproblem.multipliers[i] * rows.slope(i, at, values[i]);
        }
        RealRows.combine(gradients, last + 1, subproblem.multipliers, lagrangian);
        Arrays.fill(convexity, 0);
        model.addConvexity(weights, convexity);
        space.curvature(at.x, lagrangian, convexity, 0, 2 * scale(), scratch, 0);
        return scratch;
    }
}
