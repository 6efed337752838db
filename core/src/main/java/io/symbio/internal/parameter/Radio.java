package io.symbio.internal.parameter;

import java.util.List;

/** The arrays, the powers and the tags. */
public final class Radio {
    public static final Parameter<Integer> TX_ANTENNAS =
            Parameter.count("tx_antennas", 64, 1, 16384, "Transmit antennas, M");
    public static final Parameter<Integer> RX_ANTENNAS =
            Parameter.count("rx_antennas", 16, 1, 1024, "Receive antennas, N");
    public static final Parameter<Integer> TAGS = Parameter.count("tags", 4, 0, 128, "Backscatter tags, K");
    public static final Parameter<Double> TX_POWER_DBM =
            Parameter.number("tx_power_dbm", "dBm", 10, -100, 150, "Transmit power budget");
    public static final Parameter<Double> NOISE_POWER_DBM =
            Parameter.number("noise_power_dbm", "dBm", -100, -200, 100, "Noise power at each receive antenna");
    public static final Parameter<Double> REFLECTION =
            Parameter.number("reflection", "", 0.1, 0, 1, "Share of the incident power that a tag reflects, α");
    public static final Parameter<Double> ACTIVITY =
            Parameter.number("activity", "", 0.5, 1e-6, 0.999999, "Probability that a tag sends a one, ρ");
    public static final Parameter<Integer> SPREADING_LENGTH =
            Parameter.count("spreading_length", 128, 1, 1_000_000, "Primary symbols in one tag symbol, L");
    public static final Parameter<Double> TARGET_SINR_DB =
            Parameter.number("target_sinr_db", "dB", 5, -60, 100, "Expected SINR that each tag must reach, γ₀");
    public static final Parameter<Double> RESIDUAL_INTERFERENCE = Parameter.number(
            "residual_interference", "", 0, 0, 1, "Share of the direct link's power left after cancellation, ϱ");
    public static final Parameter<List<Double>> PER_TAG_REFLECTION =
            Parameter.perTag("per_tag_reflection", REFLECTION, "Replaces reflection, tag by tag");
    public static final Parameter<List<Double>> PER_TAG_ACTIVITY =
            Parameter.perTag("per_tag_activity", ACTIVITY, "Replaces activity, tag by tag");
    public static final Parameter<List<Double>> PER_TAG_TARGET_SINR_DB =
            Parameter.perTag("per_tag_target_sinr_db", TARGET_SINR_DB, "Replaces target_sinr_db, tag by tag");

    public static final Parameter<String> TAG_MODULATION =
            Parameter.choice("tag_modulation", List.of("ook", "bpsk", "qpsk"), "The tags' symbols");
    public static final Parameter<String> PRIMARY_DETECTION = Parameter.choice(
            "primary_detection",
            List.of("commensal", "parasitic"),
            "Whether the tags' varying echoes are signal or interference to the primary link");
    public static final Parameter<Double> PRIMARY_TARGET_SINR_DB = Parameter.threshold(
            "primary_target_sinr_db", "dB", -60, 150, "Expected SINR that the primary link must reach");
    public static final Parameter<Double> TAG_SENSITIVITY_DBM = Parameter.threshold(
            "tag_sensitivity_dbm",
            "dBm",
            -200,
            100,
            "Power that a passive tag must keep to be awake; unset, tags have their own power");
    public static final Parameter<List<Double>> PER_TAG_SENSITIVITY_DBM = Parameter.perTag(
            "per_tag_sensitivity_dbm", TAG_SENSITIVITY_DBM, "Replaces tag_sensitivity_dbm, tag by tag");
    public static final Parameter<String> REFLECTION_CONTROL = Parameter.choice(
            "reflection_control", List.of("fixed", "optimized"), "Whether a design may choose each tag's reflection");

    static final List<Parameter<?>> ALL = List.of(
            TX_ANTENNAS,
            RX_ANTENNAS,
            TAGS,
            TX_POWER_DBM,
            NOISE_POWER_DBM,
            REFLECTION,
            ACTIVITY,
            SPREADING_LENGTH,
            TARGET_SINR_DB,
            RESIDUAL_INTERFERENCE,
            PER_TAG_REFLECTION,
            PER_TAG_ACTIVITY,
            PER_TAG_TARGET_SINR_DB,
            TAG_MODULATION,
            PRIMARY_DETECTION,
            PRIMARY_TARGET_SINR_DB,
            TAG_SENSITIVITY_DBM,
            PER_TAG_SENSITIVITY_DBM,
            REFLECTION_CONTROL);

    private Radio() {}
}
