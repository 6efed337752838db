package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.job.metric.DerivedMetric;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.Observable;
import io.symbio.job.metric.RowCells;
import io.symbio.job.statistics.MeanEstimate;
import io.symbio.job.store.Results;
import io.symbio.job.study.Study;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What the summary shows to have gone otherwise than the study meant. */
public final class Warnings {
    private static final int MOST_POINTS_NAMED = 8;

    /** Fewer near misses than this, or than one in this many rows, may be chance. */
    private static final long LEAST_NEAR_MISSES = 3;

    private static final long ROWS_A_NEAR_MISS = 50;

    private Warnings() {}

    /** Returns whole sentences. */
    public static List<String> of(Results results) {
        return of(results.study(), new Summary(results.study(), results.summary()));
    }

    /** Returns these, with the run's own warnings and what an earlier release lacked. */
    static List<String> all(Results results, Summary summary) {
        return Stream.of(
                        results.manifest().warnings(),
                        of(results.study(), summary),
                        List.of(Caveats.ofAnEarlierRelease(results)))
                .flatMap(List::stream)
                .filter(warning -> !warning.isEmpty())
                .toList();
    }

    private static List<String> of(Study study, Summary summary) {
        List<String> warnings = new ArrayList<>();
        for (String scheme : study.schemes()) {
            long rows = study.points().stream()
                    .mapToLong(point -> suspectMisses(summary, point, scheme))
                    .sum();
            if (rows > 0) {
                warnings.add(
                        scheme + " misses the targets by less than " + DerivedMetric.NEAR_MISS_DB + " dB in "
                                + Words.count(rows, "row")
                                + ". Most likely its solver stops at a loose tolerance, or it takes the tags' SINR at the mean"
                                + " signal power, which overstates the expected SINR. Tighten the solver, or aim that much above the targets.");
            }
        }
        for (String name : study.points().get(0).own().keySet()) {
            if (Observable.find(name).isPresent()
                    || RowCells.FIELDS.stream()
                            .anyMatch(field -> field.column().name().equals(name))) {
                warnings.add(
                        "The study's own parameter " + name
                                + " hides the result of that name, and all that follows from it. Rename the parameter to get them.");
            }
        }
        List<String> capped = study.points().stream()
                .filter(point -> summary.stopReason(point).equals("cap"))
                .map(Points::describe)
                .toList();
        if (!capped.isEmpty()) {
            warnings.add(Words.integer(capped.size()) + " of "
                    + Words.count(study.points().size(), "point")
                    + " reached max_realizations before the stopping rule was met: "
                    + Words.few(capped, MOST_POINTS_NAMED) + ".");
        }
        return warnings;
    }

    /** Counts a point's near misses, if they are many and at least half of all its misses. */
    private static long suspectMisses(Summary summary, Point point, String scheme) {
        long near = summary.count(point, scheme, DerivedMetric.NEAR_MISSES.column());
        if (near < LEAST_NEAR_MISSES) {
            return 0;
        }
        MeanEstimate outage = summary.mean(point, scheme, Metric.OUTAGE).estimate();
        long misses = Math.round(outage.mean() * (double) outage.count());
        return near * ROWS_A_NEAR_MISS >= outage.count() && 2 * near >= misses ? near : 0;
    }
}
