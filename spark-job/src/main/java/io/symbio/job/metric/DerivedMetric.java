package io.symbio.job.metric;

import static io.symbio.job.metric.Appearance.Notation.DECADES;
import static io.symbio.job.metric.Appearance.Notation.PERCENT;
import static io.symbio.job.metric.ValueKind.AMOUNT;
import static io.symbio.job.metric.ValueKind.FLAG;
import static io.symbio.job.metric.ValueKind.FRACTION;
import static io.symbio.job.metric.ValueKind.LEVEL;
import static io.symbio.job.metric.ValueKind.TOTAL;

import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.problem.Certificate.Feasibility;
import io.symbio.internal.utility.Aim;
import io.symbio.internal.utility.RateUtility;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** The one declaration of each quantity that the summary works out from the stored rows. */
@SuppressWarnings("ImmutableEnumChecker") // declarations are immutable, and the functions stateless
public enum DerivedMetric implements Observable {
    TAGS_AWAKE_FRACTION(
            DerivedMetric::awakeFraction,
            Declaration.of(FRACTION, "", "`tags_awake` / `tags`")
                    .only(Scope.WITH_TAGS)
                    .shown(Appearance.of("Tags awake", PERCENT, 1)
                            .inConsole("tags", "awake")
                            .onlyIn(Scope.PASSIVE_TAGS))),
    GAP_DB(
            DerivedMetric::gapDb,
            Declaration.of(
                            AMOUNT,
                            "dB",
                            "From `objective` to `objective_bound` on the same channel, where they are in dB or dBm")
                    .proved()
                    .shown(Appearance.of("Gap to the bound", DECADES, 3).inConsole("gap to", "bound, dB"))),
    GAP_PERCENT(
            DerivedMetric::gapPercent,
            Declaration.of(AMOUNT, "%", "The same for any other objective, as a part of the bound")
                    .proved()
                    .shown(Appearance.of("Gap to the bound", DECADES, 3).inConsole("gap to", "bound, %"))),
    FEASIBLE_OBJECTIVE_BOUND(
            DerivedMetric::objectiveBound,
            Declaration.of(LEVEL, "its own unit", "`objective_bound`, less the 0 or −∞ of channels that have no design")
                    .proved()),
    FEASIBLE_SINR_BOUND(
            unlessInfeasible(Metric.PRIMARY_SINR_BOUND),
            Declaration.of(AMOUNT, "", "`primary_sinr_bound`, on channels not proved infeasible")
                    .proved()),
    FEASIBLE_RATE_BOUND(
            DerivedMetric::rateBound,
            Declaration.of(AMOUNT, "bit/s/Hz", "log₂(1 + `primary_sinr_bound`), on the same channels, for one user")
                    .proved()),
    FEASIBLE_POWER_BOUND_DBM(
            unlessInfeasible(Metric.POWER_BOUND_DBM),
            Declaration.of(LEVEL, "dBm", "`power_bound_dbm`, on the same channels")
                    .only(Scope.LEAST_POWER)
                    .proved()),
    FEASIBLE_WORST_TAG_SINR_BOUND(
            rows -> Arrays.stream(Metric.WORST_TAG_SINR_BOUND.values(rows))
                    .map(bound -> bound > 0 ? bound : Double.NaN)
                    .toArray(),
            Declaration.of(AMOUNT, "", "`worst_tag_sinr_bound`, where it is above 0")
                    .only(Scope.MAX_MIN)
                    .proved()),
    INFEASIBLE(
            verdictIs(Feasibility.INFEASIBLE),
            Declaration.of(FLAG, "", "Whether it is proved that no design meets the targets on the channel")
                    .proved()),
    FEASIBILITY_UNKNOWN(
            verdictIs(Feasibility.UNKNOWN),
            Declaration.of(FLAG, "", "Whether that is not proved, and yet none of the study's schemes met them")
                    .proved()),
    FAILED(rows -> each(rows, i -> rows.failed(i) ? 1 : 0), Declaration.of(TOTAL, "", "Rows whose status is not `ok`")),
    CONSTRAINTS_MISSED(
            DerivedMetric::missesConstraints,
            Declaration.of(TOTAL, "", "Scored rows that miss a target which the utility takes as a constraint")),
    NEAR_MISSES(
            DerivedMetric::missesNarrowly,
            Declaration.of(TOTAL, "", "Rows that miss the targets by less than " + DerivedMetric.NEAR_MISS_DB + " dB")),
    TAG_BITS("tag_bits", "Bits that each tag sent"),
    BIT_ERRORS("bit_errors", "Wrong bits of all tags"),
    BITS("bits", "Bits of all tags"),
    PRIMARY_SYMBOL_ERRORS("primary_symbol_errors", "Wrongly detected primary symbols"),
    PRIMARY_SYMBOLS("primary_symbols", "Detected primary symbols");

