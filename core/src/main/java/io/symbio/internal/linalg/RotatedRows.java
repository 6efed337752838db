package io.symbio.internal.linalg;

/** A copy of the leading rows of a complex matrix, laid out so that a plane rotation of two rows is one short loop. */
final class RotatedRows {
    /** The loop takes this many numbers at a time. */
    private static final int BLOCK = 4;

    private final ComplexMatrix matrix;
    private final int rows;
    private final int width;
    private final double[] numbers;

    RotatedRows(ComplexMatrix matrix, int rows) {
        this.matrix = matrix;
        this.rows = rows;
        width = (2 * matrix.columns() + BLOCK - 1) / BLOCK * BLOCK;
        numbers = new double[rows * width];
        for (int j = 0; j < matrix.columns(); j++) {
            ComplexVector column = matrix.column(j);
            for (int i = 0; i < rows; i++) {
                numbers[i * width + 2 * j] = column.re[i];
                numbers[i * width + 2 * j + 1] = column.im[i];
            }
        }
    }

    /** Replaces rows m and n by c·m + s·n and c·n − s·m. */
    void rotate(int m, int n, double c, double s) {
        double[] x = numbers;
        int first = m * width;
        int second = n * width;
        for (int end = first + width; first != end; first += BLOCK, second += BLOCK) {
            double a0 = x[first];
            double a3 = x[first + 3];
            double a1 = x[first + 1];
            double a2 = x[first + 2];
            double b0 = x[second];
            double b3 = x[second + 3];
            double b1 = x[second + 1];
            double b2 = x[second + 2];
            x[first] = c * a0 + s * b0;
            x[first + 1] = c * a1 + s * b1;
            x[first + 2] = c * a2 + s * b2;
            x[first + 3] = c * a3 + s * b3;
            x[second] = c * b0 - s * a0;
            x[second + 1] = c * b1 - s * a1;
            x[second + 2] = c * b2 - s * a2;
            x[second + 3] = c * b3 - s * a3;
        }
    }

    /** Writes the rows back into the matrix. */
    void store() {
        for (int j = 0; j < matrix.columns(); j++) {
            ComplexVector column = matrix.column(j);
            for (int i = 0; i < rows; i++) {
                column.set(i, numbers[i * width + 2 * j], numbers[i * width + 2 * j + 1]);
            }
        }
    }
}
