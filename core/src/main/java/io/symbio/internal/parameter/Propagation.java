package io.symbio.internal.parameter;

import java.util.List;

/** Geometry, path loss and fading: all that a channel file replaces. */
public final class Propagation {
    public static final Parameter<Double> TX_X_M = Parameter.number("tx_x_m", "m", 100, -1e6, 1e6, "Transmitter's x");
    public static final Parameter<Double> TX_Y_M = Parameter.number("tx_y_m", "m", 0, -1e6, 1e6, "Transmitter's y");
    public static final Parameter<Double> RX_X_M = Parameter.number("rx_x_m", "m", 100, -1e6, 1e6, "Receiver's x");
    public static final Parameter<Double> RX_Y_M = Parameter.number("rx_y_m", "m", 200, -1e6, 1e6, "Receiver's y");
    public static final Parameter<Double> TAG_X_MIN_M =
            Parameter.number("tag_x_min_m", "m", 99, -1e6, 1e6, "Least x of the tags' region");
    public static final Parameter<Double> TAG_X_MAX_M =
            Parameter.number("tag_x_max_m", "m", 101, -1e6, 1e6, "Greatest x of the tags' region");
    public static final Parameter<Double> TAG_Y_MIN_M =
            Parameter.number("tag_y_min_m", "m", 198, -1e6, 1e6, "Least y of the tags' region");
    public static final Parameter<Double> TAG_Y_MAX_M =
            Parameter.number("tag_y_max_m", "m", 199.5, -1e6, 1e6, "Greatest y of the tags' region");
    public static final Parameter<List<Double>> PER_TAG_X_M =
            Parameter.perTag("per_tag_x_m", TAG_X_MIN_M, "Fixes each tag's x");
    public static final Parameter<List<Double>> PER_TAG_Y_M =
            Parameter.perTag("per_tag_y_m", TAG_Y_MIN_M, "Fixes each tag's y");
    public static final Parameter<Double> WAVELENGTH_M =
            Parameter.number("wavelength_m", "m", 0.33, 1e-4, 1000, "Carrier wavelength, λ");
    public static final Parameter<Double> TX_GAIN_DB =
            Parameter.number("tx_gain_db", "dB", 6, -60, 60, "Antenna gain of the transmitter");
    public static final Parameter<Double> RX_GAIN_DB =
            Parameter.number("rx_gain_db", "dB", 6, -60, 60, "Antenna gain of the receiver");
    public static final Parameter<Double> TAG_GAIN_DB =
            Parameter.number("tag_gain_db", "dB", 6, -60, 60, "Antenna gain of a tag");
    public static final Parameter<Double> DIRECT_EXPONENT =
            Parameter.number("direct_exponent", "", 3.5, 0, 8, "Path-loss exponent from transmitter to receiver");
    public static final Parameter<Double> FORWARD_EXPONENT =
            Parameter.number("forward_exponent", "", 3.5, 0, 8, "Path-loss exponent from transmitter to tag");
    public static final Parameter<Double> BACKWARD_EXPONENT =
            Parameter.number("backward_exponent", "", 2, 0, 8, "Path-loss exponent from tag to receiver");
    public static final Parameter<String> DIRECT_CHANNEL =
            Parameter.choice("direct_channel", List.of("rayleigh", "rician"), "Fading from transmitter to receiver");
    public static final Parameter<String> FORWARD_CHANNEL =
            Parameter.choice("forward_channel", List.of("rayleigh", "rician"), "Fading from transmitter to tag");
    public static final Parameter<String> BACKWARD_CHANNEL = Parameter.choice(
            "backward_channel",
            List.of("random-phase", "line-of-sight", "rayleigh", "rician"),
            "Fading from tag to receiver");
    public static final Parameter<Double> DIRECT_K_FACTOR =
            Parameter.number("direct_k_factor", "", 10, 0, 1e9, "Linear K-factor of a rician direct_channel");
    public static final Parameter<Double> FORWARD_K_FACTOR =
            Parameter.number("forward_k_factor", "", 10, 0, 1e9, "Linear K-factor of a rician forward_channel");
    public static final Parameter<Double> BACKWARD_K_FACTOR =
            Parameter.number("backward_k_factor", "", 10, 0, 1e9, "Linear K-factor of a rician backward_channel");
    public static final Parameter<Double> DIRECT_TX_CORRELATION = Parameter.number(
            "direct_tx_correlation", "", 0, 0, 1, "Correlation of adjacent transmit antennas on the direct link");
    public static final Parameter<Double> DIRECT_RX_CORRELATION = Parameter.number(
            "direct_rx_correlation", "", 0, 0, 1, "Correlation of adjacent receive antennas on the direct link");
    public static final Parameter<Double> FORWARD_CORRELATION = Parameter.number(
            "forward_correlation", "", 0, 0, 1, "Correlation of adjacent transmit antennas on the forward link");
    public static final Parameter<Double> BACKWARD_CORRELATION = Parameter.number(
            "backward_correlation", "", 0, 0, 1, "Correlation of adjacent receive antennas on the backward link");

    static final List<Parameter<?>> ALL = List.of(
            TX_X_M,
            TX_Y_M,
            RX_X_M,
            RX_Y_M,
            TAG_X_MIN_M,
            TAG_X_MAX_M,
            TAG_Y_MIN_M,
            TAG_Y_MAX_M,
            PER_TAG_X_M,
            PER_TAG_Y_M,
            WAVELENGTH_M,
            TX_GAIN_DB,
            RX_GAIN_DB,
            TAG_GAIN_DB,
            DIRECT_EXPONENT,
            FORWARD_EXPONENT,
            BACKWARD_EXPONENT,
            DIRECT_CHANNEL,
            FORWARD_CHANNEL,
            BACKWARD_CHANNEL,
            DIRECT_K_FACTOR,
            FORWARD_K_FACTOR,
            BACKWARD_K_FACTOR,
            DIRECT_TX_CORRELATION,
            DIRECT_RX_CORRELATION,
            FORWARD_CORRELATION,
            BACKWARD_CORRELATION);

    private Propagation() {}

    /** Returns whether a parameter only shapes the drawn channel, so that it means nothing beside a channel file. */
    public static boolean includes(Parameter<?> parameter) {
        return ALL.contains(parameter);
    }

    static void checkTogether(Point point) {
        checkOrder(point, TAG_X_MIN_M, TAG_X_MAX_M);
        checkOrder(point, TAG_Y_MIN_M, TAG_Y_MAX_M);
    }

    private static void checkOrder(Point point, Parameter<Double> least, Parameter<Double> greatest) {
        if (point.get(least) > point.get(greatest)) {
            throw new ParameterException(least.name(), "must not exceed " + greatest.name());
        }
    }
}
