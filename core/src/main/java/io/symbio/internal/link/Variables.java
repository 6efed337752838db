package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.solver.Ball;
import io.symbio.internal.solver.Box;
import io.symbio.internal.solver.Phases;
import io.symbio.internal.solver.ProductBlock;
import java.util.Arrays;
import java.util.List;

/** The blocks of variables that a search moves, and the way between their numbers and {@link Choices}. */
public final class Variables {
    private static final int REFLECTIONS = 1;
    private static final int TAG_PHASES = 2;
    private static final int SURFACE_PHASES = 3;

    /** V, the √α, the φ and the θ. A block that is not chosen is empty. */
    final ProductBlock space;

    /** Holds the choices that are not moved. */
    private final Choices fixed;

    private final int dimension;
    private final int reflections;
    private final boolean movesPhases;

    private Variables(Choices fixed, int reflections, boolean movesPower, boolean movesPhases) {
        this.fixed = fixed;
        this.reflections = reflections;
        this.movesPhases = movesPhases;
        dimension = fixed.transmit().rows();
        space = new ProductBlock(List.of(
                new Ball(2 * dimension * fixed.transmit().columns(), movesPower),
                new Box(reflections),
                new Phases(movesPhases ? fixed.tagPhases().size() : 0),
                new Phases(movesPhases ? fixed.surfacePhases().size() : 0)));
    }

    /** Returns all that a design may choose on a link. Unless the power moves, it is the whole budget. */
    public static Variables of(Link link, boolean movesPower) {
        Scene scene = link.scene;
        Choices usual = Choices.of(new ComplexMatrix(link.dimension(), scene.streams), scene);
        return new Variables(usual, scene.optimizedReflection ? scene.tags : 0, movesPower, true);
    }

    /** The same, but with the phases held at those of some choices. */
    public static Variables holdingPhases(Link link, boolean movesPower, Choices held) {
        Variables all = of(link, movesPower);
        return new Variables(held.with(all.fixed.transmit()), all.reflections, movesPower, false);
    }

    /** Returns whether there are phases to move. */
    public boolean movesPhases() {
        return space.size() > space.start(TAG_PHASES);
    }

    /** Returns choices of their own that hold what is not moved. */
    public Choices newChoices() {
        return new Choices(
                fixed.transmit().copy(),
                fixed.reflection().clone(),
                fixed.tagPhases().copy(),
                fixed.surfacePhases().copy());
    }

    public Choices choices(double[] x) {
        Choices choices = newChoices();
        read(x, choices);
        return choices;
    }

    public double[] point(Choices choices) {
        double[] x = new double[space.size()];
        write(choices, 1, x);
        double[] roots = new double[reflections];
        Arrays.setAll(roots, k -> Math.sqrt(choices.reflection()[k]));
        Box.place(roots, x, space.start(REFLECTIONS));
        return x;
    }

    /** Overwrites what is moved of some choices. */
    void read(double[] x, Choices out) {
        for (int j = 0; j < out.transmit().columns(); j++) {
            read(x, transmitAt(j), out.transmit().column(j));
        }
        for (int k = 0; k < reflections; k++) {
            out.reflection()[k] = x[reflectionAt(k)] * x[reflectionAt(k)];
        }
        if (movesPhases) {
            read(x, space.start(TAG_PHASES), out.tagPhases());
            read(x, space.start(SURFACE_PHASES), out.surfacePhases());
        }
    }

    /** Writes {@code factor} times each number of something that is shaped like choices, such as a gradient. */
    void write(Choices parts, double factor, double[] x) {
        for (int j = 0; j < parts.transmit().columns(); j++) {
            write(parts.transmit().column(j), factor, x, transmitAt(j));
        }
        for (int k = 0; k < reflections; k++) {
            x[reflectionAt(k)] = factor * parts.reflection()[k];
        }
        if (movesPhases) {
            write(parts.tagPhases(), factor, x, space.start(TAG_PHASES));
            write(parts.surfacePhases(), factor, x, space.start(SURFACE_PHASES));
        }
    }

    /** Returns where a stream's real parts start. Its imaginary parts follow. */
    int transmitAt(int stream) {
        return 2 * dimension * stream;
    }

    /** Returns how many reflections are moved. */
    int reflections() {
        return reflections;
    }

    int reflectionAt(int tag) {
        return space.start(REFLECTIONS) + tag;
    }

    private static void read(double[] x, int at, ComplexVector out) {
        System.arraycopy(x, at, out.re, 0, out.size());
        System.arraycopy(x, at + out.size(), out.im, 0, out.size());
    }

    private static void write(ComplexVector vector, double factor, double[] x, int at) {
        for (int i = 0, size = vector.size(); i < size; i++) {
            x[at + i] = factor * vector.re[i];
            x[at + size + i] = factor * vector.im[i];
        }
    }
}
