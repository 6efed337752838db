package io.symbio.internal.parameter;

import java.util.List;

/** Channel training and the symbol-level simulation. */
public final class Reception {
    public static final Parameter<String> CHANNEL_KNOWLEDGE =
            Parameter.choice("channel_knowledge", List.of("perfect", "estimated"), "What the schemes design on");
    public static final Parameter<Integer> PILOT_LENGTH =
            Parameter.count("pilot_length", 1024, 1, 1_000_000_000, "Pilot symbols in each training slot");
    public static final Parameter<Double> PILOT_POWER_DBM =
            Parameter.number("pilot_power_dbm", "dBm", 20, -100, 150, "Total power of each receiver's pilots");
    public static final Parameter<String> SYMBOL_SIMULATION = Parameter.choice(
            "symbol_simulation",
            List.of("none", "gaussian", "qpsk", "16-qam"),
            "Primary symbols of the symbol-level simulation");
    public static final Parameter<String> TAG_CODE = Parameter.choice(
            "tag_code", List.of("none", "hamming-7-4"), "The tags' channel code in the symbol-level simulation");
    public static final Parameter<Integer> MAX_BIT_ERRORS = Parameter.count(
            "max_bit_errors", 100, 1, 1_000_000_000, "The simulation stops when one tag has this many errors");
    public static final Parameter<Integer> MAX_BITS = Parameter.count(
            "max_bits", 10_000, 1, 1_000_000_000, "The simulation stops at this many bits from each tag");

    static final List<Parameter<?>> ALL = List.of(
            CHANNEL_KNOWLEDGE, PILOT_LENGTH, PILOT_POWER_DBM, SYMBOL_SIMULATION, TAG_CODE, MAX_BIT_ERRORS, MAX_BITS);

    private Reception() {}

    static void checkTogether(Point point) {
        if (point.get(CHANNEL_KNOWLEDGE).equals("estimated")) {
            checkSystem(point, CHANNEL_KNOWLEDGE, "training");
            for (Parameter<Integer> antennas : List.of(Radio.RX_ANTENNAS, Network.readerArray(point))) {
                if (point.get(PILOT_LENGTH) < point.get(antennas)) {
                    throw new ParameterException(
                            PILOT_LENGTH.name(), "must be at least " + antennas + ", for orthogonal pilots");
                }
            }
        }
        if (!point.get(SYMBOL_SIMULATION).equals("none")) {
            checkSystem(point, SYMBOL_SIMULATION, "the simulation");
            checkTagBits(point);
        }
    }

    private static void checkSystem(Point point, Parameter<String> choice, String what) {
        for (Parameter<?> beyond :
                List.of(Network.USERS, Network.TAG_BEAM, Network.TAG_ELEMENTS, Network.SURFACE_ELEMENTS)) {
            if (!point.get(beyond).equals(beyond.defaultValue())) {
                throw new ParameterException(
                        choice.name(),
                        what + " serves any reader and SIC, but not " + beyond + ": " + point.get(beyond) + "; "
                                + choice + ": " + choice.defaultValue() + " serves every system");
            }
        }
    }

    private static void checkTagBits(Point point) {
        if (point.get(Radio.TAGS) == 0) {
            throw new ParameterException(
                    SYMBOL_SIMULATION.name(), "counts the tags' bit errors, so with tags: 0 it must be none");
        }
        if (!point.get(TAG_CODE).equals("none")) {
            for (double activity : point.perTag(Radio.PER_TAG_ACTIVITY, Radio.ACTIVITY)) {
                if (activity != 0.5) {
                    throw new ParameterException(
                            TAG_CODE.name(), "needs an activity of 0.5, since half of its coded bits are ones");
                }
            }
        }
    }
}
