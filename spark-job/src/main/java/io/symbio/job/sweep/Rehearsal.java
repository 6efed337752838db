package io.symbio.job.sweep;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.trial.Outcome;
import io.symbio.internal.trial.Trial;
import io.symbio.job.error.BadInputException;
import io.symbio.job.scheme.OpenTrials;
import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.study.Study;
import io.symbio.job.summary.Workers;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;

/**
 * Tries the user's channel model and some of their metrics at one point, before any stored row moves for their sake.
 *
 * @param metrics their subjects. One that gives no value in a few realizations is taken as broken.
 */
record Rehearsal(TrialInputs inputs, Point point, long realizations, Set<String> metrics)
        implements Workers.Task<Boolean> {
    private static final int MOST_REALIZATIONS = 4;

    /** @throws BadInputException if one of them is broken */
    static void require(Study study, Set<String> metrics, SparkWorkers spark) {
        if (study.inputs().channels().model() != null || !metrics.isEmpty()) {
            Rehearsal task = new Rehearsal(study.inputs(), study.points().get(0), study.realizations(), metrics);
            spark.likeTheExecutors().run(List.of(task), (passed, index) -> {});
        }
    }

    @Override
    public Boolean run(Configuration conf) {
        try (OpenTrials trials = inputs.open(conf)) {
            Trial trial = trials.trial(
                    point,
                    metrics.isEmpty() ? List.of() : List.copyOf(inputs.schemes().keySet()));
            Set<String> valueless = new TreeSet<>(metrics);
            long next = 0;
            do {
                for (Outcome outcome : trial.run(next, false)) {
                    outcome.own().forEach((name, value) -> {
                        if (!value.isNaN()) {
                            valueless.remove(TrialInputs.metric(name));
                        }
                    });
                }
            } while (!valueless.isEmpty() && ++next < Math.min(realizations, MOST_REALIZATIONS));
            for (String metric : valueless) {
                List<String> failures = trials.remarks().warnings().getOrDefault(metric, List.of());
                if (!failures.isEmpty()) {
                    throw new BadInputException(metric + " gave no value, so the stored rows stay as they are. It "
                            + String.join("\nIt ", failures));
                }
            }
            return true;
        }
    }
}
