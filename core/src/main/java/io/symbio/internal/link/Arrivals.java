package io.symbio.internal.link;

import io.symbio.internal.linalg.Mat;
import io.symbio.internal.linalg.Vec;

/**
 * What reaches the receiver for one v, in a frame of at most K + 1 dimensions: the span of the g_k, and last the part
 * of Hᴴv outside it.
 */
final class Arrivals {
    /** The h_kᴴv. */
    final Vec lighting;
    /** The g_k in the frame. */
    final Mat tags;
    /** Hᴴv, then c_1 … c_K, in the frame. */
    final Mat signals;

    private final Link link;
    private final Mat basis;
    private final Vec outside;
    private final Vec scratch;

    Arrivals(Link link) {
        this.link = link;
        basis = link.tagSpan().basis();
        lighting = new Vec(link.scene.tags);
        tags = link.tagSpan().coordinates().resized(basis.columns() + 1);
        signals = new Mat(tags.rows(), link.scene.tags + 1);
        outside = new Vec(basis.rows());
        scratch = new Vec(basis.columns());
    }

    int size() {
        return tags.rows();
    }

    void update(Vec transmit) {
        link.forward.adjointTimes(transmit, lighting);
        signals.clear();
        for (int k = 0; k < tags.columns(); k++) {
            signals.column(k + 1).add(lighting.re[k], lighting.im[k], tags.column(k));
        }
        link.direct(transmit, outside);
        Vec direct = signals.column(0);
        double power = outside.power();
        moveInside(direct);
        if (outside.power() < 1e-4 * power) {
            moveInside(direct); // after heavy cancellation, what is left is not yet orthogonal
        }
        if (basis.columns() == basis.rows()) {
            outside.clear();
        }
        direct.set(basis.columns(), outside.normalize(), 0);
    }

    /** Overwrites {@code out} with a vector of the frame, in the link's receive coordinates. */
    void leaveFrame(Vec inFrame, Vec out) {
        out.clear();
        basis.addTimes(inFrame, out);
        out.add(inFrame.re[basis.columns()], inFrame.im[basis.columns()], outside);
    }

    private void moveInside(Vec direct) {
        basis.adjointTimes(outside, scratch);
        direct.add(1, scratch);
        scratch.scale(-1);
        basis.addTimes(scratch, outside);
    }
}
