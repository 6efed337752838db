package io.symbio.job.metric;

import static io.symbio.job.metric.Appearance.Notation.DECIBELS;
import static io.symbio.job.metric.Appearance.Notation.PERCENT;
import static io.symbio.job.metric.Appearance.Notation.PLAIN;
import static io.symbio.job.metric.Appearance.Notation.SCIENTIFIC;
import static io.symbio.job.metric.ValueKind.AMOUNT;
import static io.symbio.job.metric.ValueKind.COUNT;
import static io.symbio.job.metric.ValueKind.FLAG;
import static io.symbio.job.metric.ValueKind.LEVEL;
import static io.symbio.job.metric.ValueKind.PROBABILITY;
import static io.symbio.job.metric.ValueKind.REAL;
import static io.symbio.job.metric.ValueKind.TAG_COUNT;

import io.symbio.api.Metrics;
import io.symbio.internal.problem.Certificate;
import io.symbio.internal.problem.Score;
import io.symbio.internal.symbol.BitErrors;
import io.symbio.internal.trial.Outcome;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * The one declaration of each scalar that a row holds. Its column, its summary, its use in a stopping rule, its console
 * column, its figure and its line in the manual all follow from it.
 */
@SuppressWarnings("ImmutableEnumChecker") // declarations are immutable, and the functions stateless
public enum Metric implements Observable {
    PRIMARY_RATE(
            scored(Metrics::primaryRate),
            Declaration.of(AMOUNT, "bit/s/Hz", "log₂(1 + SINR), summed over the users")
                    .optimized(Scope.PRIMARY_FIRST)
                    .paired()
                    .shown(Appearance.of("Primary rate", PLAIN, 3).inConsole("primary rate", "bit/s/Hz"))),
    PRIMARY_SINR(
            scored(Metrics::primarySinr),
            Declaration.of(AMOUNT, "", "Expected SINR of the primary link; with several users, the least")
                    .optimized(Scope.PRIMARY_FIRST)
                    .paired()
                    .shown(Appearance.of("Primary SINR", DECIBELS, 2))),
    WORST_TAG_SINR(
            scored(Metrics::worstTagSinr),
            Declaration.of(AMOUNT, "", "Least expected SINR of a tag")
                    .only(Scope.WITH_TAGS)
                    .optimized(Scope.MAX_MIN)
                    .paired()
                    .shown(Appearance.of("Worst tag SINR", DECIBELS, 2).inConsole("worst tag", "SINR, dB"))),
    WORST_TAG_BER(
            scored(Metrics::worstTagBer),
            Declaration.of(PROBABILITY, "", "Greatest BER of a tag, by the formula")
                    .only(Scope.WITH_TAGS)
                    .optimized(Scope.MAX_MIN)
                    .paired()
                    .shown(Appearance.of("Worst tag BER", SCIENTIFIC, 3).inConsole("worst tag", "BER"))),
    MEAN_TAG_BER(
            scored(Metric::meanTagBer),
            Declaration.of(PROBABILITY, "", "Mean BER of the tags, by the formula")
                    .only(Scope.WITH_TAGS)),
    MEASURED_BER(
            measured(BitErrors::ber),
            Declaration.of(PROBABILITY, "", "Measured BER of all tags together: `bit_errors` / `bits`")
                    .only(Scope.SIMULATED)
                    .shown(Appearance.of("Measured BER", SCIENTIFIC, 3).inConsole("measured", "BER, all tags"))),
    MEASURED_WORST_TAG_BER(
            measured(BitErrors::worstTagBer),
            Declaration.of(PROBABILITY, "", "Measured BER of the tag with most errors")
                    .only(Scope.SIMULATED)),
    UTILITY_VALUE(
            scored(Metrics::utilityValue),
            Declaration.of(REAL, "", "The study's utility; −∞ where the design misses one of its constraints")
                    .paired()),
    TARGETS_MET(
            row -> meetsTargets(row) ? 1 : 0,
            Declaration.of(FLAG, "", "Whether every tag is awake, and every SINR that has a target reaches it")
                    .paired()
                    .shown(Appearance.of("Targets met", PERCENT, 1).inConsole("targets", "met"))),
    USED_POWER_DBM(
            scored(Metrics::usedPowerDbm),
            Declaration.of(LEVEL, "dBm", "The design's transmit power, ‖v‖². Its mean is that of the dBm values.")
                    .optimized(Scope.SAVES_POWER)
                    .shown(Appearance.of("Used power", PLAIN, 2)
                            .inConsole("used power", "dBm")
                            .onlyIn(Scope.SAVES_POWER))),
    TAGS_AWAKE(
            scored(Metrics::tagsAwake),
            Declaration.of(TAG_COUNT, "", "How many tags are awake. A tag with its own power always is.")
                    .only(Scope.WITH_TAGS)),
    ITERATIONS(
            row -> row.design() == null ? Double.NaN : row.design().iterations(),
            Declaration.of(COUNT, "", "Iterations that the scheme ran")),
    CONVERGED(
            row -> row.design() != null && row.design().converged() ? 1 : 0,
            Declaration.of(FLAG, "", "Whether the scheme says that it converged")),
    MAX_MIN_DESIGN(
            row -> row.maxMinDesign() ? 1 : 0,
            Declaration.of(
                    FLAG, "", "Whether the scheme found the targets out of reach, and only came as near as it could")),
    PRIMARY_SINR_BOUND(
            certified(Certificate::primarySinrBound),
            Declaration.of(
                            AMOUNT,
                            "",
                            "No design that meets the targets has a higher `primary_sinr`; 0 where none meets them")
                    .proved()),
    POWER_BOUND_DBM(
            certified(Certificate::powerBoundDbm),
            Declaration.of(
                            LEVEL,
                            "dBm",
                            "No design meets the targets with less power; above the budget, or ∞, where none meets them")
                    .only(Scope.LEAST_POWER)
                    .proved()),
    WORST_TAG_SINR_BOUND(
            certified(Certificate::worstTagSinrBound),
            Declaration.of(
                            AMOUNT,
                            "",
                            "No design that wakes every tag and meets the primary's target has a higher"
                                    + " `worst_tag_sinr`; 0 where there is no such design")
                    .only(Scope.MAX_MIN)
                    .proved()),
    WORST_RATIO_BOUND(
            certified(Certificate::worstRatioBound),
            Declaration.of(
                            AMOUNT,
                            "",
                            "The same bound for `utility_value`, the least ratio of a tag's SINR to its target")
                    .only(Scope.MAX_MIN)
                    .proved()),
    OBJECTIVE(
            scored(Metrics::objective),
            Declaration.of(LEVEL, "its own unit", "What the point [optimizes](#the-objective)")
                    .paired()
                    .optimized(Scope.EVERYWHERE)),
    OBJECTIVE_BOUND(
            certified(Certificate::objectiveBound),
            Declaration.of(
                            LEVEL,
                            "its own unit",
                            "No design that meets the targets has a better `objective`; null where no bound is known")
                    .proved()),
    OUTAGE(
            row -> meetsTargets(row) ? 0 : 1,
            Declaration.of(FLAG, "", "Not `targets_met`").shown(Appearance.of("Outage probability", SCIENTIFIC, 3))),
    TARGET_MARGIN_DB(
            scored(metrics -> metrics instanceof Score score ? score.targetMarginDb() : Double.NaN),
            Declaration.of(
                    LEVEL,
                    "dB",
                    "The least margin of an SINR over its target, or of a passive tag's power over its need"));

