package io.symbio.internal.estimation;

import io.symbio.internal.linalg.HermitianEigen;
import io.symbio.internal.linalg.Mat;
import io.symbio.internal.linalg.Vec;

/** The matrix left · rightᴴ, where {@code right} has unit length. */
record RankOne(Vec left, Vec right) {
    /** Returns the nearest such matrix to A in the Frobenius norm, from the smaller of AᴴA and AAᴴ. */
    static RankOne nearest(Mat matrix) {
        Vec right;
        if (matrix.columns() <= matrix.rows()) {
            right = dominantRightSingularVector(matrix);
        } else {
            Mat adjoint = matrix.adjoint();
            right = new Vec(matrix.columns());
            adjoint.addTimes(dominantRightSingularVector(adjoint), right);
            right.normalize();
        }
        Vec left = new Vec(matrix.rows());
        matrix.addTimes(right, left);
        return new RankOne(left, right);
    }

    private static Vec dominantRightSingularVector(Mat matrix) {
        HermitianEigen eigen = new HermitianEigen(matrix.gram());
        Vec unit = new Vec(matrix.columns());
        unit.set(eigen.dominant(), 1, 0);
        return eigen.fromEigenbasis(unit);
    }
}
