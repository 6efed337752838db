package io.symbio.internal.linalg;

/** A = Q R, where R is upper triangular and is cut to its first min(rows, columns) rows. */
public record Qr(Rotation rotation, ComplexMatrix triangle) {
    public static Qr of(ComplexMatrix matrix) {
        ComplexMatrix work = matrix.resized(matrix.rows());
        int size = Math.min(matrix.rows(), matrix.columns());
        Rotation rotation = new Rotation();
        ComplexVector[] triangle = new ComplexVector[matrix.columns()];
        for (int j = 0; j < triangle.length; j++) {
            triangle[j] = work.column(j).resized(size);
            if (j < size) {
                rotation.eliminate(work, j).reduce(triangle[j]);
            }
        }
        return new Qr(rotation, new ComplexMatrix(size, triangle.length, j -> triangle[j]));
    }
}
