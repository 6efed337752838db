package io.symbio.job.metric;

import static io.symbio.job.metric.Appearance.Notation.DECADES;
import static io.symbio.job.metric.Appearance.Notation.PERCENT;
import static io.symbio.job.metric.ValueKind.AMOUNT;
import static io.symbio.job.metric.ValueKind.FLAG;
import static io.symbio.job.metric.ValueKind.FRACTION;
import static io.symbio.job.metric.ValueKind.LEVEL;
import static io.symbio.job.metric.ValueKind.TOTAL;

import io.symbio.internal.parameter.Radio;
import io.symbio.internal.problem.Certificate.Feasibility;
import io.symbio.internal.utility.RateUtility;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** The one declaration of each quantity that the summary works out from the stored rows. */
@SuppressWarnings("ImmutableEnumChecker") // declarations are immutable, and the functions stateless
public enum DerivedMetric implements Observable {
    TAGS_AWAKE_FRACTION(
            DerivedMetric::awakeFraction,
            Declaration.of(FRACTION, "", "`tags_awake` / `tags`")
                    .shown(Appearance.of("Tags awake", PERCENT, 1)
                            .inConsole("tags", "awake")
                            .onlyIn(Scope.PASSIVE_TAGS)
                            .leadingIn(Scope.PASSIVE_TAGS))),
    GAP_DB(
            DerivedMetric::gapDb,
            Declaration.of(AMOUNT, "dB", "How far the design is from the bound on the same channel")
                    .proved()
                    .shown(Appearance.of("Gap to the bound", DECADES, 3).inConsole("gap to", "bound, dB"))),
    FEASIBLE_SINR_BOUND(
            unlessInfeasible(Metric.PRIMARY_SINR_BOUND, bound -> bound),
            Declaration.of(AMOUNT, "", "`primary_sinr_bound`, on channels not proved infeasible")
                    .proved()),
    FEASIBLE_RATE_BOUND(
            unlessInfeasible(Metric.PRIMARY_SINR_BOUND, RateUtility::rate),
            Declaration.of(AMOUNT, "bit/s/Hz", "log₂(1 + `primary_sinr_bound`), on the same channels")
                    .proved()),
    FEASIBLE_POWER_BOUND_DBM(
            unlessInfeasible(Metric.POWER_BOUND_DBM, bound -> bound),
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
    TAG_BITS("tag_bits", "Bits that each tag sent"),
    BIT_ERRORS("bit_errors", "Wrong bits of all tags"),
    BITS("bits", "Bits of all tags"),
    PRIMARY_SYMBOL_ERRORS("primary_symbol_errors", "Wrongly detected primary symbols"),
    PRIMARY_SYMBOLS("primary_symbols", "Detected primary symbols");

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

    /** The gap is in what the point optimizes. A design that misses the bound's constraints is not subject to it. */
    private static double[] gapDb(SchemeRows rows) {
        if (Scope.MAX_MIN.includes(rows.point())) {
            double[] bound = rows.proved(Metric.WORST_RATIO_BOUND);
            double[] ratio = Metric.UTILITY_VALUE.values(rows);
            return each(rows, i -> ratio[i] > 0 ? decibels(bound[i] / ratio[i]) : Double.NaN);
        }
        double[] met = Metric.TARGETS_MET.values(rows);
        if (Scope.LEAST_POWER.includes(rows.point())) {
            double[] bound = rows.proved(Metric.POWER_BOUND_DBM);
            double[] power = Metric.USED_POWER_DBM.values(rows);
            return each(rows, i -> met[i] == 1 ? power[i] - bound[i] : Double.NaN);
        }
        double[] bound = rows.proved(Metric.PRIMARY_SINR_BOUND);
        double[] sinr = Metric.PRIMARY_SINR.values(rows);
        return each(rows, i -> met[i] == 1 ? decibels(bound[i] / sinr[i]) : Double.NaN);
    }

    private static Function<SchemeRows, double[]> unlessInfeasible(Metric bound, DoubleUnaryOperator scale) {
        return rows -> {
            double[] own = bound.values(rows);
            return each(
                    rows,
                    i -> Double.isNaN(own[i]) || rows.feasibility(i) == Feasibility.INFEASIBLE
                            ? Double.NaN
                            : scale.applyAsDouble(own[i]));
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

    private static double decibels(double ratio) {
        return 10 * StrictMath.log10(ratio);
    }
}
