package io.symbio.internal.system;

import static io.symbio.internal.system.Extent.ONE;
import static io.symbio.internal.system.Extent.ONE_USERS_ANTENNAS;
import static io.symbio.internal.system.Extent.READER_ANTENNAS;
import static io.symbio.internal.system.Extent.STREAMS;
import static io.symbio.internal.system.Extent.SURFACE_ELEMENTS;
import static io.symbio.internal.system.Extent.TAGS;
import static io.symbio.internal.system.Extent.TAG_ELEMENTS;
import static io.symbio.internal.system.Extent.TRANSMIT_ANTENNAS;
import static io.symbio.internal.system.Extent.USERS_DECODINGS;
import static io.symbio.internal.system.Extent.USER_ANTENNAS;

import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.api.OwnArray;
import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;

/** The named arrays of every channel and design, and the way between those names and the public records. */
public final class Layout {
    public static final NamedArray DIRECT = link("direct", TRANSMIT_ANTENNAS, USER_ANTENNAS, true);
    public static final NamedArray FORWARD = link("forward", TRANSMIT_ANTENNAS, TAG_ELEMENTS, true);
    public static final NamedArray BACKWARD = link("backward", USER_ANTENNAS, TAG_ELEMENTS, true);
    public static final NamedArray READER_DIRECT = link("reader_direct", TRANSMIT_ANTENNAS, READER_ANTENNAS, true);
    public static final NamedArray READER_BACKWARD = link("reader_backward", READER_ANTENNAS, TAG_ELEMENTS, true);
    public static final NamedArray SURFACE_FORWARD = link("surface_forward", TRANSMIT_ANTENNAS, SURFACE_ELEMENTS, true);
    public static final NamedArray SURFACE_BACKWARD = link("surface_backward", USER_ANTENNAS, SURFACE_ELEMENTS, false);
    public static final NamedArray SURFACE_READER = link("surface_reader", READER_ANTENNAS, SURFACE_ELEMENTS, false);
    public static final NamedArray SURFACE_TAGS = link("surface_tags", TAG_ELEMENTS, SURFACE_ELEMENTS, false);

    /** Every array that a channel can have. */
    public static final List<NamedArray> CHANNEL = List.of(
            DIRECT,
            FORWARD,
            BACKWARD,
            READER_DIRECT,
            READER_BACKWARD,
            SURFACE_FORWARD,
            SURFACE_BACKWARD,
            SURFACE_READER,
            SURFACE_TAGS);

    public static final NamedArray TRANSMIT = new NamedArray("v", TRANSMIT_ANTENNAS, STREAMS, true, true, any -> true);
    public static final NamedArray RECEIVERS =
            new NamedArray("u", ONE_USERS_ANTENNAS, USERS_DECODINGS, true, false, any -> true);
    public static final NamedArray READER_RECEIVERS =
            new NamedArray("reader_u", READER_ANTENNAS, TAGS, true, false, Layout::hasOwnReader);
    public static final NamedArray REFLECTION = new NamedArray(
            "reflection",
            TAGS,
            ONE,
            false,
            false,
            point -> point.get(Radio.REFLECTION_CONTROL).equals("optimized"));
    public static final NamedArray TAG_PHASES =
            new NamedArray("tag_phases", TAG_ELEMENTS, ONE, false, false, point -> point.get(Network.TAG_ELEMENTS) > 1);
    public static final NamedArray SURFACE_PHASES =
            new NamedArray("surface_phases", SURFACE_ELEMENTS, ONE, false, false, any -> true);

    /** Every array that a design can have. */
    public static final List<NamedArray> DESIGN =
            List.of(TRANSMIT, RECEIVERS, READER_RECEIVERS, REFLECTION, TAG_PHASES, SURFACE_PHASES);

    private Layout() {}

    private static NamedArray link(String name, Extent rows, Extent columns, boolean required) {
        boolean ofReader = rows == READER_ANTENNAS || columns == READER_ANTENNAS;
        return new NamedArray(name, rows, columns, true, required, ofReader ? Layout::hasOwnReader : any -> true);
    }

    /** Returns whether the tags are decoded elsewhere than at the first user. */
    public static boolean hasOwnReader(Point point) {
        return !point.get(Network.READER).equals("primary");
    }

