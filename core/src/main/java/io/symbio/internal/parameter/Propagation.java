package io.symbio.internal.parameter;

import java.util.List;

/** Path loss and fading. A reader's links are like a user's. */
public final class Propagation {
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
    public static final Parameter<Double> SELF_INTERFERENCE_DB = Parameter.number(
            "self_interference_db", "dB", -50, -200, 0, "Mean gain between two antennas of a monostatic reader");
    public static final Parameter<Double> SURFACE_GAIN_DB =
            Parameter.number("surface_gain_db", "dB", 0, -60, 60, "Antenna gain of a surface's element");
    public static final Parameter<Double> SURFACE_FORWARD_EXPONENT = Parameter.number(
            "surface_forward_exponent", "", 2.2, 0, 8, "Path-loss exponent from transmitter to surface");
    public static final Parameter<Double> SURFACE_BACKWARD_EXPONENT = Parameter.number(
            "surface_backward_exponent", "", 2.2, 0, 8, "Path-loss exponent from surface to users, reader and tags");
    public static final Parameter<String> SURFACE_FORWARD_CHANNEL = Parameter.choice(
            "surface_forward_channel",
            List.of("rician", "rayleigh", "line-of-sight"),
            "Fading from transmitter to surface");
    public static final Parameter<String> SURFACE_BACKWARD_CHANNEL = Parameter.choice(
            "surface_backward_channel",
            List.of("rician", "rayleigh", "line-of-sight"),
            "Fading from surface to users, reader and tags");
    public static final Parameter<Double> SURFACE_K_FACTOR =
            Parameter.number("surface_k_factor", "", 10, 0, 1e9, "Linear K-factor of a surface's rician links");
    public static final Parameter<String> PATH_LOSS = Parameter.choice(
            "path_loss",
            List.of("exponent", "inh-office", "inf-dh"),
            "A power law, or 3GPP TR 38.901's indoor office or dense factory");
    public static final Parameter<String> LINE_OF_SIGHT = Parameter.choice(
            "line_of_sight",
            List.of("random", "always", "never"),
            "Whether a link has a line of sight, in 3GPP's path loss");
    public static final Parameter<String> SHADOWING =
            Parameter.choice("shadowing", List.of("log-normal", "none"), "Shadow fading in 3GPP's path loss");

    static final List<Parameter<?>> ALL = List.of(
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
            BACKWARD_CORRELATION,
            SELF_INTERFERENCE_DB,
            SURFACE_GAIN_DB,
            SURFACE_FORWARD_EXPONENT,
            SURFACE_BACKWARD_EXPONENT,
            SURFACE_FORWARD_CHANNEL,
            SURFACE_BACKWARD_CHANNEL,
            SURFACE_K_FACTOR,
            PATH_LOSS,
            LINE_OF_SIGHT,
            SHADOWING);

    private Propagation() {}

    /** Returns whether a parameter only shapes the drawn channel, so that it means nothing beside a channel file. */
    public static boolean includes(Parameter<?> parameter) {
        return ALL.contains(parameter) || Placement.ALL.contains(parameter);
    }
}
