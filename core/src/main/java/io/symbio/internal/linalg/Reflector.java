package io.symbio.internal.linalg;

/** A Householder reflector P = I − τ w wᴴ that acts on the entries from {@code first} on. It is unitary. */
public final class Reflector {
    private final int first;
    private final ComplexVector direction;
    private final double tauRe;
    private final double tauIm;
    private final double head;

    private Reflector(int first, ComplexVector direction, double tauRe, double tauIm, double head) {
        this.first = first;
        this.direction = direction;
        this.tauRe = tauRe;
        this.tauIm = tauIm;
        this.head = head;
    }

    /** Returns the P for which Pᴴx is real at {@code first} and zero after it. P keeps w in x, from that entry on. */
    public static Reflector eliminate(ComplexVector x, int first) {
        double power = 0;
        for (int i = first; i < x.size(); i++) {
            power += x.power(i);
        }
        if (power < Double.MIN_NORMAL) {
            return new Reflector(first, new ComplexVector(x.size()), 0, 0, x.re[first]);
        }
        double beta = -Math.copySign(Math.sqrt(power), x.re[first]);
        double leadRe = x.re[first] - beta;
        double leadIm = x.im[first];
        double leadPower = leadRe * leadRe + leadIm * leadIm;
        double inverseRe = leadRe / leadPower;
        double inverseIm = -leadIm / leadPower;
        for (int i = first + 1; i < x.size(); i++) {
            x.set(i, x.re[i] * inverseRe - x.im[i] * inverseIm, x.re[i] * inverseIm + x.im[i] * inverseRe);
        }
        x.set(first, 1, 0);
        return new Reflector(first, x, -leadRe / beta, -leadIm / beta, beta);
    }

    /** Returns the entry of Pᴴx at {@code first}. */
    public double head() {
        return head;
    }

    /** Turns a copy of the leading entries of x, made before its elimination, into those of Pᴴx. */
    void reduce(ComplexVector copy) {
        for (int i = first; i < copy.size() && tauRe != 0; i++) {
            copy.set(i, i == first ? head : 0, 0);
        }
    }

    /** x = P x. Entries past the reflector's length stay as they are. */
    public void apply(ComplexVector x) {
        reflect(x, tauIm);
    }

    /** Overwrites each column of A from {@code firstColumn} on with Pᴴ times it. */
    public void applyAdjoint(ComplexMatrix matrix, int firstColumn) {
        int j = firstColumn;
        for (; j + 1 < matrix.columns(); j += 2) {
            reflectBack(matrix.column(j), matrix.column(j + 1));
        }
        if (j < matrix.columns()) {
            reflect(matrix.column(j), -tauIm);
        }
    }

    /** Overwrites each row of A from {@code firstRow} on with itself times P. */
    public void applyFromRight(ComplexMatrix matrix, int firstRow) {
        double[] wRe = direction.re;
        double[] wIm = direction.im;
        ComplexVector image = new ComplexVector(matrix.rows());
        for (int j = first; j < wRe.length; j++) {
            image.add(firstRow, wRe[j], wIm[j], matrix.column(j));
        }
        for (int j = first; j < wRe.length; j++) {
            double real = tauRe * wRe[j] + tauIm * wIm[j];
            double imaginary = tauIm * wRe[j] - tauRe * wIm[j];
            matrix.column(j).add(firstRow, -real, -imaginary, image);
        }
    }

    private void reflect(ComplexVector x, double signedTauIm) {
        double[] wRe = direction.re;
        double[] wIm = direction.im;
        double dotRe = 0;
        double dotIm = 0;
        for (int i = first; i < wRe.length; i++) {
            dotRe += wRe[i] * x.re[i] + wIm[i] * x.im[i];
            dotIm += wRe[i] * x.im[i] - wIm[i] * x.re[i];
        }
        subtract(dotRe, dotIm, signedTauIm, x);
    }

    /** Applies Pᴴ to two vectors. Their sums run side by side, which is faster and rounds alike. */
    private void reflectBack(ComplexVector x, ComplexVector y) {
        double[] wRe = direction.re;
        double[] wIm = direction.im;
        double xRe = 0;
        double xIm = 0;
        double yRe = 0;
        double yIm = 0;
        for (int i = first; i < wRe.length; i++) {
            xRe += wRe[i] * x.re[i] + wIm[i] * x.im[i];
            xIm += wRe[i] * x.im[i] - wIm[i] * x.re[i];
            yRe += wRe[i] * y.re[i] + wIm[i] * y.im[i];
            yIm += wRe[i] * y.im[i] - wIm[i] * y.re[i];
        }
        subtract(xRe, xIm, -tauIm, x);
        subtract(yRe, yIm, -tauIm, y);
    }

    /** x −= τ (wᴴx) w, given wᴴx. */
    private void subtract(double dotRe, double dotIm, double signedTauIm, ComplexVector x) {
        double real = tauRe * dotRe - signedTauIm * dotIm;
        double imaginary = tauRe * dotIm + signedTauIm * dotRe;
        double[] wRe = direction.re;
        double[] wIm = direction.im;
        double[] xRe = x.re;
        double[] xIm = x.im;
        for (int i = first; i < wRe.length; i++) {
            double entryRe = wRe[i];
            double entryIm = wIm[i];
            xRe[i] -= real * entryRe - imaginary * entryIm;
            xIm[i] -= real * entryIm + imaginary * entryRe;
        }
    }
}
