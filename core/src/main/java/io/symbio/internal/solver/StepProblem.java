package io.symbio.internal.solver;

import io.symbio.internal.linalg.RealRows;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The subproblem of one step, solved through its multipliers w: one for each row a ≥ 1, and last a 1 for the objective.
 *
 * <p>The step is B⁻¹Jᵀw, where J holds the gradients and B is the curvature, so the rows change by Δ = Cw with C = J B⁻¹Jᵀ.
 * Each w must be the slope of its row's barrier term after that change. For a row without one, w ≥ 0 and a + Δ ≥ 1, with
 * one of the two tight. These are the conditions for the minimum of a convex function of w. Sweeps over single
 * multipliers find the rows that bind, and Newton's method settles those.
 */
public final class StepProblem {
    /** The rows' changes are found to this share of the greatest of them, plus {@link #FLOOR}. */
    private static final double ACCURACY = 1e-4;

    private static final double FLOOR = 1e-11;

    /** Keeps Newton's system definite where more rows bind than a step has coordinates. */
    private static final double RIDGE = 1e-11;

    /** A barrier's multiplier falls to no less than this share in one Newton step. */
    private static final double LEAST_SHARE = 0.01;

    /** C. */
    public final double[][] coupling;

    /** w. It is kept from step to step, as the first guess. */
    public final double[] multipliers;

    /** Δ. */
    public final double[] change;

    private final double[] barrierWeight;
    private final int count;
    private final int[] free;
    private final DMatrixRMaj system;
    private final DMatrixRMaj right;
    private final DMatrixRMaj solution;
    private final LinearSolverDense<DMatrixRMaj> solver;
    private int freeCount;

    /** Whether the solver holds the system of the last solution, which corrections share. */
    private boolean factored;

    /** Takes each row's weight in the barrier Σ weight · ln(a² − 1), which may be 0. */
    public StepProblem(double[] barrierWeight) {
        this.barrierWeight = barrierWeight;
        count = barrierWeight.length;
        coupling = new double[count + 1][count + 1];
        multipliers = new double[count + 1];
        multipliers[count] = 1;
        change = new double[count + 1];
        free = new int[count];
        system = new DMatrixRMaj(count, count);
        right = new DMatrixRMaj(count, 1);
        solution = new DMatrixRMaj(count, 1);
        solver = LinearSolverFactory_DDRM.chol(1);
    }

    /** Returns the a at which the barrier term, weight · ln(a² − 1), has a given slope. */
    static double restingValue(double weight, double slope) {
        double ratio = weight / slope;
        return ratio + Math.sqrt(1 + ratio * ratio);
    }

    /** Finds w and Δ for rows with these values. */
    public void solve(double[] values) {
        factored = false;
        updateChange();
        for (int round = 0; round < 20 + count; round++) {
            sweep(values);
            if (settled(values)) {
                return;
            }
            for (int drops = 0; drops < count && !newtonStep(values); drops++) {
                updateChange();
            }
            updateChange();
            if (settled(values)) {
                return;
            }
        }
    }

    /** Adds to {@code mix} the multipliers that undo an error in the rows, and returns whether any row cares. */
    boolean correct(double[] error, double[] mix) {
        factored = factored || factor();
        if (factored) {
            for (int j = 0; j < freeCount; j++) {
                right.data[j] = -error[free[j]];
            }
            solver.solve(right, solution);
            for (int j = 0; j < freeCount; j++) {
                mix[free[j]] += solution.data[j];
            }
        }
        return factored;
    }

    /** Sets each multiplier in turn to its best value, given the others. */
    private void sweep(double[] values) {
        for (int i = 0; i < count; i++) {
            double own = coupling[i][i];
            double without = change[i] - own * multipliers[i];
            double best;
            if (barrierWeight[i] == 0) {
                best = own > 0 ? Math.max(0, (1 - values[i] - without) / own) : 0;
            } else {
                // w (a − 1) = weight · 2a/(a + 1). The last factor lies between 1 and 2, and is taken at the old w.
                double resting = restingValue(barrierWeight[i], multipliers[i]);
                double weight = barrierWeight[i] * (2 - 2 / (resting + 1));
                double margin = values[i] + without - 1;
                double root = Math.sqrt(margin * margin + 4 * own * weight);
                best = margin > 0
                        ? 2 * weight / (root + margin)
                        : own > 0 ? (root - margin) / (2 * own) : multipliers[i];
            }
            if (best != multipliers[i]) {
                RealRows.add(best - multipliers[i], coupling[i], change);
                multipliers[i] = best;
            }
        }
    }

    private boolean settled(double[] values) {
        double greatest = 0;
        double worst = 0;
        for (int i = 0; i < count; i++) {
            if (values[i] > 0) {
                double excess = excess(i, values);
                worst = Math.max(worst, (isFree(i) ? Math.abs(excess) : -excess) / values[i]);
                greatest = Math.max(greatest, isFree(i) ? Math.abs(change[i]) / values[i] : 0);
            }
        }
        return !(worst > ACCURACY * Math.min(1, greatest) + FLOOR);
    }

    /** Moves the free multipliers, and returns false if it stopped short because one of them reached its lower end. */
    private boolean newtonStep(double[] values) {
        if (!factor()) {
            return true;
        }
        for (int j = 0; j < freeCount; j++) {
            right.data[j] = -excess(free[j], values);
        }
        solver.solve(right, solution);
        double length = 1;
        int blocking = -1;
        for (int j = 0; j < freeCount; j++) {
            int i = free[j];
            double room = multipliers[i] * (barrierWeight[i] > 0 ? 1 - LEAST_SHARE : 1);
            if (length * solution.data[j] < -room) {
                length = -room / solution.data[j];
                blocking = i;
            }
        }
        for (int j = 0; j < freeCount; j++) {
            int i = free[j];
            multipliers[i] = i == blocking && barrierWeight[i] == 0 ? 0 : multipliers[i] + length * solution.data[j];
        }
        return blocking < 0;
    }

    /** Factors C + diag(compliance) over the free rows, and returns whether there are any and that worked. */
    private boolean factor() {
        freeCount = 0;
        for (int i = 0; i < count; i++) {
            if (isFree(i)) {
                free[freeCount++] = i;
            }
        }
        system.reshape(freeCount, freeCount);
        right.reshape(freeCount, 1);
        solution.reshape(freeCount, 1);
        for (int j = 0; j < freeCount; j++) {
            double[] row = coupling[free[j]];
            for (int m = 0; m < freeCount; m++) {
                system.unsafe_set(j, m, row[free[m]]);
            }
            system.unsafe_set(j, j, (1 + RIDGE) * row[free[j]] + compliance(free[j]));
        }
        return freeCount > 0 && solver.setA(system);
    }

    /** Returns whether a multiplier can move both ways. */
    private boolean isFree(int row) {
        return multipliers[row] > 0;
    }

    /** Returns by how much a row's change exceeds the one at which its term's slope is w. */
    private double excess(int row, double[] values) {
        double weight = barrierWeight[row];
        return values[row] + change[row] - (weight > 0 ? restingValue(weight, multipliers[row]) : 1);
    }

    /** Returns how fast that change falls as w rises. */
    private double compliance(int row) {
        double ratio = barrierWeight[row] / multipliers[row];
        return ratio / multipliers[row] * (1 + ratio / Math.sqrt(1 + ratio * ratio));
    }

    private void updateChange() {
        RealRows.combine(coupling, count + 1, multipliers, change);
    }
}