    /** Returns the arrays of a point's channels. */
    public static List<NamedArray> channelArrays(Point point) {
        return CHANNEL.stream().filter(array -> array.isAt(point)).toList();
    }

    /** Returns the arrays of a point's designs. */
    public static List<NamedArray> designArrays(Point point) {
        return DESIGN.stream().filter(array -> array.isAt(point)).toList();
    }

    /** Returns a channel's arrays by name, without those that have no entries. They are shared, not copied. */
    public static Map<String, ZMatrixRMaj> arrays(Channel channel) {
        Map<String, ZMatrixRMaj> arrays = new HashMap<>(channel.arrays());
        arrays.put(DIRECT.name(), channel.direct());
        arrays.put(FORWARD.name(), channel.forward());
        arrays.put(BACKWARD.name(), channel.backward());
        arrays.values().removeIf(array -> array.getDataLength() == 0);
        return arrays;
    }

    /** Returns the channel of some arrays by name, among which {@code direct} must be. */
    public static Channel channel(Map<String, ZMatrixRMaj> arrays, Map<String, OwnArray> extra) {
        Map<String, ZMatrixRMaj> rest = new HashMap<>(arrays);
        ZMatrixRMaj direct = Objects.requireNonNull(rest.remove(DIRECT.name()));
        ZMatrixRMaj forward =
                Objects.requireNonNullElse(rest.remove(FORWARD.name()), new ZMatrixRMaj(direct.numRows, 0));
        ZMatrixRMaj backward =
                Objects.requireNonNullElse(rest.remove(BACKWARD.name()), new ZMatrixRMaj(direct.numCols, 0));
        return new Channel(direct, forward, backward, rest, extra);
    }

    /** Returns the arrays that a design has chosen, by name. A vector is a column, and a real one has no imaginary part. */
    public static Map<String, ZMatrixRMaj> arrays(Design design) {
        Map<String, ZMatrixRMaj> arrays = new HashMap<>(design.arrays());
        arrays.put(TRANSMIT.name(), design.transmit());
        if (design.receivers() == null || design.receivers().numRows + design.receivers().numCols > 0) {
            arrays.put(RECEIVERS.name(), design.receivers());
        }
        if (!design.reflections().isEmpty()) {
            double[] reflections = design.reflections().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            arrays.put(REFLECTION.name(), OwnArray.of(reflections).matrix());
        }
        return arrays;
    }

    /** Returns the design of some arrays by name, among which {@code v} must be. */
    public static Design design(
            Map<String, ZMatrixRMaj> arrays, Map<String, OwnArray> extra, int iterations, boolean converged) {
        Map<String, ZMatrixRMaj> rest = new HashMap<>(arrays);
        ZMatrixRMaj transmit = Objects.requireNonNull(rest.remove(TRANSMIT.name()));
        ZMatrixRMaj receivers = Objects.requireNonNullElse(rest.remove(RECEIVERS.name()), new ZMatrixRMaj(0, 0));
        ZMatrixRMaj column = Objects.requireNonNullElse(rest.remove(REFLECTION.name()), new ZMatrixRMaj(0, 0));
        List<Double> reflections = IntStream.range(0, column.getNumElements())
                .mapToObj(k -> column.data[2 * k])
                .toList();
        return new Design(transmit, receivers, iterations, converged, reflections, rest, extra);
    }

    /** Returns a channel with arrays of its own, since a plug-in may write into those that it is given. */
    public static Channel copy(Channel channel) {
        return channel(copies(arrays(channel)), extraCopies(channel.extra()));
    }

    /** Returns a design with arrays of its own, since a plug-in may write its next one into the same. */
    public static Design copy(Design design) {
        return design(copies(arrays(design)), extraCopies(design.extra()), design.iterations(), design.converged());
    }

    private static Map<String, ZMatrixRMaj> copies(Map<String, ZMatrixRMaj> arrays) {
        arrays.replaceAll((name, array) -> array.copy());
        return arrays;
    }

    private static Map<String, OwnArray> extraCopies(Map<String, OwnArray> arrays) {
        Map<String, OwnArray> copies = new HashMap<>(arrays);
        copies.replaceAll((name, array) ->
                new OwnArray(array.shape(), array.complex(), array.data().clone()));
        return copies;
    }
}
