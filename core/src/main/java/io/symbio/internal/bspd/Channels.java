package io.symbio.internal.bspd;

import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.lanes.Matrix;
import io.symbio.internal.lanes.Real;
import io.symbio.internal.link.ReducedLink;
import io.symbio.internal.link.Scene;

/** The reduced links of one point, side by side. */
final class Channels {
    final Lanes lanes;
    final Scene scene;
    final int tags;
    /** Whether ϱ > 0. */
    final boolean leaks;
    /** The numbers of coordinates of v, of u_s and of each u_k. */
    final int transmitSize;

    final int receiveSize;
    final int tagSize;

    /** The diagonal of H. */
    final Real[] diagonal;
    /** The h_k. */
    final Matrix forward;
    /** The g_k. */
    final Matrix backward;
    /** The g_k in the coordinates of the u_k: their own span, unless a residual draws the u_k out of it. */
    final Matrix tagBackward;

    Channels(Task[] tasks) {
        ReducedLink shape = tasks[0].link;
        lanes = new Lanes(tasks.length);
        scene = shape.scene;
        tags = scene.tags;
        leaks = scene.residual > 0;
        int rank = shape.diagonal.length;
        transmitSize = shape.dimension();
        receiveSize = shape.backward.rows();
        tagSize = leaks ? receiveSize : Math.min(receiveSize, tags);
        diagonal = lanes.reals(rank);
        // The reduction leaves triangles of zeros, which short columns skip.
        forward = lanes.matrix(tags, k -> lanes.vector(Math.min(transmitSize, rank + k + 1)));
        backward = lanes.matrix(tags, k -> lanes.vector(Math.min(receiveSize, rank + k + 1)));
        tagBackward = leaks ? backward : lanes.matrix(tags, k -> lanes.vector(Math.min(tagSize, k + 1)));
        for (int lane = 0; lane < tasks.length; lane++) {
            ReducedLink link = tasks[lane].link;
            for (int i = 0; i < rank; i++) {
                diagonal[i].values[lane] = link.diagonal[i];
            }
            forward.load(lane, link.forward);
            backward.load(lane, link.backward);
            if (!leaks) {
                tagBackward.load(lane, link.tagSpan().coordinates());
            }
        }
    }
}
