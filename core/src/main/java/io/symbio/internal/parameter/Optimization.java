package io.symbio.internal.parameter;

import java.util.List;

/** What the schemes maximize, and how. */
public final class Optimization {
    public static final Parameter<String> UTILITY = Parameter.choice(
            "utility",
            List.of(
                    "barrier",
                    "sum",
                    "proportional-fair",
                    "harmonic-mean",
                    "least-power",
                    "max-min",
                    "primary-rate",
                    "energy-efficiency"),
            "What bspd, saa and exact optimize");
    public static final Parameter<Double> BARRIER_PSI =
            Parameter.number("barrier_psi", "", 1, 1e-6, 1e9, "Sharpness of the barrier, ψ");
    public static final Parameter<Double> PRIMARY_WEIGHT =
            Parameter.number("primary_weight", "", 1, 0, 1e6, "The primary link's weight in the utility");
    public static final Parameter<Double> TAG_WEIGHT =
            Parameter.number("tag_weight", "", 1, 1e-6, 1e6, "Each tag's weight in the utility");
    public static final Parameter<List<Double>> PER_TAG_WEIGHT =
            Parameter.perTag("per_tag_weight", TAG_WEIGHT, "Replaces tag_weight, tag by tag");
    public static final Parameter<Double> CIRCUIT_POWER_DBM = Parameter.number(
            "circuit_power_dbm",
            "dBm",
            20,
            -100,
            150,
            "Power that energy-efficiency counts beside the amplifier's, P_c");
    public static final Parameter<Double> AMPLIFIER_EFFICIENCY = Parameter.number(
            "amplifier_efficiency", "", 1, 1e-3, 1, "Share of the amplifier's power that is radiated, η");
    public static final Parameter<Integer> BATCH_SIZE =
            Parameter.count("batch_size", 10, 1, 100_000, "Samples in each of BSPD's mini-batches, J");
    public static final Parameter<Integer> MAX_ITERATIONS =
            Parameter.count("max_iterations", 300, 0, 1_000_000, "Limit on BSPD's iterations; 0 returns its start");
    public static final Parameter<Double> TOLERANCE = Parameter.number(
            "tolerance",
            "",
            1e-5,
            0,
            1,
            "BSPD stops when a step could gain less than this share of its utility; 0 runs all of max_iterations");
    public static final Parameter<Double> XI_EXPONENT =
            Parameter.number("xi_exponent", "", 2.0 / 3, 0, 1, "BSPD averages with ξ = (1 + t)^−xi_exponent");
    public static final Parameter<Double> OMEGA_OFFSET = Parameter.number(
            "omega_offset", "", 20, 1e-3, 1e6, "BSPD steps with ω = omega_offset / (omega_offset + t)");
    public static final Parameter<Double> TAU_V =
            Parameter.number("tau_v", "", 1, 1e-3, 1e6, "Multiplies BSPD's proximal weight for v");
    public static final Parameter<Double> TAU_U =
            Parameter.number("tau_u", "", 1, 1e-3, 1e6, "Multiplies BSPD's proximal weight for each u");
    public static final Parameter<Integer> SAA_SAMPLES =
            Parameter.count("saa_samples", 1000, 1, 10_000_000, "Samples that saa stores and averages over");

    public static final Parameter<String> BASELINE_TAG_RECEIVER = Parameter.choice(
            "baseline_tag_receiver",
            List.of("mmse", "zero-forcing", "matched"),
            "The tags' receivers in the baselines");

    static final List<Parameter<?>> ALL = List.of(
            UTILITY,
            BARRIER_PSI,
            PRIMARY_WEIGHT,
            TAG_WEIGHT,
            PER_TAG_WEIGHT,
            CIRCUIT_POWER_DBM,
            AMPLIFIER_EFFICIENCY,
            BATCH_SIZE,
            MAX_ITERATIONS,
            TOLERANCE,
            XI_EXPONENT,
            OMEGA_OFFSET,
            TAU_V,
            TAU_U,
            SAA_SAMPLES,
            BASELINE_TAG_RECEIVER);

    private Optimization() {}

    static void checkTogether(Point point) {
        String utility = point.get(UTILITY);
        if (point.get(Radio.TAGS) == 0 && utility.equals("max-min")) {
            throw new ParameterException(UTILITY.name(), "max-min raises the worst tag's SINR, but tags is 0");
        }
        if (point.get(Radio.TAGS) == 0
                && utility.equals("least-power")
                && point.get(Radio.PRIMARY_TARGET_SINR_DB) == Parameter.UNSET) {
            throw new ParameterException(UTILITY.name(), "least-power without tags needs primary_target_sinr_db");
        }
    }
}
