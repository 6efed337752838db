package io.symbio.internal.linalg;

/**
 * A = basis · coordinates, with an orthonormal basis of min(rows, columns) vectors and upper triangular coordinates.
 */
public record Span(ComplexMatrix basis, ComplexMatrix coordinates) {
    public static Span of(ComplexMatrix matrix) {
        Qr qr = Qr.of(matrix);
        int size = qr.triangle().rows();
        ComplexMatrix basis = new ComplexMatrix(matrix.rows(), size);
        for (int j = 0; j < size; j++) {
            basis.column(j).re[j] = 1;
            qr.rotation().apply(basis.column(j));
        }
        return new Span(basis, qr.triangle());
    }
}