    private final ToDoubleFunction<Outcome> value;
    private final Declaration declaration;
    private final String column = name().toLowerCase(Locale.ROOT);

    Metric(ToDoubleFunction<Outcome> value, Declaration declaration) {
        this.value = value;
        this.declaration = declaration;
    }

    @Override
    public String column() {
        return column;
    }

    @Override
    public Declaration declaration() {
        return declaration;
    }

    /** Returns a row's value, or NaN where the row has none. */
    public double of(Outcome row) {
        return value.applyAsDouble(row);
    }

    @Override
    public double[] values(SchemeRows rows) {
        return rows.own(column);
    }

    private static boolean meetsTargets(Outcome row) {
        return row.metrics() != null && row.metrics().targetsMet();
    }

    private static ToDoubleFunction<Outcome> scored(ToDoubleFunction<Metrics> value) {
        return row -> row.metrics() == null ? Double.NaN : value.applyAsDouble(row.metrics());
    }

    private static ToDoubleFunction<Outcome> measured(ToDoubleFunction<BitErrors> value) {
        return row -> row.bitErrors() == null ? Double.NaN : value.applyAsDouble(row.bitErrors());
    }

    private static ToDoubleFunction<Outcome> certified(ToDoubleFunction<Certificate> value) {
        return row -> row.certificate() == null ? Double.NaN : value.applyAsDouble(row.certificate());
    }

    private static double meanTagBer(Metrics metrics) {
        double[] bers = metrics.tagBer();
        double sum = 0;
        for (double ber : bers) {
            sum += ber;
        }
        return sum / bers.length;
    }
}
