package io.symbio.internal.parameter;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Which parameters act only under a certain choice. A grid may mix choices, so an idle parameter is no error. */
public final class Relevance {
    private record Condition(Parameter<String> choice, List<String> values) {
        Condition(Parameter<String> choice, String... values) {
            this(choice, List.of(values));
        }
    }

    private static final Condition ESTIMATED = new Condition(Reception.CHANNEL_KNOWLEDGE, "estimated");
    private static final Condition SIMULATED = new Condition(Reception.SYMBOL_SIMULATION, "gaussian", "qpsk", "16-qam");

    private static final Map<Parameter<?>, Condition> CONDITIONS = Map.of(
            Propagation.DIRECT_K_FACTOR, new Condition(Propagation.DIRECT_CHANNEL, "rician"),
            Propagation.FORWARD_K_FACTOR, new Condition(Propagation.FORWARD_CHANNEL, "rician"),
            Propagation.BACKWARD_K_FACTOR, new Condition(Propagation.BACKWARD_CHANNEL, "rician"),
            Propagation.BACKWARD_CORRELATION, new Condition(Propagation.BACKWARD_CHANNEL, "rayleigh", "rician"),
            Reception.PILOT_LENGTH, ESTIMATED,
            Reception.PILOT_POWER_DBM, ESTIMATED,
            Reception.TAG_CODE, SIMULATED,
            Reception.MAX_BIT_ERRORS, SIMULATED,
            Reception.MAX_BITS, SIMULATED);

    private Relevance() {}

    /** Returns why a parameter changes nothing at a point, as the rest of a sentence that starts with its name. */
    public static Optional<String> whyUnused(Point point, Parameter<?> parameter) {
        return Optional.ofNullable(CONDITIONS.get(parameter))
                .filter(condition -> !condition.values.contains(point.get(condition.choice)))
                .map(condition -> "has no effect unless " + condition.choice.name() + " is "
                        + String.join(" or ", condition.values));
    }
}
