package io.symbio.internal.lanes;

import static io.symbio.internal.lanes.LaneMatrix.ONE;
import static io.symbio.internal.lanes.LaneMatrix.zero;

/**
 * The matrix I + P diag(w) Pᴴ, for weights w ≥ 0.
 *
 * @param directions P
 * @param weights w, as a column
 */
public record RidgeSystem(LaneMatrix directions, LaneMatrix weights) {
    /** Stands in for a weight of zero. */
    private static final double LEAST_WEIGHT = 1e-100;

    /** A solution X, and PᴴX. */
    public record Solution(LaneMatrix value, LaneMatrix projection) {}

    /** Returns the inverse times B. It works on whichever side of P is the shorter. */
    public LaneMatrix solve(LaneMatrix right) {
        LaneMatrix p = directions.where((i, j) -> !weights.at(j, 0).isZero());
        if (p.rows() > p.columns()) {
            // Woodbury's identity.
            LaneMatrix mix = solveShifted(
                    p.adjoint().dot(p), inverseWeights(), p.adjoint().dot(right));
            return right.plusDot(p, mix.negated());
        }
        return solveShifted(p.times(weights.transposed()).dot(p.adjoint()), ONE, right);
    }

    /** Solves for the right side B + P C, which by Woodbury's identity costs no more than B alone. */
    public Solution solve(LaneMatrix right, LaneMatrix mix) {
        LaneMatrix gram = directions.adjoint().dot(directions);
        LaneMatrix inverseWeights = inverseWeights();
        LaneMatrix taken = solveShifted(
                gram, inverseWeights, directions.adjoint().dot(right).plusDot(gram, mix));
        return new Solution(right.plusDot(directions, mix.minus(taken)), taken.times(inverseWeights));
    }

    private LaneMatrix inverseWeights() {
        return ONE.over(weights.max(LEAST_WEIGHT));
    }

    /** Solves (A + diag(shift)) X = B for a positive semidefinite A and a positive shift, by factoring it as L D Lᴴ. */
    private static LaneMatrix solveShifted(LaneMatrix a, LaneMatrix shift, LaneMatrix right) {
        int size = a.rows();
        LaneMatrix lower = zero(size, 0); // −L, so that every elimination is an addition
        LaneMatrix scaledLower = zero(size, 0); // L D
        LaneMatrix inversePivots = zero(0, 1);
        LaneMatrix eliminated = zero(0, right.columns());
        for (int j = 0; j < size; j++) {
            LaneMatrix column = a.column(j).plusDot(scaledLower, lower.row(j).adjoint());
            eliminated = eliminated.above(right.row(j).plusDot(lower.row(j), eliminated));
            // A pivot is at least its shift, and rounding must not say otherwise.
            LaneMatrix inversePivot = ONE.over(column.row(j).real().max(0).plus(shift.row(j)));
            inversePivots = inversePivots.above(inversePivot);
            scaledLower = scaledLower.beside(column);
            lower = lower.beside(column.times(inversePivot.negated()));
        }
        LaneMatrix scaled = eliminated.times(inversePivots);
        LaneMatrix solution = zero(0, right.columns());
        for (int j = size - 1; j >= 0; j--) {
            LaneMatrix later = lower.column(j).rows(j + 1, solution.rows());
            solution = scaled.row(j).plusDot(later.adjoint(), solution).above(solution);
        }
        return solution;
    }
}
