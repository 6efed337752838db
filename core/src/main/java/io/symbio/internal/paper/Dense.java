package io.symbio.internal.paper;

import io.symbio.internal.linalg.ComplexVector;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/** An immutable complex matrix on EJML, so that code can read like the formulas. */
public record Dense(ZMatrixRMaj matrix) {
    public static Dense zero(int rows, int columns) {
        return new Dense(new ZMatrixRMaj(rows, columns));
    }

    public static Dense identity(int size) {
        return new Dense(CommonOps_ZDRM.identity(size));
    }

    public static Dense of(ComplexVector vector) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(vector.size(), 1);
        vector.store(matrix, 0, 1);
        return new Dense(matrix);
    }

    /** Returns a real column. */
    public static Dense vector(double[] values) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(values.length, 1);
        for (int i = 0; i < values.length; i++) {
            matrix.setReal(i, 0, values[i]);
        }
        return new Dense(matrix);
    }

    public static Dense diagonal(int rows, int columns, double[] values) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
        for (int i = 0; i < values.length; i++) {
            matrix.setReal(i, i, values[i]);
        }
        return new Dense(matrix);
    }

    /** Sets one or more columns side by side. */
    public static Dense ofColumns(List<Dense> columns) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(columns.get(0).rows(), columns.size());
        for (int i = 0; i < columns.size(); i++) {
            CommonOps_ZDRM.extract(columns.get(i).matrix, 0, matrix.numRows, 0, 1, matrix, 0, i);
        }
        return new Dense(matrix);
    }

    /** Returns the first column. */
    public ComplexVector toVector() {
        return ComplexVector.column(matrix, 0, 1);
    }

    public int rows() {
        return matrix.numRows;
    }

    public Dense column(int index) {
        return new Dense(CommonOps_ZDRM.extract(matrix, 0, matrix.numRows, index, index + 1));
    }

    public Dense adjoint() {
        return new Dense(CommonOps_ZDRM.transposeConjugate(matrix, null));
    }

    public Dense conjugate() {
        return new Dense(CommonOps_ZDRM.transpose(adjoint().matrix, null));
    }

    public Dense times(Dense other) {
        ZMatrixRMaj product = new ZMatrixRMaj(matrix.numRows, other.matrix.numCols);
        CommonOps_ZDRM.mult(matrix, other.matrix, product);
        return new Dense(product);
    }

    public Dense times(double factor) {
        return times(new Complex_F64(factor, 0));
    }

    public Dense times(Complex_F64 factor) {
        ZMatrixRMaj scaled = matrix.copy();
        CommonOps_ZDRM.scale(factor.real, factor.imaginary, scaled);
        return new Dense(scaled);
    }

    public Dense plus(Dense other) {
        ZMatrixRMaj sum = matrix.createLike();
        CommonOps_ZDRM.add(matrix, other.matrix, sum);
        return new Dense(sum);
    }

    public Dense minus(Dense other) {
        ZMatrixRMaj difference = matrix.createLike();
        CommonOps_ZDRM.subtract(matrix, other.matrix, difference);
        return new Dense(difference);
    }

    /** Returns (1 − share) this + share · other. */
    public Dense towards(Dense other, double share) {
        return times(1 - share).plus(other.times(share));
    }

    /** Returns xᴴ other, which is 1×1 for two vectors. */
    public Dense dot(Dense other) {
        ZMatrixRMaj product = new ZMatrixRMaj(matrix.numCols, other.matrix.numCols);
        CommonOps_ZDRM.multTransA(matrix, other.matrix, product);
        return new Dense(product);
    }

    /** Returns this⁻¹ right, which is NaN if this is singular. */
    public Dense solve(Dense right) {
        ZMatrixRMaj solution = right.matrix.createLike();
        if (!CommonOps_ZDRM.solve(matrix.copy(), right.matrix, solution)) {
            CommonOps_ZDRM.fill(solution, Double.NaN, Double.NaN);
        }
        return new Dense(solution);
    }

    /** Returns the real part of the first entry. */
    public double real() {
        return matrix.getReal(0, 0);
    }

    public double norm() {
        return Math.sqrt(power());
    }

    /** Returns the squared norm. EJML's norm would take a vector of NaN for zero. */
    public double power() {
        double sum = 0;
        for (int i = 0; i < matrix.getDataLength(); i++) {
            sum += matrix.data[i] * matrix.data[i];
        }
        return sum;
    }

    public Dense unit() {
        return times(1 / norm());
    }
}
