package io.symbio.internal.lanes;

import java.util.Arrays;

/**
 * Solves (κI + P diag(w) Pᴴ) x = b in each lane, through the few columns of P.
 *
 * <p>With y = Pᴴb and (PᴴP + κ diag(w)⁻¹) z = y, the solution is x = (b − P z)/κ, and Pᴴx = z/w.
 */
public final class RidgeSystem {
    /** Added to each w/κ. It leaves a column of weight 0 out, to rounding, and keeps every product finite. */
    private static final double LEAST_WEIGHT = 1e-100;

    /** P. */
    public final Matrix columns;
    /** PᴴP. */
    public final Matrix gram;
    /** w ≥ 0, which the caller sets. */
    public final Real[] weights;
    /** κ/w. */
    public final Real[] shift;

    private final int size;
    private final Real[] squaredLengths;
    /** Column i holds row i of −L, for the factors L D Lᴴ. */
    private final Matrix negatedRows;

    private final Real[] inversePivot;
    private final Vector unscaledRow;
    private final Real pivot;

    /** Call {@link #columnsChanged} once P is set. */
    public RidgeSystem(Lanes lanes, Matrix columns) {
        this.columns = columns;
        size = columns.columns();
        gram = lanes.matrix(size, size);
        weights = lanes.reals(size);
        shift = lanes.reals(size);
        squaredLengths = new Real[size];
        Arrays.setAll(squaredLengths, j -> gram.at(j, j).real());
        negatedRows = lanes.matrix(size, lanes::vector);
        inversePivot = lanes.reals(size);
        unscaledRow = lanes.vector(size);
        pivot = lanes.real();
    }

    /** Takes in the columns of P from {@code first} on. */
    public void columnsChanged(int first) {
        for (int j = first; j < size; j++) {
            for (int i = 0; i <= j; i++) {
                columns.column(i).dot(columns.column(j), gram.at(i, j));
                gram.at(j, i).setConjugate(gram.at(i, j));
            }
        }
    }

    public Real squaredLength(int column) {
        return squaredLengths[column];
    }

    /** Factors the system for a κ > 0. */
    public void factor(Real ridge) {
        for (int i = 0; i < size; i++) {
            shift[i].blendReciprocal(0, 1, LEAST_WEIGHT, ridge, weights[i]);
            shift[i].blend(0, 1, shift[i], ridge);
            Vector row = negatedRows.column(i);
            pivot.set(squaredLengths[i]);
            for (int j = 0; j < i; j++) {
                Complex entry = gram.at(i, j);
                if (j > 0) {
                    unscaledRow.at(j).set(entry);
                    entry = unscaledRow.at(j);
                }
                for (int m = 0; m < j; m++) {
                    entry.blendConjugateProduct(1, negatedRows.at(m, j), m == 0 ? gram.at(i, 0) : unscaledRow.at(m));
                }
                row.at(j).blend(0, -1, inversePivot[j], entry);
                pivot.blendInner(1, entry, row.at(j));
            }
            if (i > 0) {
                pivot.setAtLeast(pivot, 0, 0); // PᴴP is semidefinite, whatever rounding says
            }
            inversePivot[i].blendReciprocal(0, 1, 1, pivot, shift[i]);
        }
    }

    /** Overwrites y with z. */
    public void solve(Vector y) {
        for (int i = 1; i < size; i++) {
            for (int j = 0; j < i; j++) {
                y.at(i).blendProduct(1, negatedRows.at(j, i), y.at(j));
            }
        }
        y.blend(0, 1, inversePivot, y);
        for (int i = size - 2; i >= 0; i--) {
            for (int j = i + 1; j < size; j++) {
                y.at(i).blendConjugateProduct(1, negatedRows.at(i, j), y.at(j));
            }
        }
    }
}
