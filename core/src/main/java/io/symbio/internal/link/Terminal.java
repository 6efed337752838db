package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.Span;
import org.jspecify.annotations.Nullable;

/** A node that receives, with the links that end at it: a user, or a reader. Never change its matrices. */
public final class Terminal {
    /** H: the node sees Hᴴv. */
    public final ComplexMatrix direct;

    /** H's diagonal, where it has no other entries. */
    public final double @Nullable [] diagonal;

    /** G, with a column g for each tag element. */
    public final ComplexMatrix backward;

    /** The node sees the adjoint of this times what the surface sends on. */
    public final ComplexMatrix surface;

    private @Nullable Span tagSpan;

    Terminal(ComplexMatrix direct, double @Nullable [] diagonal, ComplexMatrix backward, ComplexMatrix surface) {
        this.direct = direct;
        this.diagonal = diagonal;
        this.backward = backward;
        this.surface = surface;
    }

    public int antennas() {
        return backward.rows();
    }

    /** Returns the span of the g, in which all echoes arrive. */
    public Span tagSpan() {
        if (tagSpan == null) {
            tagSpan = Span.of(backward);
        }
        return tagSpan;
    }

    /** out = Hᴴv. */
    void hear(ComplexVector transmit, ComplexVector out) {
        if (diagonal == null) {
            direct.adjointTimes(transmit, out);
        } else {
            timesDiagonal(diagonal, transmit, out);
        }
    }

    /** out = H u. */
    void sendBack(ComplexVector receiver, ComplexVector out) {
        if (diagonal == null) {
            direct.times(receiver, out);
        } else {
            timesDiagonal(diagonal, receiver, out);
        }
    }

    private static void timesDiagonal(double[] diagonal, ComplexVector x, ComplexVector out) {
        out.clear();
        for (int i = 0; i < diagonal.length; i++) {
            out.set(i, diagonal[i] * x.re[i], diagonal[i] * x.im[i]);
        }
    }
}
