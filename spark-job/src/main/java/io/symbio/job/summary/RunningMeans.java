package io.symbio.job.summary;

import io.symbio.internal.utility.Aim;
import io.symbio.job.metric.Metric;
import io.symbio.job.statistics.MeanEstimate;
import io.symbio.job.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** The objective over the rows that are stored so far, for a run to show as it goes. */
public final class RunningMeans {
    private static final SummaryRequest REQUEST =
            new SummaryRequest(List.of(Metric.OBJECTIVE, Metric.TARGETS_MET), false);

    private RunningMeans() {}

    /** Returns one line, with each scheme's mean and the reach of its 95% interval. */
    public static String of(Summarizer summarizer, Sample sample) {
        Aim aim = Aim.of(sample.point());
        String heading =
                Words.withUnit(aim.label, aim.unit) + " over " + Words.count(sample.realizations(), "realization");
        StringJoiner line = new StringJoiner(", ", heading + ": ", "");
        summarizer.summarize(List.of(sample), REQUEST, (summary, index) -> {
            for (int scheme = 0; scheme < sample.schemes().size(); scheme++) {
                line.add(sample.schemes().get(scheme) + " " + describe(summary, scheme));
            }
        });
        return line.toString();
    }

    private static String describe(PointSummary summary, int scheme) {
        MeanEstimate mean = summary.description(scheme, Metric.OBJECTIVE).estimate();
        MeanEstimate met = summary.description(scheme, Metric.TARGETS_MET).estimate();
        if (mean.count() < 2) {
            return "-";
        }
        double reach = Math.max(mean.high() - mean.mean(), mean.mean() - mean.low());
        return String.format(Locale.ROOT, "%.2f ± %.2f", mean.mean(), reach)
                + (met.mean() < 1
                        ? " (targets met in " + Words.integer(Math.round(met.mean() * (double) met.count())) + ")"
                        : "");
    }
}
