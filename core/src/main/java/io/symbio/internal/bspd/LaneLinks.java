package io.symbio.internal.bspd;

import static io.symbio.internal.lanes.LaneMatrix.fixed;
import static io.symbio.internal.lanes.LaneMatrix.zero;

import io.symbio.internal.lanes.LaneMatrix;
import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.link.Link;
import java.util.Arrays;
import java.util.Objects;

/** A reduced link in each lane. The reduction leaves a diagonal H and triangles of zeros, which cost nothing. */
final class LaneLinks {
    /** Added to a divisor that is zero for a blocked link. */
    static final double TINY = 1e-100;

    /** The channels to one receiving node: H, and the columns g_k. */
    record NodeChannels(LaneMatrix direct, LaneMatrix backward) {}

    final IterationShape shape;

    /** The columns h_k. */
    final LaneMatrix forward;

    /** Where the primary link is decoded, and where the tags are. */
    final NodeChannels user;

    final NodeChannels reader;

    /** The Λ_k, as a column. */
    final LaneMatrix variance;

    /** At (j, k), the share w of tag j's echo that is left when tag k is decoded. It is 1×1 if nothing is cancelled. */
    final LaneMatrix sharesLeft;

    private final LaneMatrix singularValues;

    LaneLinks(IterationShape shape) {
        this.shape = shape;
        int dimension = shape.dimension();
        int antennas = shape.readerDimension();
        forward = triangle(dimension, shape.rank());
        singularValues = fixed(shape.rank(), 1).real();
        LaneMatrix diagonal = singularValues.above(zero(dimension - shape.rank(), 1));
        user = new NodeChannels(
                zero(dimension, shape.userDimension()).plus(diagonal).where(Integer::equals),
                triangle(shape.userDimension(), shape.rank()));
        if (shape.residual() == 0) {
            reader = new NodeChannels(zero(dimension, antennas), triangle(antennas, 0));
        } else {
            reader = shape.ownReader()
                    ? new NodeChannels(fixed(dimension, antennas), fixed(antennas, shape.tags()))
                    : user;
        }
        variance = LaneMatrix.constant(
                shape.variance().stream().mapToDouble(x -> x).toArray());
        sharesLeft = shape.cancels() ? fixed(shape.tags(), shape.tags()).real() : LaneMatrix.ONE;
    }

    void load(Lanes lanes, int lane, Link link) {
        lanes.write(lane, forward, link.forward);
        lanes.write(lane, singularValues, Objects.requireNonNull(link.terminals.get(0).diagonal));
        lanes.write(lane, user.backward(), link.terminals.get(0).backward);
        if (shape.residual() == 0) {
            lanes.write(lane, reader.backward(), link.reader.tagSpan().coordinates());
        } else if (shape.ownReader()) {
            lanes.write(lane, reader.direct(), link.reader.direct);
            lanes.write(lane, reader.backward(), link.reader.backward);
        }
        int count = sharesLeft.rows();
        double[] shares = new double[count * count];
        Arrays.setAll(shares, at -> link.shareLeft(at / count, at % count));
        lanes.write(lane, sharesLeft, shares);
    }

    /** Returns a column for each tag, which is zero from further than {@code distance} below the diagonal. */
    private LaneMatrix triangle(int rows, int distance) {
        return fixed(rows, shape.tags()).where((i, k) -> i <= k + distance);
    }
}
