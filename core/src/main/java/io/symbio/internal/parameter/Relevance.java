package io.symbio.internal.parameter;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Which parameters act only under a certain choice. A grid may mix choices, so an idle parameter is no error. */
public final class Relevance {
    /** The parameters act only where the condition holds. */
    private record Rule(Predicate<Point> holds, String otherwise, List<Parameter<?>> parameters) {}

    private static final List<Rule> RULES = List.of(
            needsSome(
                    Radio.TAGS,
                    Radio.REFLECTION,
                    Radio.ACTIVITY,
                    Radio.SPREADING_LENGTH,
                    Radio.TARGET_SINR_DB,
                    Radio.RESIDUAL_INTERFERENCE,
                    Radio.TAG_MODULATION,
                    Radio.PRIMARY_DETECTION,
                    Radio.TAG_SENSITIVITY_DBM,
                    Radio.REFLECTION_CONTROL,
                    Network.READER,
                    Network.READER_ANTENNAS,
                    Network.TAG_BEAM,
                    Network.TAG_DECODING,
                    Network.SIC_RESIDUAL,
                    Network.TAG_ELEMENTS,
                    Optimization.BARRIER_PSI,
                    Optimization.TAG_WEIGHT,
                    Optimization.BASELINE_TAG_RECEIVER,
                    Placement.TAG_X_MIN_M,
                    Placement.TAG_X_MAX_M,
                    Placement.TAG_Y_MIN_M,
                    Placement.TAG_Y_MAX_M,
                    Placement.TAG_SHIFT_X_M,
                    Placement.TAG_SHIFT_Y_M,
                    Placement.TAG_HEIGHT_M,
                    Placement.READER_X_M,
                    Placement.READER_Y_M,
                    Placement.READER_HEIGHT_M,
                    Propagation.TAG_GAIN_DB,
                    Propagation.SELF_INTERFERENCE_DB,
                    Propagation.FORWARD_EXPONENT,
                    Propagation.FORWARD_CHANNEL,
                    Propagation.FORWARD_K_FACTOR,
                    Propagation.FORWARD_CORRELATION,
                    Propagation.BACKWARD_EXPONENT,
                    Propagation.BACKWARD_CHANNEL,
                    Propagation.BACKWARD_K_FACTOR,
                    Propagation.BACKWARD_CORRELATION),
            needsSome(
                    Network.SURFACE_ELEMENTS,
                    Placement.SURFACE_X_M,
                    Placement.SURFACE_Y_M,
                    Placement.SURFACE_HEIGHT_M,
                    Propagation.SURFACE_GAIN_DB,
                    Propagation.SURFACE_FORWARD_EXPONENT,
                    Propagation.SURFACE_BACKWARD_EXPONENT,
                    Propagation.SURFACE_FORWARD_CHANNEL,
                    Propagation.SURFACE_BACKWARD_CHANNEL,
                    Propagation.SURFACE_K_FACTOR),
            needs(
                    Network.READER,
                    "separate",
                    Network.READER_ANTENNAS,
                    Placement.READER_X_M,
                    Placement.READER_Y_M,
                    Placement.READER_HEIGHT_M),
            needs(Network.READER, "monostatic", Propagation.SELF_INTERFERENCE_DB),
            needsSome(Radio.RESIDUAL_INTERFERENCE, Propagation.SELF_INTERFERENCE_DB),
            needs(Network.TAG_DECODING, "sic", Network.SIC_RESIDUAL),
            needs(
                    Propagation.PATH_LOSS,
                    "exponent",
                    Propagation.DIRECT_EXPONENT,
                    Propagation.FORWARD_EXPONENT,
                    Propagation.BACKWARD_EXPONENT,
                    Propagation.SURFACE_FORWARD_EXPONENT,
                    Propagation.SURFACE_BACKWARD_EXPONENT),
            needs(
                    Propagation.PATH_LOSS,
                    "inh-office or inf-dh",
                    Propagation.LINE_OF_SIGHT,
                    Propagation.SHADOWING,
                    Placement.TX_HEIGHT_M,
                    Placement.RX_HEIGHT_M,
                    Placement.TAG_HEIGHT_M,
                    Placement.READER_HEIGHT_M,
                    Placement.SURFACE_HEIGHT_M),
            needs(Propagation.DIRECT_CHANNEL, "rician", Propagation.DIRECT_K_FACTOR),
            needs(Propagation.FORWARD_CHANNEL, "rician", Propagation.FORWARD_K_FACTOR),
            needs(Propagation.BACKWARD_CHANNEL, "rician", Propagation.BACKWARD_K_FACTOR),
            needs(Propagation.BACKWARD_CHANNEL, "rayleigh or rician", Propagation.BACKWARD_CORRELATION),
            new Rule(
                    point -> point.get(Propagation.SURFACE_FORWARD_CHANNEL).equals("rician")
                            || point.get(Propagation.SURFACE_BACKWARD_CHANNEL).equals("rician"),
                    "has no effect unless surface_forward_channel or surface_backward_channel is rician",
                    List.of(Propagation.SURFACE_K_FACTOR)),
            needs(Reception.CHANNEL_KNOWLEDGE, "estimated", Reception.PILOT_LENGTH, Reception.PILOT_POWER_DBM),
            needs(
                    Reception.SYMBOL_SIMULATION,
                    "gaussian or qpsk or 16-qam",
                    Reception.TAG_CODE,
                    Reception.MAX_BIT_ERRORS,
                    Reception.MAX_BITS),
            needs(Radio.TAG_MODULATION, "ook or bpsk", Radio.ACTIVITY, Radio.PER_TAG_ACTIVITY),
            needs(Optimization.UTILITY, "barrier", Optimization.BARRIER_PSI),
            needs(
                    Optimization.UTILITY,
                    "energy-efficiency",
                    Optimization.CIRCUIT_POWER_DBM,
                    Optimization.AMPLIFIER_EFFICIENCY),
            needs(
                    Optimization.UTILITY,
                    "barrier or sum or proportional-fair or harmonic-mean",
                    Optimization.PRIMARY_WEIGHT,
                    Optimization.TAG_WEIGHT,
                    Optimization.PER_TAG_WEIGHT),
            needs(
                    Optimization.UTILITY,
                    "barrier or sum or proportional-fair or harmonic-mean or primary-rate",
                    Network.PER_USER_WEIGHT),
            new Rule(
                    point -> point.get(Network.USERS) > 1
                            || !point.get(Optimization.UTILITY).equals("barrier"),
                    "has no effect on a single user under barrier",
                    List.of(Network.PER_USER_WEIGHT)),
            new Rule(
                    point -> point.get(Radio.TAGS) > 1,
                    "has no effect with a single tag",
                    List.of(Network.TAG_DECODING, Network.SIC_RESIDUAL)),
            replaces(Radio.PER_TAG_REFLECTION, Radio.REFLECTION),
            replaces(Radio.PER_TAG_ACTIVITY, Radio.ACTIVITY),
            replaces(Radio.PER_TAG_TARGET_SINR_DB, Radio.TARGET_SINR_DB),
            replaces(Radio.PER_TAG_SENSITIVITY_DBM, Radio.TAG_SENSITIVITY_DBM),
            replaces(Optimization.PER_TAG_WEIGHT, Optimization.TAG_WEIGHT),
            replaces(Placement.PER_TAG_X_M, Placement.TAG_X_MIN_M, Placement.TAG_X_MAX_M),
            replaces(Placement.PER_TAG_Y_M, Placement.TAG_Y_MIN_M, Placement.TAG_Y_MAX_M),
            replaces(Placement.PER_USER_X_M, Placement.RX_X_M, Placement.USER_X_MIN_M, Placement.USER_X_MAX_M),
            replaces(Placement.PER_USER_Y_M, Placement.RX_Y_M, Placement.USER_Y_MIN_M, Placement.USER_Y_MAX_M),
            replaces(Placement.USER_X_MIN_M, Placement.RX_X_M),
            replaces(Placement.USER_Y_MIN_M, Placement.RX_Y_M));

    private Relevance() {}

    /** Returns why a parameter changes nothing at a point, as the rest of a sentence that starts with its name. */
    public static Optional<String> whyUnused(Point point, Parameter<?> parameter) {
        return RULES.stream()
                .filter(rule -> rule.parameters.contains(parameter) && !rule.holds.test(point))
                .map(Rule::otherwise)
                .findFirst();
    }

    /** The values of the choice are joined by "or", as the message has them. */
    private static Rule needs(Parameter<String> choice, String values, Parameter<?>... parameters) {
        List<String> allowed = List.of(values.split(" or ", -1));
        return new Rule(
                point -> allowed.contains(point.get(choice)),
                "has no effect unless " + choice + " is " + values,
                List.of(parameters));
    }

    private static Rule needsSome(Parameter<? extends Number> amount, Parameter<?>... parameters) {
        return new Rule(
                point -> point.get(amount).doubleValue() > 0,
                "has no effect, since " + amount + " is 0",
                List.of(parameters));
    }

    private static Rule replaces(Parameter<?> replacement, Parameter<?>... parameters) {
        return new Rule(
                point -> point.get(replacement).equals(replacement.defaultValue()),
                "has no effect, since " + replacement + " replaces it",
                List.of(parameters));
    }
}
