package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.scheme.Schemes;
import io.symbio.job.metric.DerivedMetric;
import io.symbio.job.metric.Metric;
import io.symbio.job.report.chart.Decimals;
import io.symbio.job.statistics.MeanEstimate;
import io.symbio.job.store.Results;
import io.symbio.job.study.Sweep;
import io.symbio.job.summary.StoredMean;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.List;

/** Sentences that a reader needs beside the figures. Each is empty where it has nothing to say. */
public final class Caveats {
    private static final String MISSES_TARGETS =
            "† Includes designs that miss the targets, so meeting them may cost more than this mean shows.";

    private static final String UNRELIABLE =
            "* A few realizations carry this mean, so it may be far off. Raise realizations, or estimate it with tails.";

    private Caveats() {}

    /** Explains each mark that some means have. */
    public static List<String> ofMarks(List<StoredMean> means) {
        List<String> notes = new ArrayList<>();
        if (means.stream().anyMatch(mean -> mean.isShown() && mean.missesTargets())) {
            notes.add(MISSES_TARGETS);
        }
        if (means.stream().anyMatch(StoredMean::isUnreliable)) {
            notes.add(UNRELIABLE);
        }
        if (means.stream().anyMatch(StoredMean::isOverASubset)) {
            notes.add(
                    "n counts the realizations that have a value; a mean over less than a tenth of them is withheld.");
        }
        return notes;
    }

    /** Explains a figure's marks, and names what it withholds. */
    static String of(List<Plotted> series) {
        List<String> sentences =
                ofMarks(series.stream().flatMap(one -> one.means().stream()).toList());
        List<String> withheld = series.stream()
                .filter(Plotted::isEverWithheld)
                .map(Plotted::name)
                .toList();
        if (!withheld.isEmpty()) {
            sentences.add("Withheld in places: " + String.join(", ", withheld) + ".");
        }
        return String.join(" ", sentences);
    }

    /** Says where this release would give other numbers than the stored ones. */
    static String ofAnEarlierRelease(Results results) {
        List<String> corrected = results.study().schemes().stream()
                .filter(results.study()::isBuiltIn)
                .filter(name -> Schemes.builtIn(name)
                        .filter(scheme -> scheme.version() > results.manifest().schemeVersion(name))
                        .isPresent())
                .toList();
        List<String> sentences = new ArrayList<>();
        if (!corrected.isEmpty()) {
            sentences.add("The results of " + String.join(", ", corrected) + " are from before a correction.");
        }
        if (!results.summary().has(Metric.PRIMARY_RATE.column() + "_ci_reliable")) {
            sentences.add("The intervals do not allow for skew, so those of a BER may be too narrow.");
        }
        if (!results.summary().has(Metric.OBJECTIVE.column() + "_mean")) {
            sentences.add(
                    "They lack the objective, and do not mark the means that owe their values to missed targets.");
        }
        return sentences.isEmpty()
                ? ""
                : "An earlier release stored these results, and they are shown as they are. "
                        + String.join(" ", sentences)
                        + " Run the study into this folder again to bring them up to date.";
    }

    /** Says where the scheme that gives bounds has none, although the targets are not proved out of reach. */
    static String ofNoBound(Sweep sweep, Summary summary) {
        long unbounded = sweep.points().stream()
                .filter(point -> summary.proved(point, Metric.OBJECTIVE).isShown()
                        && summary.proved(point, Metric.OBJECTIVE_BOUND)
                                        .estimate()
                                        .count()
                                == 0
                        && summary.proved(point, DerivedMetric.INFEASIBLE)
                                        .estimate()
                                        .mean()
                                != 1)
                .count();
        if (unbounded == 0) {
            return "";
        }
        return "No bound is known for the objective"
                + (unbounded < sweep.points().size() ? " at " + Words.integer(unbounded) + " of these points" : "")
                + ", so there is no gap to show.";
    }

    /** Gives each scheme's share of rows on which it found the targets out of reach, over a whole sweep. */
    static String maxMinDesigns(Sweep sweep, Summary summary) {
        List<String> shares = new ArrayList<>();
        boolean known = false;
        for (String scheme : summary.schemes()) {
            long designs = 0;
            long rows = 0;
            for (Point point : sweep.points()) {
                MeanEstimate share =
                        summary.mean(point, scheme, Metric.MAX_MIN_DESIGN).estimate();
                designs += Math.round(share.mean() * (double) share.count());
                rows += share.count();
            }
            known |= rows > 0;
            if (designs > 0) {
                shares.add(
                        Decimals.significant(100.0 * designs / rows, 3) + "% of the rows of " + summary.label(scheme));
            }
        }
        if (shares.isEmpty()) {
            return known ? "No row is a max-min design for targets out of reach." : "";
        }
        return "Where the targets are out of reach, a max-min design comes as near to them as it can. These are "
                + String.join(", ", shares) + ".";
    }
}
