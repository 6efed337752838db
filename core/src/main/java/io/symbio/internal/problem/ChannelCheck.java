package io.symbio.internal.problem;

import io.symbio.api.Channel;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import java.util.List;
import java.util.Map;
import org.ejml.data.ZMatrixRMaj;

/** Checks that channels have the arrays of a point, in their shapes. */
final class ChannelCheck {
    private record ExpectedShape(NamedArray array, int rows, int columns) {}

    private final Point point;
    private final List<ExpectedShape> shapes;

    ChannelCheck(Point point) {
        this.point = point;
        shapes = Layout.channelArrays(point).stream()
                .map(array -> new ExpectedShape(
                        array, array.rows().length(point), array.columns().length(point)))
                .toList();
    }

    /** Throws {@code IllegalArgumentException}, with what was expected, unless a channel fits. */
    void require(Channel channel) {
        Map<String, ZMatrixRMaj> arrays = Layout.arrays(channel);
        for (ExpectedShape shape : shapes) {
            ZMatrixRMaj given = arrays.remove(shape.array.name());
            if (given == null
                    ? shape.array.required()
                    : given.numRows != shape.rows || given.numCols != shape.columns) {
                throw new IllegalArgumentException("the channel's " + shape.array + " is "
                        + (given == null ? "missing" : given.numRows + "×" + given.numCols)
                        + ", but tx_antennas, rx_antennas, tags and the other sizes make it "
                        + shape.array.describe(point));
            }
        }
        if (!arrays.isEmpty()) {
            throw new IllegalArgumentException("the channel has "
                    + String.join(" and ", arrays.keySet().stream().sorted().toList())
                    + ", but the channels of this point have only " + Layout.channelArrays(point));
        }
    }
}
