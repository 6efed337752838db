package io.symbio.internal.lanes;

/** A complex number x in each lane. {@code keep} is as in {@link Real}, and any operand may be x itself. */
public final class Complex {
    public final double[] re;
    public final double[] im;

    private final Lanes lanes;

    Complex(Lanes lanes, double[] re, double[] im) {
        this.lanes = lanes;
        this.re = re;
        this.im = im;
    }

    public void set(Complex a) {
        System.arraycopy(a.re, 0, re, 0, lanes.count());
        System.arraycopy(a.im, 0, im, 0, lanes.count());
    }

    /** x = ā. */
    public void setConjugate(Complex a) {
        set(a);
        for (int l = 0, count = lanes.count(); l < count; l++) {
            im[l] = -im[l];
        }
    }

    /** Returns the real part, which shares its storage. */
    public Real real() {
        return new Real(lanes, re);
    }

    /** x = keep · x + factor · a. */
    public void blend(double keep, double factor, Complex a) {
        double[] xRe = re;
        double[] xIm = im;
        double[] aRe = a.re;
        double[] aIm = a.im;
        for (int l = 0, count = lanes.count(); l < count; l++) {
            xRe[l] = keep * xRe[l] + factor * aRe[l];
            xIm[l] = keep * xIm[l] + factor * aIm[l];
        }
    }

    /** x = keep · x + factor · w · a. */
    public void blend(double keep, double factor, Real w, Complex a) {
        double[] xRe = re;
        double[] xIm = im;
        double[] weights = w.values;
        double[] aRe = a.re;
        double[] aIm = a.im;
        for (int l = 0, count = lanes.count(); l < count; l++) {
            double weight = factor * weights[l];
            xRe[l] = keep * xRe[l] + weight * aRe[l];
            xIm[l] = keep * xIm[l] + weight * aIm[l];
        }
    }

    /** x = keep · x + a b. */
    public void blendProduct(double keep, Complex a, Complex b) {
        double[] xRe = re;
        double[] xIm = im;
        double[] aRe = a.re;
        double[] aIm = a.im;
        double[] bRe = b.re;
        double[] bIm = b.im;
        for (int l = 0, count = lanes.count(); l < count; l++) {
            double real = aRe[l] * bRe[l] - aIm[l] * bIm[l];
            double imaginary = aRe[l] * bIm[l] + aIm[l] * bRe[l];
            xRe[l] = keep * xRe[l] + real;
            xIm[l] = keep * xIm[l] + imaginary;
        }
    }

    /** x = keep · x + ā b. */
    public void blendConjugateProduct(double keep, Complex a, Complex b) {
        double[] xRe = re;
        double[] xIm = im;
        double[] aRe = a.re;
        double[] aIm = a.im;
        double[] bRe = b.re;
        double[] bIm = b.im;
        for (int l = 0, count = lanes.count(); l < count; l++) {
            double real = aRe[l] * bRe[l] + aIm[l] * bIm[l];
            double imaginary = aRe[l] * bIm[l] - aIm[l] * bRe[l];
            xRe[l] = keep * xRe[l] + real;
            xIm[l] = keep * xIm[l] + imaginary;
        }
    }
}