    /** Chance seldom puts a design this near a target, so one that misses by less has most likely aimed at it. */
    public static final double NEAR_MISS_DB = 0.05;

    private final Function<SchemeRows, double[]> values;
    private final Declaration declaration;

    DerivedMetric(Function<SchemeRows, double[]> values, Declaration declaration) {
        this.values = values;
        this.declaration = declaration;
    }

    /** Declares the total of one of the symbol-level simulation's counts. */
    DerivedMetric(String counted, String help) {
        this(rows -> rows.own(counted), Declaration.of(TOTAL, "", help).only(Scope.SIMULATED));
    }

    @Override
    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Declaration declaration() {
        return declaration;
    }

    @Override
    public double[] values(SchemeRows rows) {
        return values.apply(rows);
    }

    private static double[] awakeFraction(SchemeRows rows) {
        double[] awake = Metric.TAGS_AWAKE.values(rows);
        double tags = rows.point().get(Radio.TAGS);
        return each(rows, i -> awake[i] / tags);
    }

    private static double[] gapDb(SchemeRows rows) {
        double sign = Aim.of(rows.point()).maximizes() ? 1 : -1;
        return gap(rows, true, (objective, bound) -> sign * (bound - objective));
    }

    private static double[] gapPercent(SchemeRows rows) {
        return gap(rows, false, (objective, bound) -> 100 * (1 - objective / bound));
    }

    /** A design that misses the bound's constraints is not subject to it. */
    private static double[] gap(SchemeRows rows, boolean inDecibels, DoubleBinaryOperator distance) {
        boolean applies = Scope.OBJECTIVE_IN_DECIBELS.includes(rows.point()) == inDecibels;
        double[] objective = Metric.OBJECTIVE.values(rows);
        double[] bound = rows.proved(Metric.OBJECTIVE_BOUND);
        double[] missed = missesConstraints(rows);
        return each(rows, i -> applies && missed[i] == 0 ? distance.applyAsDouble(objective[i], bound[i]) : Double.NaN);
    }

    /** Not every utility takes every target as a constraint, but each is −∞ where one of its own fails. */
    private static double[] missesConstraints(SchemeRows rows) {
        double[] met = Metric.TARGETS_MET.values(rows);
        double[] utility = Metric.UTILITY_VALUE.values(rows);
        return each(rows, i -> met[i] == 0 && utility[i] == Double.NEGATIVE_INFINITY ? 1 : 0);
    }

    private static double[] missesNarrowly(SchemeRows rows) {
        double[] met = Metric.TARGETS_MET.values(rows);
        double[] margin = Metric.TARGET_MARGIN_DB.values(rows);
        return each(rows, i -> met[i] == 0 && margin[i] > -NEAR_MISS_DB ? 1 : 0);
    }

    /** A bound of 0 on a rate says only that no design keeps the constraints. In dB that is −∞, which no mean takes. */
    private static double[] objectiveBound(SchemeRows rows) {
        double[] bound = Metric.OBJECTIVE_BOUND.values(rows);
        boolean inDecibels = Scope.OBJECTIVE_IN_DECIBELS.includes(rows.point());
        return each(rows, i -> inDecibels || bound[i] > 0 ? bound[i] : Double.NaN);
    }

    /** A bound on the least of several users' SINRs is none on the sum of their rates. */
    private static double[] rateBound(SchemeRows rows) {
        double[] sinr = FEASIBLE_SINR_BOUND.values(rows);
        boolean alone = rows.point().get(Network.USERS) == 1;
        return each(rows, i -> alone ? RateUtility.rate(sinr[i]) : Double.NaN);
    }

    private static Function<SchemeRows, double[]> unlessInfeasible(Metric bound) {
        return rows -> {
            double[] own = bound.values(rows);
            return each(rows, i -> rows.feasibility(i) == Feasibility.INFEASIBLE ? Double.NaN : own[i]);
        };
    }

    private static Function<SchemeRows, double[]> verdictIs(Feasibility counted) {
        return rows ->
                each(rows, i -> rows.feasibility(i) == null ? Double.NaN : rows.feasibility(i) == counted ? 1 : 0);
    }

    private static double[] each(SchemeRows rows, IntToDoubleFunction value) {
        double[] values = new double[rows.size()];
        Arrays.setAll(values, value);
        return values;
    }
}
