package io.symbio.internal.linalg;

/** A = Q R, where R is upper triangular and is cut to its first min(rows, columns) rows. */
public record Qr(Rotation rotation, ComplexMatrix triangle) {
    public static Qr of(ComplexMatrix matrix) {
        ComplexMatrix work = matrix.resized(matrix.rows());
        int size = Math.min(matrix.rows(), matrix.columns());
        Rotation rotation = new Rotation();
        ComplexMatrix triangle = new ComplexMatrix(size, matrix.columns());
        for (int j = 0; j < matrix.columns(); j++) {
            ComplexVector column = triangle.column(j);
            System.arraycopy(work.column(j).re, 0, column.re, 0, Math.min(j, size));
            System.arraycopy(work.column(j).im, 0, column.im, 0, Math.min(j, size));
            if (j < size) {
                column.re[j] = rotation.eliminate(work, j).head();
            }
        }
        return new Qr(rotation, triangle);
    }
}
