package io.symbio.internal.linalg;

/**
 * A = basis · coordinates, with an orthonormal basis of min(rows, columns) vectors and upper triangular coordinates.
 */
public record Span(Mat basis, Mat coordinates) {
    public static Span of(Mat matrix) {
        Mat triangle = matrix.resized(matrix.rows());
        Rotation rotation = Rotation.triangularize(triangle);
        int size = Math.min(matrix.rows(), matrix.columns());
        Mat basis = new Mat(matrix.rows(), size);
        for (int j = 0; j < size; j++) {
            basis.column(j).re[j] = 1;
            rotation.apply(basis.column(j));
        }
        return new Span(basis, triangle.resized(size));
    }
}
