package io.symbio.internal.linalg;

import java.util.Arrays;

/**
 * A real orthogonal matrix W, kept as the plane rotations of a QR iteration. Replaying them on a few vectors is cheaper
 * than forming W.
 */
final class PlaneRotations {
    private final int size;
    private int[] planes;
    private double[] angles;
    private int length;

    PlaneRotations(int size) {
        this.size = size;
        planes = new int[2 * size * (size + 12)]; // about what an SVD takes
        angles = new double[planes.length];
    }

    /** Replaces rows m and n of W by c·m + s·n and c·n − s·m. */
    void add(int m, int n, double c, double s) {
        if (length == planes.length) {
            planes = Arrays.copyOf(planes, length + length / 4 * 2);
            angles = Arrays.copyOf(angles, planes.length);
        }
        planes[length] = m;
        planes[length + 1] = n;
        angles[length] = c;
        angles[length + 1] = s;
        length += 2;
    }

    /** Multiplies the leading entries of each column by W. */
    void apply(ComplexMatrix matrix) {
        RotatedRows rows = new RotatedRows(matrix, size);
        for (int at = 0; at < length; at += 2) {
            rows.rotate(planes[at], planes[at + 1], angles[at], angles[at + 1]);
        }
        rows.store();
    }

    /** Multiplies the leading entries of x by Wᵀ. */
    void undo(ComplexVector x) {
        for (int at = length - 2; at >= 0; at -= 2) {
            rotate(x, planes[at], planes[at + 1], angles[at], -angles[at + 1]);
        }
    }

    /** Returns a row of W, padded with zeros. It is rounded as EJML would round it, which stored results rest on. */
    ComplexVector row(int index, int paddedSize) {
        double[][] rows = new double[size][size];
        for (int i = 0; i < size; i++) {
            rows[i][i] = 1;
        }
        rotate(rows);
        ComplexVector row = new ComplexVector(paddedSize);
        for (int i = 0; i < size; i++) {
            row.re[i] = rows[index][i];
        }
        return row;
    }

    private static void rotate(ComplexVector x, int m, int n, double c, double s) {
        double firstRe = x.re[m];
        double firstIm = x.im[m];
        double secondRe = x.re[n];
        double secondIm = x.im[n];
        x.set(m, c * firstRe + s * secondRe, c * firstIm + s * secondIm);
        x.set(n, c * secondRe - s * firstRe, c * secondIm - s * firstIm);
    }

    private void rotate(double[][] rows) {
        for (int at = 0; at < length; at += 2) {
            double[] first = rows[planes[at]];
            double[] second = rows[planes[at + 1]];
            double c = angles[at];
            double s = angles[at + 1];
            for (int j = 0; j < first.length; j++) {
                double a = first[j];
                double b = second[j];
                first[j] = c * a + s * b;
                second[j] = c * b - s * a;
            }
        }
    }
}
