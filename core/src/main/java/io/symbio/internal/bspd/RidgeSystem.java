package io.symbio.internal.bspd;

import io.symbio.internal.linalg.HermitianSolver;
import io.symbio.internal.linalg.Mat;
import io.symbio.internal.linalg.Vec;

/**
 * Solves (κI + P diag(w) Pᴴ) x = b through the few columns of P: x = (b − P z)/κ, where (PᴴP + κ diag(w)⁻¹) z = Pᴴb.
 */
final class RidgeSystem {
    /** Stands for κ/w when w = 0. It leaves that column out, to rounding, and keeps every product finite. */
    private static final double ABSENT = 1e100;

    /** P. */
    final Mat columns;
    /** PᴴP. */
    final Mat gram;
    /** w, which the caller sets. */
    final double[] weights;
    /** κ/w. */
    final double[] shift;

    private final HermitianSolver solver;

    RidgeSystem(Mat columns) {
        this.columns = columns;
        gram = columns.gram();
        weights = new double[columns.columns()];
        shift = new double[columns.columns()];
        solver = new HermitianSolver(columns.columns());
    }

    void factor(double ridge) {
        for (int j = 0; j < shift.length; j++) {
            shift[j] = weights[j] * ABSENT > ridge ? ridge / weights[j] : ABSENT;
        }
        solver.factor(gram, 1, shift, true);
    }

    /** Overwrites Pᴴb with z. */
    void solve(Vec products) {
        solver.solve(products);
    }
}
