package io.symbio.internal.linalg;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ejml.data.ZMatrixRMaj;

/** A complex matrix A, as its columns. */
public final class Mat {
    private final int rows;
    private final Vec[] columns;

    public Mat(int rows, int columns) {
        this(rows, columns, j -> new Vec(rows));
    }

    /** Takes each column from {@code column}, without copying it. */
    public Mat(int rows, int columns, IntFunction<Vec> column) {
        this.rows = rows;
        this.columns = new Vec[columns];
        Arrays.setAll(this.columns, column);
    }

    /** Returns {@code scale} times an EJML matrix. */
    public static Mat of(ZMatrixRMaj matrix, double scale) {
        return new Mat(matrix.numRows, matrix.numCols, j -> Vec.column(matrix, j, scale));
    }

    public ZMatrixRMaj toEjml() {
        ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns.length);
        for (int j = 0; j < columns.length; j++) {
            columns[j].store(matrix, j, 1);
        }
        return matrix;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns.length;
    }

    public Vec column(int index) {
        return columns[index];
    }

    /** Returns a copy whose columns are cut short, or padded with zeros. */
    public Mat resized(int newRows) {
        return new Mat(newRows, columns.length, j -> columns[j].resized(newRows));
    }

    /** Returns [A other], which shares the columns of both. */
    public Mat beside(Mat other) {
        int split = columns.length;
        return new Mat(rows, split + other.columns(), j -> j < split ? columns[j] : other.column(j - split));
    }

    /** out = Aᴴx. */
    public void adjointTimes(Vec x, Vec out) {
        for (int j = 0; j < columns.length; j++) {
            columns[j].dot(x, out, j);
        }
    }

    /** out += A x. */
    public void addTimes(Vec x, Vec out) {
        for (int j = 0; j < columns.length; j++) {
            out.add(x.re[j], x.im[j], columns[j]);
        }
    }

    /** Returns Aᴴ. */
    public Mat adjoint() {
        Mat adjoint = new Mat(/* rows= */ columns.length, /* columns= */ rows);
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < rows; i++) {
                adjoint.column(i).set(j, columns[j].re[i], -columns[j].im[i]);
            }
        }
        return adjoint;
    }

    /** Returns AᴴA. */
    public Mat gram() {
        Mat gram = new Mat(columns.length, columns.length);
        for (int j = 0; j < columns.length; j++) {
            Vec products = gram.column(j);
            for (int i = 0; i <= j; i++) {
                columns[i].dot(columns[j], products, i);
                gram.column(i).set(j, products.re[i], -products.im[i]);
            }
        }
        return gram;
    }

    /** A += weight · x xᴴ. */
    public void addOuter(double weight, Vec x) {
        for (int j = 0; j < columns.length; j++) {
            columns[j].add(weight * x.re[j], -weight * x.im[j], x);
        }
    }

    public void clear() {
        for (Vec column : columns) {
            column.clear();
        }
    }
}
