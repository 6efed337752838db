package io.symbio.internal.lanes;

import java.util.Arrays;

/**
 * A real number x in each lane. In the methods that take {@code keep}, 0 sets x, 1 adds to it, and 1 − ξ averages.
 *
 * <p>Each loop is kept short and free of branches, because the JIT vectorizes no other kind.
 */
public final class Real {
    public final double[] values;

    private final Lanes lanes;

    Real(Lanes lanes, double[] values) {
        this.lanes = lanes;
        this.values = values;
    }

    /** Overwrites {@code target} with one lane of several numbers. */
    public static void read(Real[] reals, int lane, double[] target) {
        for (int i = 0; i < reals.length; i++) {
            target[i] = reals[i].values[lane];
        }
    }

    public void fill(double value) {
        Arrays.fill(values, 0, lanes.count(), value);
    }

    public void set(Real a) {
        System.arraycopy(a.values, 0, values, 0, lanes.count());
    }

    /** x = keep · x + factor · a. */
    public void blend(double keep, double factor, Real a) {
        double[] x = values;
        double[] left = a.values;
        for (int l = 0, count = lanes.count(); l < count; l++) {
            x[l] = keep * x[l] + factor * left[l];
        }
    }

    /** x = keep · x + factor · a · b. */
    public void blend(double keep, double factor, Real a, Real b) {
        double[] x = values;
        double[] left = a.values;
        double[] right = b.values;
        for (int l = 0, count = lanes.count(); l < count; l++) {
            x[l] = keep * x[l] + factor * left[l] * right[l];
        }
    }

    /** x = keep · x + Re(ā b). */
    public void blendInner(double keep, Complex a, Complex b) {
        double[] x = values;
        double[] leftRe = a.re;
        double[] leftIm = a.im;
        double[] rightRe = b.re;
        double[] rightIm = b.im;
        for (int l = 0, count = lanes.count(); l < count; l++) {
            x[l] = keep * x[l] + (leftRe[l] * rightRe[l] + leftIm[l] * rightIm[l]);
        }
    }

    /** x = keep · x + factor · |a|². */
    public void blendPower(double keep, double factor, Complex a) {
        double[] x = values;
        double[] re = a.re;
        double[] im = a.im;
        for (int l = 0, count = lanes.count(); l < count; l++) {
            x[l] = keep * x[l] + factor * (re[l] * re[l] + im[l] * im[l]);
        }
    }

    /** x = keep · x + factor / (scale · a + b). */
    public void blendReciprocal(double keep, double factor, double scale, Real a, Real b) {
        double[] x = values;
        double[] left = a.values;
        double[] right = b.values;
        for (int l = 0, count = lanes.count(); l < count; l++) {
            x[l] = keep * x[l] + factor / (scale * left[l] + right[l]);
        }
    }

    /** x = 1 / a. */
    public void setInverse(Real a) {
        blendReciprocal(0, 1, 0, a, a);
    }

    /** x = max(a + offset, least). */
    public void setAtLeast(Real a, double offset, double least) {
        double[] x = values;
        double[] left = a.values;
        for (int l = 0, count = lanes.count(); l < count; l++) {
            x[l] = Math.max(left[l] + offset, least);
        }
    }

    /** x = √x. */
    public void takeRoot() {
        double[] x = values;
        for (int l = 0, count = lanes.count(); l < count; l++) {
            x[l] = Math.sqrt(x[l]);
        }
    }

    /** x = a / (a · b + c)². */
    public void setOverSquare(Real a, Real b, Real c) {
        double[] x = values;
        double[] top = a.values;
        double[] slope = b.values;
        double[] offset = c.values;
        for (int l = 0, count = lanes.count(); l < count; l++) {
            double bottom = top[l] * slope[l] + offset[l];
            x[l] = top[l] / (bottom * bottom);
        }
    }
}
