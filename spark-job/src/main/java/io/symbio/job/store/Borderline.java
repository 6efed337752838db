package io.symbio.job.store;

import io.symbio.internal.link.Scene;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.trial.Outcome;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.RowCells;
import java.util.Objects;
import java.util.stream.IntStream;

/** Tells the rows of formats 1 and 2 that the evaluator might judge otherwise, now that it has a tolerance. */
final class Borderline {
    private Borderline() {}

    static boolean holds(OldRow row) {
        String status = row.text(RowCells.STATUS);
        if (!Outcome.Status.OK.label().equals(status)) {
            return !Outcome.Status.ERROR.label().equals(status);
        }
        if (row.number(Metric.TARGETS_MET.column()) == 1) {
            return false;
        }
        Point point = row.point();
        double[] sinr = Objects.requireNonNull(row.list("tag_sinr"));
        double[] targetsDb = point.perTag(Radio.PER_TAG_TARGET_SINR_DB, Radio.TARGET_SINR_DB);
        // How nearly a tag woke was not stored.
        return row.number(Metric.TAGS_AWAKE.column()) < sinr.length
                || isJustBelow(row.number(Metric.PRIMARY_SINR.column()), point.get(Radio.PRIMARY_TARGET_SINR_DB))
                || IntStream.range(0, sinr.length).anyMatch(k -> isJustBelow(sinr[k], targetsDb[k]));
    }

    private static boolean isJustBelow(double sinr, double targetDb) {
        double target = StrictMath.pow(10, targetDb / 10);
        return sinr < target && sinr >= (1 - Scene.TOLERANCE) * target;
    }
}
