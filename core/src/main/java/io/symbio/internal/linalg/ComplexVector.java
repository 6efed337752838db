package io.symbio.internal.linalg;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.ejml.data.ZMatrixRMaj;

/**
 * A complex vector with its real and imaginary parts in separate arrays, which lets the JIT vectorize updates.
 *
 * <p>Methods that change {@code this} allocate nothing. Sums run in index order, so results are the same bits on every
 * machine.
 */
public final class ComplexVector {
    public final double[] re;
    public final double[] im;

    public ComplexVector(int size) {
        re = new double[size];
        im = new double[size];
    }

    /** Returns a vector drawn uniformly from the unit sphere. */
    public static ComplexVector randomUnit(int size, NormalizedGaussianSampler normal) {
        ComplexVector vector = new ComplexVector(size);
        for (int i = 0; i < size; i++) {
            vector.set(i, normal.sample(), normal.sample());
        }
        vector.normalize();
        return vector;
    }

    /** Returns the numbers of size 1 that have these phases, in radians. */
    public static ComplexVector ofPhases(double[] radians) {
        ComplexVector vector = new ComplexVector(radians.length);
        for (int i = 0; i < radians.length; i++) {
            vector.set(i, StrictMath.cos(radians[i]), StrictMath.sin(radians[i]));
        }
        return vector;
    }

    /** Returns each entry's phase, in radians. */
    public double[] phases() {
        double[] radians = new double[re.length];
        Arrays.setAll(radians, i -> StrictMath.atan2(im[i], re[i]));
        return radians;
    }

    /** Returns {@code scale} times a column of an EJML matrix. */
    public static ComplexVector column(ZMatrixRMaj matrix, int column, double scale) {
        ComplexVector result = new ComplexVector(matrix.numRows);
        int stride = 2 * matrix.numCols;
        for (int i = 0, at = 2 * column; i < result.re.length; i++, at += stride) {
            result.re[i] = scale * matrix.data[at];
            result.im[i] = scale * matrix.data[at + 1];
        }
        return result;
    }

    /** Overwrites a column of an EJML matrix with {@code scale} times this. */
    public void store(ZMatrixRMaj matrix, int column, double scale) {
        for (int i = 0; i < re.length; i++) {
            matrix.set(i, column, scale * re[i], scale * im[i]);
        }
    }

    public int size() {
        return re.length;
    }

    public ComplexVector copy() {
        return resized(re.length);
    }

    /** Returns a copy that is cut short, or padded with zeros. */
    public ComplexVector resized(int size) {
        ComplexVector result = new ComplexVector(size);
        int shared = Math.min(size, re.length);
        System.arraycopy(re, 0, result.re, 0, shared);
        System.arraycopy(im, 0, result.im, 0, shared);
        return result;
    }

    public void set(ComplexVector other) {
        System.arraycopy(other.re, 0, re, 0, re.length);
        System.arraycopy(other.im, 0, im, 0, im.length);
    }

    /** x = (real + i·imaginary) · other. Adding 0 turns a −0 into the 0 that a sum would give. */
    public void set(double real, double imaginary, ComplexVector other) {
        for (int i = 0; i < re.length; i++) {
            re[i] = 0 + (real * other.re[i] - imaginary * other.im[i]);
            im[i] = 0 + (real * other.im[i] + imaginary * other.re[i]);
        }
    }

    public void set(int index, double real, double imaginary) {
        re[index] = real;
        im[index] = imaginary;
    }

    public void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
    }

    /** Returns |x_i|². */
    public double power(int index) {
        return re[index] * re[index] + im[index] * im[index];
    }

    /** Returns ‖x‖². */
    public double power() {
        return realDot(this);
    }

    /** Returns Re(xᴴ other). */
    public double realDot(ComplexVector other) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < re.length; i++) {
            real += re[i] * other.re[i];
            imaginary += im[i] * other.im[i];
        }
        return real + imaginary;
    }

    /** Sets {@code out[index]} to xᴴ other. {@code other} may be the longer. */
    public void dot(ComplexVector other, ComplexVector out, int index) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < re.length; i++) {
            real += re[i] * other.re[i] + im[i] * other.im[i];
            imaginary += re[i] * other.im[i] - im[i] * other.re[i];
        }
        out.set(index, real, imaginary);
    }

    public void scale(double factor) {
        for (int i = 0; i < re.length; i++) {
            re[i] *= factor;
            im[i] *= factor;
        }
    }

    /** Scales to unit length, and returns the length before. A zero vector stays zero. */
    public double normalize() {
        double length = Math.sqrt(power());
        if (length > 0) {
            scale(1 / length);
        }
        return length;
    }

    /** x += a ⊙ b, entry by entry, or conj(a) ⊙ b. */
    public void addProducts(ComplexVector a, boolean conjugate, ComplexVector b) {
        double sign = conjugate ? -1 : 1;
        for (int i = 0; i < re.length; i++) {
            re[i] += a.re[i] * b.re[i] - sign * a.im[i] * b.im[i];
        }
        for (int i = 0; i < re.length; i++) {
            im[i] += a.re[i] * b.im[i] + sign * a.im[i] * b.re[i];
        }
    }

    /** x += factor · other. {@code other} may be the shorter. */
    public void add(double factor, ComplexVector other) {
        for (int i = 0; i < other.re.length; i++) {
            re[i] += factor * other.re[i];
            im[i] += factor * other.im[i];
        }
    }

    /** x += (real + i·imaginary) · other. {@code other} may be the shorter. */
    public void add(double real, double imaginary, ComplexVector other) {
        add(0, real, imaginary, other);
    }

    /** The same, for the entries from {@code first} on. */
    void add(int first, double real, double imaginary, ComplexVector other) {
        double[] xRe = re;
        double[] xIm = im;
        double[] yRe = other.re;
        double[] yIm = other.im;
        for (int i = first; i < yRe.length; i++) {
            double otherRe = yRe[i];
            double otherIm = yIm[i];
            xRe[i] += real * otherRe - imaginary * otherIm;
            xIm[i] += real * otherIm + imaginary * otherRe;
        }
    }
}
