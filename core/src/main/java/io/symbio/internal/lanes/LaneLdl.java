package io.symbio.internal.lanes;

/** Solves (A + diag(shift)) X = B for a positive semidefinite A and a positive shift, by factoring it as L D Lᴴ. */
final class LaneLdl {
    private LaneLdl() {}

    /**
     * Records the solution.
     *
     * @param matrix A, of which only the lower triangle is read
     * @param product where the lower triangle of L D is kept, which may be A itself
     * @param shift a column
     * @param right B
     * @param solution X, which may be B itself
     */
    static void solve(
            LaneComplex matrix, LaneComplex product, LaneReal shift, LaneComplex right, LaneComplex solution) {
        Lanes lanes = shift.lanes;
        int size = right.rows();
        // −L, so that every elimination is an addition.
        LaneComplex lower = lanes.complex(size, size);
        LaneReal inversePivots = lanes.real(size, 1);
        LaneReal negated = lanes.real(1, 1);
        LaneReal zero = lanes.constant(0);

        for (int j = 0; j < size; j++) {
            LaneComplex remaining = product.rows(j, size - j);
            LaneComplex column = remaining.columns(j, 1);
            LaneComplex lowerRow = lower.rows(j, 1).columns(0, j);
            column.setSum(matrix.rows(j, size - j).columns(j, 1), remaining.columns(0, j), lowerRow.adjoint());
            solution.rows(j, 1).setSum(right.rows(j, 1), lowerRow, solution.rows(0, j));

            // A pivot is at least its shift, and rounding must not say otherwise.
            LaneReal inverse = inversePivots.rows(j, 1);
            inverse.setMaximum(column.real().rows(0, 1), zero);
            inverse.setSum(inverse, shift.rows(j, 1));
            inverse.setQuotient(lanes.constant(1), inverse);
            int later = size - j - 1;
            if (later > 0) {
                negated.setDifference(zero, inverse);
                lower.rows(j + 1, later).columns(j, 1).setScaled(negated, column.rows(1, later));
            }
        }
        solution.setScaled(inversePivots, solution);
        for (int j = size - 2; j >= 0; j--) {
            int later = size - j - 1;
            solution.rows(j, 1)
                    .addProduct(lower.rows(j + 1, later).columns(j, 1).adjoint(), solution.rows(j + 1, later));
        }
    }
}
