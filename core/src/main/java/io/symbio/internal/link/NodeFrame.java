package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;

/**
 * What arrives at one node, in a frame of few dimensions: the span of the g, and then the parts of the steady signals that
 * lie outside it. An instance can be used again.
 */
final class NodeFrame {
    final Terminal terminal;
    final Waves waves;

    /** The columns g. */
    final ComplexMatrix backward;

    /** A column for each path, in the order of {@link Signals}, and those of the steady paths alone. */
    final ComplexMatrix paths;

    final ComplexMatrix steady;

    private final Scene scene;
    private final ComplexMatrix basis;

    /** The frame's other axes, of which the first {@link #axes} are in use. */
    private final ComplexMatrix outside;

    private final ComplexVector rest;
    private final ComplexVector scratch;
    private int axes;

    NodeFrame(Terminal terminal, Waves waves) {
        this.terminal = terminal;
        this.waves = waves;
        scene = waves.link.scene;
        basis = terminal.tagSpan().basis();
        int room = terminal.antennas() - basis.columns();
        outside = new ComplexMatrix(terminal.antennas(), Math.max(1, Math.min(scene.streams, room)));
        backward = terminal.tagSpan().coordinates().resized(basis.columns() + outside.columns());
        paths = new ComplexMatrix(size(), scene.streams * (scene.tags + 1));
        steady = new ComplexMatrix(size(), scene.streams, j -> paths.column(j * (scene.tags + 1)));
        rest = new ComplexVector(terminal.antennas());
        scratch = new ComplexVector(basis.columns());
    }

    int size() {
        return backward.rows();
    }

    /** Takes in the waves as they are now. */
    void update() {
        axes = 0;
        for (int j = 0; j < scene.streams; j++) {
            for (int k = 0; k < scene.tags; k++) {
                waves.echo(backward, waves.reflected.column(j), k, paths.column(j * (scene.tags + 1) + 1 + k));
            }
            ComplexVector inFrame = steady.column(j);
            inFrame.clear();
            waves.steady(terminal, j, rest);
            double power = rest.power();
            moveInside(inFrame);
            boolean full = basis.columns() + axes == terminal.antennas();
            if (rest.power() < 1e-4 * power) {
                moveInside(inFrame); // after heavy cancellation, what is left is not yet orthogonal
            }
            double length = full ? 0 : rest.normalize();
            if (length > 0) {
                inFrame.set(basis.columns() + axes, length, 0);
                outside.column(axes++).set(rest);
            }
        }
    }

    /** Overwrites {@code out} with a vector of the frame, in the node's coordinates. */
    void leave(ComplexVector inFrame, ComplexVector out) {
        out.clear();
        basis.addTimes(inFrame, out);
        for (int i = 0, at = basis.columns(); i < axes; i++, at++) {
            out.add(inFrame.re[at], inFrame.im[at], outside.column(i));
        }
    }

    private void moveInside(ComplexVector inFrame) {
        basis.adjointTimes(rest, scratch);
        inFrame.add(1, scratch);
        scratch.scale(-1);
        basis.addTimes(scratch, rest);
        for (int i = 0, at = basis.columns(); i < axes; i++, at++) {
            double real = inFrame.re[at];
            double imaginary = inFrame.im[at];
            outside.column(i).dot(rest, inFrame, at);
            rest.add(-inFrame.re[at], -inFrame.im[at], outside.column(i));
            inFrame.set(at, inFrame.re[at] + real, inFrame.im[at] + imaginary);
        }
    }
}
