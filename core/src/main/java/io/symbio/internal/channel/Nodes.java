package io.symbio.internal.channel;

import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Placement;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Propagation;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.random.Stream;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of one kind, such as the tags. Each is a linear array that stands uniformly in its ranges of x and y.
 *
 * @param elements the antennas or reflecting elements of each
 * @param stream what places them, or null for a node that never moves
 */
record Nodes(
        int count,
        int elements,
        double gainDb,
        double height,
        IntFunction<CoordinateRange> x,
        IntFunction<CoordinateRange> y,
        @Nullable Stream stream) {
    /** Without a region, the further users stand within this many metres of the first, along x and along y. */
    private static final double USER_SPREAD = 10;

    record CoordinateRange(double least, double greatest) {
        static CoordinateRange at(double place) {
            return new CoordinateRange(place, place);
        }

        double pick(double uniform) {
            return least + uniform * (greatest - least);
        }
    }

    /** Returns a node that never moves. */
    static Nodes one(
            Point point,
            Parameter<Integer> elements,
            Parameter<Double> gainDb,
            Parameter<Double> height,
            Parameter<Double> x,
            Parameter<Double> y) {
        CoordinateRange fixedX = CoordinateRange.at(point.get(x));
        CoordinateRange fixedY = CoordinateRange.at(point.get(y));
        return new Nodes(
                1, point.get(elements), point.get(gainDb), height(point, height), node -> fixedX, node -> fixedY, null);
    }

    static Nodes users(Point point) {
        return new Nodes(
                point.get(Network.USERS),
                point.get(Radio.RX_ANTENNAS),
                point.get(Propagation.RX_GAIN_DB),
                height(point, Placement.RX_HEIGHT_M),
                userRanges(
                        point,
                        Placement.PER_USER_X_M,
                        Placement.USER_X_MIN_M,
                        Placement.USER_X_MAX_M,
                        Placement.RX_X_M),
                userRanges(
                        point,
                        Placement.PER_USER_Y_M,
                        Placement.USER_Y_MIN_M,
                        Placement.USER_Y_MAX_M,
                        Placement.RX_Y_M),
                Stream.USER_POSITION);
    }

    static Nodes tags(Point point) {
        return new Nodes(
                point.get(Radio.TAGS),
                point.get(Network.TAG_ELEMENTS),
                point.get(Propagation.TAG_GAIN_DB),
                height(point, Placement.TAG_HEIGHT_M),
                ranges(
                        point,
                        Placement.PER_TAG_X_M,
                        Placement.TAG_X_MIN_M,
                        Placement.TAG_X_MAX_M,
                        point.get(Placement.TAG_SHIFT_X_M)),
                ranges(
                        point,
                        Placement.PER_TAG_Y_M,
                        Placement.TAG_Y_MIN_M,
                        Placement.TAG_Y_MAX_M,
                        point.get(Placement.TAG_SHIFT_Y_M)),
                Stream.TAG_POSITION);
    }

    /** Takes two numbers for each node, so that fixing one coordinate leaves the other as it was. */
    Position[] place(Draws draws) {
        Position[] places = new Position[count];
        for (int node = 0; node < count; node++) {
            DoubleSupplier uniform = stream == null ? () -> 0 : draws.uniforms(stream, node);
            places[node] = new Position(
                    x.apply(node).pick(uniform.getAsDouble()), y.apply(node).pick(uniform.getAsDouble()), height);
        }
        return places;
    }

    /**
     * Numbers an element in 32 bits, whatever the sizes are. Stored results fix the numbers of the first user's
     * antennas, and those of each tag's first element, as 0, 1, 2 and so on.
     */
    long address(long node, long element) {
        return stream == Stream.TAG_POSITION ? (element << Short.SIZE) | node : (node << Short.SIZE) | element;
    }

    /** Only a hall has heights. Under a power law the scene is flat. Only the transmitter's can be unset. */
    private static double height(Point point, Parameter<Double> height) {
        return Hall.of(point)
                .map(hall -> point.isSet(height) ? point.get(height) : hall.transmitterHeight())
                .orElse(0.0);
    }

    private static IntFunction<CoordinateRange> ranges(
            Point point,
            Parameter<List<Double>> fixed,
            Parameter<Double> least,
            Parameter<Double> greatest,
            double shift) {
        List<Double> places = point.get(fixed);
        CoordinateRange region = new CoordinateRange(point.get(least) + shift, point.get(greatest) + shift);
        return node -> places.isEmpty() ? region : CoordinateRange.at(places.get(node) + shift);
    }

    private static IntFunction<CoordinateRange> userRanges(
            Point point,
            Parameter<List<Double>> fixed,
            Parameter<Double> least,
            Parameter<Double> greatest,
            Parameter<Double> firstUser) {
        if (point.isSet(least) || !point.get(fixed).isEmpty()) {
            return ranges(point, fixed, least, greatest, 0);
        }
        double first = point.get(firstUser);
        return user ->
                user == 0 ? CoordinateRange.at(first) : new CoordinateRange(first - USER_SPREAD, first + USER_SPREAD);
    }
}
