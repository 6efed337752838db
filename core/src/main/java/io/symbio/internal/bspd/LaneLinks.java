package io.symbio.internal.bspd;

import io.symbio.internal.lanes.LaneMatrix;
import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.link.ReducedLink;

/** A reduced link in each lane. The reduction leaves a diagonal H and triangles of zeros, which cost nothing. */
final class LaneLinks {
    /** Added to a divisor that is zero for a blocked link. */
    static final double TINY = 1e-100;

    /** The channels to one receiving node: H, and the columns g_k. */
    record Node(LaneMatrix direct, LaneMatrix backward) {}

    final Shape shape;

    /** The columns h_k. */
    final LaneMatrix forward;

    /** Where the primary link is decoded. */
    final Node user;

    /** Where the tags are decoded. If the direct signal is cancelled whole, only the span of the g_k matters. */
    final Node reader;

    /** The Λ_k, as a column. */
    final LaneMatrix variance;

    private final LaneMatrix singularValues;

    LaneLinks(Shape shape) {
        this.shape = shape;
        int rank = shape.rank();
        forward = triangle(shape.dimension(), rank);
        singularValues = LaneMatrix.fixed(rank, 1).real();
        LaneMatrix direct = LaneMatrix.of(
                shape.dimension(),
                shape.userDimension(),
                (i, j) -> i.equals(j) ? singularValues.row(i) : LaneMatrix.zero(1, 1));
        user = new Node(direct, triangle(shape.userDimension(), rank));
        reader = shape.residual() > 0
                ? user
                : new Node(
                        LaneMatrix.zero(shape.dimension(), shape.readerDimension()),
                        triangle(shape.readerDimension(), 0));
        variance = LaneMatrix.constant(
                shape.variance().stream().mapToDouble(x -> x).toArray());
    }

    void load(Lanes lanes, int lane, ReducedLink link) {
        lanes.write(lane, forward, link.forward);
        lanes.write(lane, singularValues, link.diagonal);
        lanes.write(lane, user.backward(), link.backward);
        if (shape.residual() == 0) {
            lanes.write(lane, reader.backward(), link.tagSpan().coordinates());
        }
    }

    /** Returns a column for each tag, which is zero from further than {@code distance} below the diagonal. */
    private LaneMatrix triangle(int rows, int distance) {
        return LaneMatrix.fixed(rows, shape.tags()).where((i, k) -> i <= k + distance);
    }
}
