package io.symbio.job.store;

import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.scheme.Schemes;
import io.symbio.internal.trial.Outcome;
import io.symbio.internal.utility.Utility;
import io.symbio.job.metric.ErrorClustering;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.RowCells;
import io.symbio.job.metric.Scope;
import io.symbio.job.statistics.BinomialInterval;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Works out, for a row of an earlier result format, the columns that it lacks or got wrong. */
final class OldRowValues {
    /** The schemes of format 1 that gave a max-min design where they could not reach the barrier's targets. */
    private static final Set<String> OPTIMIZERS = Set.of("bspd", "exact", "saa");

    /** Each gives a {@code Double}, a {@code String}, a {@code double[]} or null. */
    static final Map<String, Function<OldRow, @Nullable Object>> BY_COLUMN = Map.ofEntries(
            Map.entry(Metric.USED_POWER_DBM.column(), OldRowValues::usedPowerDbm),
            Map.entry(
                    Metric.TAGS_AWAKE.column(),
                    row -> isOk(row) ? (Object) (double) row.point().get(Radio.TAGS) : null),
            Map.entry(
                    RowCells.TAG_REFLECTION,
                    row -> isOk(row) ? row.point().perTag(Radio.PER_TAG_REFLECTION, Radio.REFLECTION) : null),
            Map.entry(Metric.MAX_MIN_DESIGN.column(), row -> isMaxMinDesign(row) ? 1.0 : 0.0),
            Map.entry(RowCells.MEASURED_BER_LOW, row -> measuredBer(row, BinomialInterval::low)),
            Map.entry(RowCells.MEASURED_BER_HIGH, row -> measuredBer(row, BinomialInterval::high)),
            Map.entry(RowCells.USER_SINR, row -> isOk(row) ? userSinr(row) : null),
            Map.entry(Metric.OUTAGE.column(), row -> 1 - row.number(Metric.TARGETS_MET.column())),
            Map.entry(Metric.OBJECTIVE.column(), OldRowValues::objective),
            Map.entry(Metric.OBJECTIVE_BOUND.column(), OldRowValues::objectiveBound),
            Map.entry(Metric.TARGET_MARGIN_DB.column(), OldRowValues::targetMarginDb));

    private OldRowValues() {}

    /** There was one user. */
    private static double[] userSinr(OldRow row) {
        return new double[] {row.number(Metric.PRIMARY_SINR.column())};
    }

    private static @Nullable Object objective(OldRow row) {
        double[] tagSinr = row.list(RowCells.TAG_SINR);
        return tagSinr == null
                ? null
                : Utility.of(row.point()).objective(userSinr(row), tagSinr, row.number(Metric.USED_POWER_DBM.column()));
    }

    private static Object objectiveBound(OldRow row) {
        return Utility.of(row.point())
                .objectiveBound(
                        row.number(Metric.PRIMARY_SINR_BOUND.column()),
                        row.number(Metric.POWER_BOUND_DBM.column()),
                        row.number(Metric.WORST_RATIO_BOUND.column()));
    }

    /** The power that reached a passive tag was not stored. */
    private static @Nullable Object targetMarginDb(OldRow row) {
        double[] tagSinr = row.list(RowCells.TAG_SINR);
        if (tagSinr == null || Scope.PASSIVE_TAGS.includes(row.point())) {
            return null;
        }
        double[] targetsDb = row.point().perTag(Radio.PER_TAG_TARGET_SINR_DB, Radio.TARGET_SINR_DB);
        double least = row.point().isSet(Radio.PRIMARY_TARGET_SINR_DB)
                ? userSinr(row)[0] / StrictMath.pow(10, row.point().get(Radio.PRIMARY_TARGET_SINR_DB) / 10)
                : Double.POSITIVE_INFINITY;
        for (int k = 0; k < tagSinr.length; k++) {
            least = Math.min(least, tagSinr[k] / StrictMath.pow(10, targetsDb[k] / 10));
        }
        return 10 * StrictMath.log10(least);
    }

    /** Every built-in scheme spent the whole budget. What a plug-in spent was not stored. */
    private static @Nullable Object usedPowerDbm(OldRow row) {
        return isOk(row) && Schemes.BUILT_IN.contains(scheme(row)) ? row.point().get(Radio.TX_POWER_DBM) : null;
    }

    private static boolean isMaxMinDesign(OldRow row) {
        return isOk(row)
                && OPTIMIZERS.contains(scheme(row))
                && row.point().get(Optimization.UTILITY).equals("barrier")
                && row.number(Metric.TARGETS_MET.column()) == 0;
    }

    private static @Nullable Object measuredBer(OldRow row, ToDoubleFunction<BinomialInterval> end) {
        double bits = row.number(RowCells.BITS);
        if (Double.isNaN(bits)) {
            return null;
        }
        return end.applyAsDouble(BinomialInterval.ofBitErrors(
                (long) row.number(RowCells.BIT_ERRORS), (long) bits, ErrorClustering.at(row.point())));
    }

    private static boolean isOk(OldRow row) {
        return Outcome.Status.OK.label().equals(row.text(RowCells.STATUS));
    }

    private static String scheme(OldRow row) {
        return Objects.requireNonNullElse(row.text("scheme"), "");
    }
}
