package io.symbio.internal.parameter;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Who is there beside the paper's transmitter, receiver and tags, and who decodes the tags. */
public final class Network {
    public static final Parameter<String> READER = Parameter.choice(
            "reader",
            List.of("primary", "separate", "monostatic"),
            "Who decodes the tags: the first user, a node of its own, or the transmitter");
    public static final Parameter<Integer> READER_ANTENNAS =
            Parameter.count("reader_antennas", 4, 1, 1024, "Antennas of a separate reader");
    public static final Parameter<Integer> USERS =
            Parameter.count("users", 1, 1, 128, "Primary receivers, each with a stream of its own, U");
    public static final Parameter<List<Double>> PER_USER_WEIGHT = Parameter.perTag(
            "per_user_weight", Optimization.PRIMARY_WEIGHT, "Each user's weight in the primary rate; else 1");
    public static final Parameter<String> TAG_BEAM = Parameter.choice(
            "tag_beam", List.of("shared", "own"), "Whether the tags ride on the first user's stream or on one more");
    public static final Parameter<String> TAG_DECODING = Parameter.choice(
            "tag_decoding", List.of("linear", "sic"), "Whether the reader cancels the tags that it has decoded");
    public static final Parameter<Double> SIC_RESIDUAL =
            Parameter.number("sic_residual", "", 0, 0, 1, "Share of a decoded tag's power left after cancellation");
    public static final Parameter<Integer> TAG_ELEMENTS =
            Parameter.count("tag_elements", 1, 1, 4096, "Reflecting elements of each tag, Q");
    public static final Parameter<Integer> SURFACE_ELEMENTS =
            Parameter.count("surface_elements", 0, 0, 16384, "Elements of a reflecting surface, S");

    static final List<Parameter<?>> ALL = List.of(
            READER,
            READER_ANTENNAS,
            USERS,
            PER_USER_WEIGHT,
            TAG_BEAM,
            TAG_DECODING,
            SIC_RESIDUAL,
            TAG_ELEMENTS,
            SURFACE_ELEMENTS);

    /** The most entries of one channel array: 256 MB, as for the most transmit and receive antennas. */
    private static final long LARGEST_ARRAY = 1 << 24;

    /** The antennas or elements of all nodes of a kind, and the parameter that a message names for them. */
    private record ArraySide(Parameter<?> name, long length) {}

    private Network() {}

    /** An array joins any two kinds of node, so the largest joins the two largest. */
    static void checkTogether(Point point) {
        List<ArraySide> sides = Stream.of(
                        new ArraySide(Radio.TX_ANTENNAS, point.get(Radio.TX_ANTENNAS)),
                        new ArraySide(USERS, (long) point.get(USERS) * point.get(Radio.RX_ANTENNAS)),
                        new ArraySide(TAG_ELEMENTS, (long) point.get(Radio.TAGS) * point.get(TAG_ELEMENTS)),
                        new ArraySide(READER, point.get(READER).equals("primary") ? 0 : readerAntennas(point)),
                        new ArraySide(SURFACE_ELEMENTS, point.get(SURFACE_ELEMENTS)))
                .sorted(Comparator.comparingLong(ArraySide::length).reversed())
                .toList();
        ArraySide one = sides.get(0);
        ArraySide other = sides.get(1);
        if (one.length * other.length > LARGEST_ARRAY) {
            throw new ParameterException(
                    (one.name.equals(Radio.TX_ANTENNAS) ? other : one).name.name(),
                    "gives a channel array of " + one.length + "×" + other.length + " entries, but the most is "
                            + LARGEST_ARRAY);
        }
    }

    /** Returns the antennas of the array that decodes the tags, whichever node has it. */
    public static int readerAntennas(Point point) {
        return point.get(readerArray(point));
    }

    /** Returns the parameter that sizes the array that decodes the tags. */
    static Parameter<Integer> readerArray(Point point) {
        return switch (point.get(READER)) {
            case "separate" -> READER_ANTENNAS;
            case "monostatic" -> Radio.TX_ANTENNAS;
            default -> Radio.RX_ANTENNAS;
        };
    }

    /** Returns each user's weight in the primary rate. */
    public static double[] userWeights(Point point) {
        List<Double> stated = point.get(PER_USER_WEIGHT);
        double[] weights = new double[point.get(USERS)];
        for (int user = 0; user < weights.length; user++) {
            weights[user] = stated.isEmpty() ? 1 : stated.get(user);
        }
        return weights;
    }
}
