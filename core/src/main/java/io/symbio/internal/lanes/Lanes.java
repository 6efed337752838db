package io.symbio.internal.lanes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The memory of independent problems of one shape, side by side: each number has a place, or lane, for each problem.
 *
 * <p>A subclass lays the numbers out, and supplies each {@link Kernel}. Every subclass does the same
 * operations in the same order, and none fuses a multiplication with an addition, so all give the same bits.
 */
public abstract class Lanes {
    /** Fewer problems than this run faster in plain loops than in vectors that are mostly empty. */
    private static final int FEWEST_FOR_VECTORS = 3;

    /** Empty lanes of the fastest kind. */
    private static final Lanes FASTEST = findFastest();

    /** How many lanes are in use. */
    int count;

    /** What each number holds in a cleared lane: a constant's value, or 0. */
    private double[] initial = {};

    private int numbers;
    private int nothing = -1;

    /** The constants that are single numbers, which all their users share. */
    private final Map<Double, LaneReal> scalars = new HashMap<>();

    /** Where the arithmetic goes, during {@link #record}. */
    private @Nullable Recording recording;

    Lanes(int count) {
        this.count = count;
    }

    /**
     * Returns lanes for this many problems. If there are more problems than lanes, they must take turns. The kernels
     * use the Vector API if the JVM has that module, unless {@code -Dsymbio.kernels=plain} is set.
     */
    public static Lanes forProblems(int problems) {
        return problems < FEWEST_FOR_VECTORS ? plain(problems) : FASTEST.another(problems);
    }

    /** As {@link #forProblems}, in the plain loops that the other kernels are measured against. */
    public static Lanes plain(int problems) {
        return new PlainLanes(problems);
    }

    /** Says in a few words which kernels this JVM runs. */
    public static String describeKernels() {
        return FASTEST.toString();
    }

    /** Returns how many lanes are in use: those from 0 up. */
    public final int count() {
        return count;
    }

    /** Returns a new real matrix of zeros. */
    public final LaneReal real(int rows, int columns) {
        return new LaneReal(this, allocate(rows * columns), rows, columns, 1, rows);
    }

    /** Returns a new complex matrix of zeros. */
    public final LaneComplex complex(int rows, int columns) {
        return new LaneComplex(new LaneReal(this, allocate(2 * rows * columns), rows, columns, 2, 2 * rows), false);
    }

    /** Returns a number that is the same in every lane, and stays when a lane is cleared. Never change it. */
    public final LaneReal constant(double value) {
        return scalars.computeIfAbsent(value, unused -> constant(new double[] {value}));
    }

    /** Returns a constant column. */
    public final LaneReal constant(double[] values) {
        LaneReal column = real(values.length, 1);
        System.arraycopy(values, 0, initial, column.offset, values.length);
        for (int i = 0; i < values.length; i++) {
            for (int lane = 0; lane < count; lane++) {
                set(column.offset + i, lane, values[i]);
            }
        }
        return column;
    }

    /**
     * Returns what does some arithmetic on these lanes' matrices, each time that it is run. The arithmetic itself is
     * called only now, so it may make views and matrices freely, and computes nothing. A run allocates nothing.
     */
    public final Runnable record(Runnable arithmetic) {
        Recording calls = new Recording(this);
        recording = calls;
        arithmetic.run();
        recording = null;
        return calls.finish();
    }

    /** Makes a lane ready for a new problem: nothing of the last one stays, not even a NaN. */
    public final void clear(int lane) {
        for (int number = 0; number < numbers; number++) {
            set(number, lane, initial[number]);
        }
    }

    /** Drops a lane. The last lane in use moves into its place. */
    public final void retire(int lane) {
        count--;
        for (int number = 0; lane < count && number < numbers; number++) {
            set(number, lane, get(number, count));
        }
    }

    /** Returns new lanes of this kind. */
    abstract Lanes another(int problems);

    /** Makes room for this many numbers, and keeps those that it has. */
    abstract void grow(int newNumbers);

    abstract double get(int number, int lane);

    abstract void set(int number, int lane, double value);

    /** Returns how far apart two neighbouring numbers are, in what the kernels index. */
    abstract int spacing();

    abstract KernelLoop step(Kernel kernel);

    /** A kernel on these lanes. */
    abstract static class KernelLoop {
        /** Makes calls one after another. Every argument but a call's first comes multiplied by the {@link #spacing}. */
        abstract void run(int[] calls);
    }

    final Recording recording() {
        return Objects.requireNonNull(recording, "lane arithmetic must be recorded");
    }

    /** Returns the index of a complex number that starts a sum: adding to it changes nothing, not even a zero's sign. */
    final int nothing() {
        if (nothing < 0) {
            nothing = constant(new double[] {-0.0, -0.0}).offset;
        }
        return nothing;
    }

    private int allocate(int size) {
        int first = numbers;
        numbers += size;
        if (numbers > initial.length) {
            initial = Arrays.copyOf(initial, Math.max(numbers + numbers / 4, 256));
            grow(initial.length);
        }
        return first;
    }

    private static Lanes findFastest() {
        if ("plain".equals(System.getProperty("symbio.kernels"))) {
            return plain(0);
        }
        try {
            // By name, because that class alone is compiled with the incubating module.
            return Class.forName("io.symbio.internal.lanes.VectorLanes")
                    .asSubclass(Lanes.class)
                    .getDeclaredConstructor(int.class)
                    .newInstance(0);
        } catch (ReflectiveOperationException | LinkageError e) {
            return plain(0); // no such module, no vector unit, or a JDK in which the incubating API has changed
        }
    }
}
