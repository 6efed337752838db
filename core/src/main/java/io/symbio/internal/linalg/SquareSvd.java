package io.symbio.internal.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.svd.implicitqr.SvdImplicitQrAlgorithm_DDRM;

/**
 * A = U diag(σ) Vᴴ for a complex square matrix, with σ real, signed and unsorted.
 *
 * <p>EJML has no complex SVD. Reflectors bring A to a real bidiagonal matrix, and EJML's real algorithm does the rest.
 */
public final class SquareSvd {
    private final Rotation leftReflectors = new Rotation();
    private final PlaneRotations leftTransposed;
    private final double[] values;

    /**
     * Decomposes A, which it destroys. The leading rows of {@code left} are multiplied by Uᴴ, and those of {@code
     * right} by Vᴴ, in place.
     */
    public SquareSvd(ComplexMatrix matrix, ComplexMatrix left, ComplexMatrix right) {
        int size = matrix.rows();
        values = new double[size];
        double[] above = new double[size];
        for (int j = 0; j < size; j++) {
            Reflector reflector = leftReflectors.eliminate(matrix, j);
            reflector.applyAdjoint(left, 0);
            values[j] = reflector.head();
            if (j + 1 < size) {
                above[j] = eliminateRow(matrix, j, right);
            }
        }
        leftTransposed = new PlaneRotations(size);
        RotatedRows leftRows = new RotatedRows(left, size);
        RotatedRows rightRows = new RotatedRows(right, size);
        Bidiagonal algorithm = new Bidiagonal(leftTransposed, leftRows, rightRows);
        algorithm.setMatrix(size, size, values, above);
        algorithm.setUt(Bidiagonal.LEFT);
        algorithm.setVt(Bidiagonal.RIGHT);
        if (!algorithm.process()) {
            throw new ArithmeticException("the SVD did not converge for the diagonal " + Arrays.toString(values));
        }
        leftRows.store();
        rightRows.store();
    }

    /** Returns σ, not copied. */
    public double[] values() {
        return values;
    }

    /** Multiplies the leading entries of x by U, in place. */
    public void applyLeft(ComplexVector x) {
        leftTransposed.undo(x);
        leftReflectors.apply(x);
    }

    /** Multiplies the leading rows of A by Uᴴ, in place. */
    public void applyLeftAdjoint(ComplexMatrix matrix) {
        leftReflectors.applyAdjoint(matrix);
        leftTransposed.apply(matrix);
    }

    /** Returns a column of U, padded with zeros. */
    public ComplexVector leftVector(int index, int paddedSize) {
        ComplexVector column = leftTransposed.row(index, paddedSize);
        leftReflectors.apply(column);
        return column;
    }

    private static double eliminateRow(ComplexMatrix matrix, int row, ComplexMatrix right) {
        ComplexVector conjugate = new ComplexVector(matrix.columns());
        for (int j = row + 1; j < matrix.columns(); j++) {
            conjugate.set(j, matrix.column(j).re[row], -matrix.column(j).im[row]);
        }
        Reflector reflector = Reflector.eliminate(conjugate, row + 1);
        reflector.applyFromRight(matrix, row + 1);
        reflector.applyAdjoint(right, 0);
        return reflector.head();
    }

    private static final class Bidiagonal extends SvdImplicitQrAlgorithm_DDRM {
        // These only tell the two sides apart, since the rotations are applied elsewhere.
        static final DMatrixRMaj LEFT = new DMatrixRMaj(0, 0);
        static final DMatrixRMaj RIGHT = new DMatrixRMaj(0, 0);

        private final PlaneRotations record;
        private final RotatedRows left;
        private final RotatedRows right;

        Bidiagonal(PlaneRotations record, RotatedRows left, RotatedRows right) {
            this.record = record;
            this.left = left;
            this.right = right;
        }

        /** The processor does this while it waits for the next rotation's root and quotients. */
        @Override
        @SuppressWarnings("ReferenceEquality")
        protected void updateRotator(DMatrixRMaj side, int m, int n, double c, double s) {
            (side == LEFT ? left : right).rotate(m, n, c, s);
            if (side == LEFT) {
                record.add(m, n, c, s);
            }
        }

        /** EJML's escape from slow convergence calls Math.sin, which differs between machines. Keep shifting. */
        @Override
        public void exceptionShift() {
            nextExceptional = Integer.MAX_VALUE;
        }
    }
}
