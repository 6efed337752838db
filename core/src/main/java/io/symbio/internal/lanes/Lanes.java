package io.symbio.internal.lanes;

import io.symbio.internal.lanes.LaneNumber.Lifetime;
import io.symbio.internal.lanes.Program.CallGroup;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import java.util.Arrays;
import java.util.List;

/**
 * Runs a {@link Program} on independent problems side by side: each register has a place, or lane, for each problem.
 *
 * <p>A subclass lays the registers out, and supplies each {@link Kernel}. Every subclass does the same operations in the
 * same order, and none fuses a multiplication with an addition, so all give the same bits.
 */
public abstract class Lanes {
    /** Fewer problems than this run faster in plain loops than in vectors that are mostly empty. */
    private static final int FEWEST_FOR_VECTORS = 3;

    /** Empty lanes of the fastest kind. */
    private static final Lanes FASTEST = findFastest();

    final Program program;

    /** How many lanes are in use. */
    int count;

    /** The loop for each group of the preparation's calls, and of a run's. */
    private final KernelLoop[] preparationLoops;

    private final KernelLoop[] loops;
    private boolean prepared;

    Lanes(Program program, int count) {
        this.program = program;
        this.count = count;
        preparationLoops = loops(program.preparation);
        loops = loops(program.steps);
    }

    /**
     * Returns lanes for this many problems. If there are more problems than lanes, they must take turns. The kernels
     * use the Vector API if the JVM has that module, unless {@code -Dsymbio.kernels=plain} is set.
     */
    public static Lanes of(Program program, int problems) {
        return problems < FEWEST_FOR_VECTORS ? plain(program, problems) : FASTEST.another(program, problems);
    }

    /** As {@link #of}, in the plain loops that the other kernels are measured against. */
    public static Lanes plain(Program program, int problems) {
        return new PlainLanes(program, problems);
    }

    /** Says in a few words which kernels this JVM runs. */
    public static String describeKernels() {
        return FASTEST.toString();
    }

    /** Returns how many lanes are in use: those from 0 up. */
    public final int count() {
        return count;
    }

    /** Makes a lane ready for a new problem, whose fixed matrices must all be set next. Its variables become zero. */
    public final void clear(int lane) {
        for (int register : program.variables) {
            set(register, lane, 0);
        }
        prepared = false;
    }

    /** Drops a lane. The last lane in use moves into its place. */
    public final void retire(int lane) {
        count--;
        for (int register = 0; lane < count && register < program.registers; register++) {
            set(register, lane, get(register, count));
        }
    }

    /** Works out the results in every lane, and moves the variables on. It allocates nothing. */
    public final void run() {
        if (!prepared) {
            run(preparationLoops, program.preparation);
            prepared = true;
        }
        run(loops, program.steps);
    }

    /** A real input that is set before every run. It finds its registers once. */
    public final class Input {
        /** Room for the entries, column after column. */
        public final double[] values;

        private final int[] registers;

        private Input(LaneMatrix input) {
            registers = Arrays.stream(input.entries)
                    .mapToInt(entry -> entry.re().register)
                    .toArray();
            values = new double[registers.length];
        }

        /** Sets one lane to {@link #values}. */
        public void write(int lane) {
            for (int at = 0; at < registers.length; at++) {
                if (registers[at] >= 0) {
                    set(registers[at], lane, values[at]);
                }
            }
        }
    }

    public final Input input(LaneMatrix input) {
        return new Input(input);
    }

    /** Sets a real input in one lane, column after column. Entries that are known to be zero ignore their values. */
    public final void write(int lane, LaneMatrix input, double... values) {
        for (int at = 0; at < input.entries.length; at++) {
            write(lane, input.entries[at].re(), values[at]);
        }
    }

    /** Sets a column of a complex input. */
    public final void write(int lane, LaneMatrix input, int column, ComplexVector values) {
        for (int i = 0; i < input.rows(); i++) {
            write(lane, input.at(i, column).re(), values.re[i]);
            write(lane, input.at(i, column).im(), values.im[i]);
        }
    }

    public final void write(int lane, LaneMatrix input, ComplexMatrix values) {
        for (int j = 0; j < input.columns(); j++) {
            write(lane, input, j, values.column(j));
        }
    }

    /** Returns the real part of an entry of a result. A variable has the value that the next run will see. */
    public final double read(int lane, LaneMatrix result, int row, int column) {
        return read(lane, result.at(row, column).re());
    }

    /** Returns a column of a result. */
    public final ComplexVector readColumn(int lane, LaneMatrix result, int column) {
        ComplexVector values = new ComplexVector(result.rows());
        for (int i = 0; i < result.rows(); i++) {
            values.set(
                    i,
                    read(lane, result.at(i, column).re()),
                    read(lane, result.at(i, column).im()));
        }
        return values;
    }

    /** Returns new lanes of this kind. */
    abstract Lanes another(Program newProgram, int problems);

    abstract double get(int register, int lane);

    abstract void set(int register, int lane, double value);

    abstract KernelLoop loop(Kernel kernel);

    /** A kernel on these lanes. */
    abstract static class KernelLoop {
        /** Makes calls one after another. */
        abstract void run(int[] calls);
    }

    private KernelLoop[] loops(CallGroup[] groups) {
        return Arrays.stream(groups).map(group -> loop(group.kernel)).toArray(KernelLoop[]::new);
    }

    private static void run(KernelLoop[] kernels, CallGroup[] groups) {
        for (int i = 0; i < groups.length; i++) {
            kernels[i].run(groups[i].calls);
        }
    }

    private void write(int lane, LaneNumber number, double value) {
        if (number.register >= 0) {
            set(number.register, lane, value);
        }
    }

    private double read(int lane, LaneNumber number) {
        return number.lifetime == Lifetime.CONSTANT ? number.value : get(number.register, lane);
    }

    private static Lanes findFastest() {
        Program empty = new Program(List.of());
        if ("plain".equals(System.getProperty("symbio.kernels"))) {
            return plain(empty, 0);
        }
        try {
            // By name, because that class alone is compiled with the incubating module.
            return Class.forName("io.symbio.internal.lanes.VectorLanes")
                    .asSubclass(Lanes.class)
                    .getDeclaredConstructor(Program.class, int.class)
                    .newInstance(empty, 0);
        } catch (ReflectiveOperationException | LinkageError e) {
            return plain(empty, 0); // no such module, no vector unit, or a JDK in which the incubating API has changed
        }
    }
}
