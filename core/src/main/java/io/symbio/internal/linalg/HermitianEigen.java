package io.symbio.internal.linalg;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;

/**
 * A = V diag(λ) Vᴴ for a Hermitian matrix, with λ unsorted.
 *
 * <p>EJML has no complex eigensolver. Reflectors bring A to a real tridiagonal matrix, and EJML's real algorithm does
 * the rest.
 */
public final class HermitianEigen {
    private final Reflector[] reflectors;
    private final PlaneRotations transposed;
    private final double[] values;

    /** Decomposes A, which it destroys. */
    public HermitianEigen(ComplexMatrix matrix) {
        int size = matrix.rows();
        reflectors = new Reflector[size - 1];
        values = new double[size];
        double[] beside = new double[size];
        for (int j = 0; j < size; j++) {
            values[j] = matrix.column(j).re[j];
            if (j + 1 < size) {
                reflectors[j] = Reflector.eliminate(matrix.column(j), j + 1);
                beside[j] = reflectors[j].head();
                reflectors[j].applyAdjoint(matrix, j + 1);
                reflectors[j].applyFromRight(matrix, j + 1);
            }
        }
        transposed = new PlaneRotations(size);
        Tridiagonal helper = new Tridiagonal(transposed);
        helper.init(values, beside, size);
        helper.setQ(new DMatrixRMaj(0, 0)); // asks for the rotations, which are recorded and not applied
        if (!new SymmetricQrAlgorithm_DDRM(helper).process(size, null, null)) {
            throw new ArithmeticException("the eigenvalues of a matrix of size " + size + " did not converge");
        }
    }

    /** Returns λ, not copied. */
    public double[] values() {
        return values;
    }

    /** Returns the index of the greatest eigenvalue. */
    public int dominant() {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    /** Returns V x. */
    public ComplexVector fromEigenbasis(ComplexVector x) {
        ComplexVector result = x.copy();
        transposed.undo(result);
        return reflect(result);
    }

    /** Returns the eigenvector of the greatest eigenvalue. */
    public ComplexVector dominantVector() {
        return reflect(transposed.row(dominant(), values.length));
    }

    private ComplexVector reflect(ComplexVector result) {
        for (int j = reflectors.length - 1; j >= 0; j--) {
            reflectors[j].apply(result);
        }
        return result;
    }

    /** Returns VᴴX. */
    public ComplexMatrix toEigenbasis(ComplexMatrix columns) {
        ComplexMatrix result = columns.resized(columns.rows());
        for (Reflector reflector : reflectors) {
            reflector.applyAdjoint(result, 0);
        }
        transposed.apply(result);
        return result;
    }

    private static final class Tridiagonal extends SymmetricQREigenHelper_DDRM {
        private final PlaneRotations rotations;

        Tridiagonal(PlaneRotations rotations) {
            this.rotations = rotations;
        }

        @Override
        protected void updateQ(int m, int n, double c, double s) {
            rotations.add(m, n, c, s);
        }

        /** EJML's escape from slow convergence calls Math.sin, which differs between machines. Keep shifting. */
        @Override
        public void performImplicitSingleStep(double shift, boolean byAngle) {
            super.performImplicitSingleStep(byAngle ? computeShift() : shift, false);
        }
    }
}
