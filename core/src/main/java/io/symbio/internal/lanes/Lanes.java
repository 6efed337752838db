package io.symbio.internal.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Independent problems of one shape, side by side. Each number is an array with an entry, or lane, for each problem.
 *
 * <p>The matrices of one realization are too small for the JIT to vectorize. A loop over lanes does vectorize, and no
 * operation mixes lanes, so a problem gets the same bits whatever runs beside it and however wide the CPU's vectors are.
 */
public final class Lanes {
    private final int capacity;
    private final List<double[]> arrays = new ArrayList<>();
    private int count;

    public Lanes(int capacity) {
        this.capacity = capacity;
        count = capacity;
    }

    /** Returns how many lanes are still in use: those from 0 up. */
    public int count() {
        return count;
    }

    public Real real() {
        return new Real(this, allocate());
    }

    public Real[] reals(int size) {
        Real[] reals = new Real[size];
        Arrays.setAll(reals, i -> real());
        return reals;
    }

    public Complex complex() {
        return new Complex(this, allocate(), allocate());
    }

    public Vector vector(int size) {
        Complex[] entries = new Complex[size];
        Arrays.setAll(entries, i -> complex());
        return new Vector(entries);
    }

    public Matrix matrix(int rows, int columns) {
        return matrix(columns, j -> vector(rows));
    }

    /** Returns a matrix of the given columns. A short column stands for one that ends in zeros. */
    public Matrix matrix(int columns, IntFunction<Vector> column) {
        Vector[] vectors = new Vector[columns];
        Arrays.setAll(vectors, column);
        return new Matrix(vectors);
    }

    /** Drops a lane. The last lane in use moves into its place. */
    public void retire(int lane) {
        count--;
        for (int i = 0; i < arrays.size(); i++) {
            double[] array = arrays.get(i);
            array[lane] = array[count];
        }
    }

    private double[] allocate() {
        double[] array = new double[capacity];
        arrays.add(array);
        return array;
    }
}
