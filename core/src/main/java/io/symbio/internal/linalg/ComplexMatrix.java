package io.symbio.internal.linalg;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ejml.data.ZMatrixRMaj;

/** A complex matrix A, as its columns. */
public final class ComplexMatrix {
    /** The parts that a system lacks are matrices with no rows. They share this column. */
    private static final ComplexVector EMPTY = new ComplexVector(0);

    private final int rows;
    private final ComplexVector[] columns;

    public ComplexMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = new ComplexVector[columns];
        for (int j = 0; j < columns; j++) {
            this.columns[j] = rows > 0 ? new ComplexVector(rows) : EMPTY;
        }
    }

    /** Takes each column from {@code column}, without copying it. */
    public ComplexMatrix(int rows, int columns, IntFunction<ComplexVector> column) {
        this.rows = rows;
        this.columns = new ComplexVector[columns];
        Arrays.setAll(this.columns, column);
    }

    private ComplexMatrix(int rows, ComplexVector[] columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Returns the matrix of one column, which it shares. */
    public static ComplexMatrix of(ComplexVector column) {
        return new ComplexMatrix(column.size(), 1, j -> column);
    }

    /** Returns {@code scale} times an EJML matrix. */
    public static ComplexMatrix of(ZMatrixRMaj matrix, double scale) {
        return new ComplexMatrix(matrix.numRows, matrix.numCols, j -> ComplexVector.column(matrix, j, scale));
    }

    public ZMatrixRMaj toEjml() {
        return toEjml(1);
    }

    /** Returns {@code scale} times this, as an EJML matrix. */
    public ZMatrixRMaj toEjml(double scale) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns.length);
        for (int j = 0; j < columns.length; j++) {
            columns[j].store(matrix, j, scale);
        }
        return matrix;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns.length;
    }

    public ComplexVector column(int index) {
        return columns[index];
    }

    /** Returns {@code count} columns from {@code first} on, which it shares with this matrix. */
    public ComplexMatrix columns(int first, int count) {
        return new ComplexMatrix(rows, Arrays.copyOfRange(columns, first, first + count));
    }

    /** Returns a copy of {@code count} rows from {@code first} on. */
    public ComplexMatrix rows(int first, int count) {
        ComplexMatrix part = new ComplexMatrix(count, columns.length);
        for (int j = 0; j < columns.length; j++) {
            System.arraycopy(columns[j].re, first, part.columns[j].re, 0, count);
            System.arraycopy(columns[j].im, first, part.columns[j].im, 0, count);
        }
        return part;
    }

    /** Returns a copy whose columns are cut short, or padded with zeros. */
    public ComplexMatrix resized(int newRows) {
        ComplexMatrix result = new ComplexMatrix(newRows, columns.length);
        for (int j = 0, shared = Math.min(rows, newRows); j < columns.length && shared > 0; j++) {
            System.arraycopy(columns[j].re, 0, result.columns[j].re, 0, shared);
            System.arraycopy(columns[j].im, 0, result.columns[j].im, 0, shared);
        }
        return result;
    }

    /** Returns [A other], which shares the columns of both. */
    public ComplexMatrix beside(ComplexMatrix other) {
        ComplexVector[] both = Arrays.copyOf(columns, columns.length + other.columns.length);
        System.arraycopy(other.columns, 0, both, columns.length, other.columns.length);
        return new ComplexMatrix(rows, both);
    }

    /** out = Aᴴx. */
    public void adjointTimes(ComplexVector x, ComplexVector out) {
        adjointTimes(columns.length, x, out);
    }

    /** The same for the first columns. Two sums run side by side, which is faster and rounds alike. */
    private void adjointTimes(int count, ComplexVector x, ComplexVector out) {
        int j = 0;
        for (; j + 1 < count; j += 2) {
            ComplexVector a = columns[j];
            ComplexVector b = columns[j + 1];
            double aRe = 0;
            double aIm = 0;
            double bRe = 0;
            double bIm = 0;
            for (int i = 0; i < rows; i++) {
                aRe += a.re[i] * x.re[i] + a.im[i] * x.im[i];
                aIm += a.re[i] * x.im[i] - a.im[i] * x.re[i];
                bRe += b.re[i] * x.re[i] + b.im[i] * x.im[i];
                bIm += b.re[i] * x.im[i] - b.im[i] * x.re[i];
            }
            out.set(j, aRe, aIm);
            out.set(j + 1, bRe, bIm);
        }
        if (j < count) {
            columns[j].dot(x, out, j);
        }
    }

    /** out += Aᴴx. */
    public void addAdjointTimes(ComplexVector x, ComplexVector out) {
        for (int j = 0; j < columns.length; j++) {
            double real = out.re[j];
            double imaginary = out.im[j];
            columns[j].dot(x, out, j);
            out.set(j, out.re[j] + real, out.im[j] + imaginary);
        }
    }

    /** out += A x. */
    public void addTimes(ComplexVector x, ComplexVector out) {
        for (int j = 0; j < columns.length; j++) {
            out.add(x.re[j], x.im[j], columns[j]);
        }
    }

    /** out = A x. It is faster than {@link #addTimes} on long columns, and rounds differently. */
    public void times(ComplexVector x, ComplexVector out) {
        out.clear();
        int j = 0;
        for (; j + 2 <= columns.length; j += 2) {
            ComplexVector a = columns[j];
            ComplexVector b = columns[j + 1];
            RealRows.add(x.re[j], a.re, -x.im[j], a.im, x.re[j + 1], b.re, -x.im[j + 1], b.im, out.re);
            RealRows.add(x.re[j], a.im, x.im[j], a.re, x.re[j + 1], b.im, x.im[j + 1], b.re, out.im);
        }
        if (j < columns.length) {
            out.add(x.re[j], x.im[j], columns[j]);
        }
    }

    /** Returns Aᴴ. */
    public ComplexMatrix adjoint() {
        ComplexMatrix adjoint = new ComplexMatrix(/* rows= */ columns.length, /* columns= */ rows);
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < rows; i++) {
                adjoint.column(i).set(j, columns[j].re[i], -columns[j].im[i]);
            }
        }
        return adjoint;
    }

    /** Returns AᴴA. */
    public ComplexMatrix gram() {
        ComplexMatrix gram = new ComplexMatrix(columns.length, columns.length);
        for (int j = 0; j < columns.length; j++) {
            ComplexVector products = gram.column(j);
            adjointTimes(j + 1, columns[j], products);
            for (int i = 0; i <= j; i++) {
                gram.column(i).set(j, products.re[i], -products.im[i]);
            }
        }
        return gram;
    }

    /** A += weight · x xᴴ. */
    public void addOuter(double weight, ComplexVector x) {
        for (int j = 0; j < columns.length; j++) {
            if (x.re[j] != 0 || x.im[j] != 0) {
                columns[j].add(weight * x.re[j], -weight * x.im[j], x);
            }
        }
    }

    /** Returns the sum of all entries' powers. */
    public double power() {
        double total = 0;
        for (ComplexVector column : columns) {
            total += column.power();
        }
        return total;
    }

    public void scale(double factor) {
        for (ComplexVector column : columns) {
            column.scale(factor);
        }
    }

    /** Scales to a power of 1, and returns the root of the power before. A zero matrix stays zero. */
    public double normalize() {
        double length = Math.sqrt(power());
        if (length > 0) {
            scale(1 / length);
        }
        return length;
    }

    public ComplexMatrix copy() {
        return resized(rows);
    }

    public void clear() {
        for (ComplexVector column : columns) {
            column.clear();
        }
    }
}
