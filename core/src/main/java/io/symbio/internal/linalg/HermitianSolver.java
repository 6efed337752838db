package io.symbio.internal.linalg;

/**
 * Solves (scale · A + diag(shift)) x = b for a small Hermitian A, by an LDLᴴ factorization that takes no square root
 * and allocates nothing.
 */
public final class HermitianSolver {
    private final int size;
    /** L·D below the diagonal, row after row. */
    private final double[] re;

    private final double[] im;
    private final double[] inversePivot;

    public HermitianSolver(int size) {
        this.size = size;
        re = new double[size * size];
        im = new double[size * size];
        inversePivot = new double[size];
    }

    /**
     * Factors the leading block of scale · A + diag(shift), and returns whether each pivot has the sign of its
     * shift. With positive shifts, that is whether it is positive definite.
     *
     * <p>Where A is known to be positive semidefinite, each pivot is at least its shift. {@code semidefinite} enforces
     * that, so rounding cannot break the factorization of an ill-conditioned covariance.
     */
    public boolean factor(ComplexMatrix matrix, double scale, double[] shift, boolean semidefinite) {
        for (int i = 0; i < size; i++) {
            ComplexVector column = matrix.column(i);
            int row = i * size;
            double pivot = scale * column.re[i];
            for (int j = 0; j < i; j++) {
                double real = scale * column.re[j];
                double imaginary = -scale * column.im[j];
                int above = j * size;
                for (int m = 0; m < j; m++) {
                    real -= inversePivot[m] * (re[row + m] * re[above + m] + im[row + m] * im[above + m]);
                    imaginary -= inversePivot[m] * (im[row + m] * re[above + m] - re[row + m] * im[above + m]);
                }
                re[row + j] = real;
                im[row + j] = imaginary;
                pivot -= inversePivot[j] * (real * real + imaginary * imaginary);
            }
            pivot = shift[i] + (semidefinite && pivot < 0 ? 0 : pivot);
            if (!(shift[i] < 0 ? pivot < 0 : pivot > 0)) {
                return false;
            }
            inversePivot[i] = 1 / pivot;
        }
        return true;
    }

    /** Returns entry i of D. The determinant is the product of these. */
    public double pivot(int index) {
        return 1 / inversePivot[index];
    }

    /** Overwrites the leading entries of b with x. */
    public void solve(ComplexVector b) {
        solve(b, 0);
    }

    /** Overwrites {@code out} with the inverse of the factored matrix. */
    public void invert(ComplexMatrix out) {
        for (int j = 0; j < size; j++) {
            ComplexVector column = out.column(j);
            column.clear();
            column.re[j] = 1;
            solve(column, j);
            for (int i = 0; i < j; i++) {
                column.set(i, out.column(i).re[j], -out.column(i).im[j]);
            }
        }
    }

    /** Overwrites b with D^−½ L⁻¹ b, whose squared length is bᴴx. */
    public void whiten(ComplexVector b) {
        substituteForward(b, 0);
        for (int i = 0; i < size; i++) {
            double scale = Math.sqrt(pivot(i));
            b.set(i, scale * b.re[i], scale * b.im[i]);
        }
    }

    /** b = D⁻¹L⁻¹b. */
    private void substituteForward(ComplexVector b, int first) {
        double[] xRe = b.re;
        double[] xIm = b.im;
        for (int i = first; i < size; i++) {
            double real = xRe[i];
            double imaginary = xIm[i];
            int row = i * size;
            for (int j = first; j < i; j++) {
                real -= re[row + j] * xRe[j] - im[row + j] * xIm[j];
                imaginary -= re[row + j] * xIm[j] + im[row + j] * xRe[j];
            }
            xRe[i] = real * inversePivot[i];
            xIm[i] = imaginary * inversePivot[i];
        }
    }

    /** Finds the entries of x from {@code first} on, for a b that is zero before it. */
    private void solve(ComplexVector b, int first) {
        substituteForward(b, first);
        double[] xRe = b.re;
        double[] xIm = b.im;
        for (int i = size - 2; i >= first; i--) {
            double real = 0;
            double imaginary = 0;
            for (int j = i + 1; j < size; j++) {
                int at = j * size + i;
                real += re[at] * xRe[j] + im[at] * xIm[j];
                imaginary += re[at] * xIm[j] - im[at] * xRe[j];
            }
            xRe[i] -= real * inversePivot[i];
            xIm[i] -= imaginary * inversePivot[i];
        }
    }
}
