package io.symbio.job.sweep;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.trial.Outcome;
import io.symbio.internal.trial.Trial;
import io.symbio.job.scheme.OpenTrials;
import io.symbio.job.scheme.Remarks;
import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.store.Folder;
import io.symbio.job.store.PointRows;
import io.symbio.job.store.StoredScores;
import io.symbio.job.store.StoredScores.Difference;
import io.symbio.job.summary.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Computes stored rows of one scheme again, each alone, and says whose fault any difference is.
 *
 * @param seconds of the scheme's own time, after which it stops, once it has done its first few rows
 * @param rowsAreNew whether this very code made the rows, so that a difference cannot be a change
 * @param untried the subjects of which it is not known whether they repeat themselves
 * @param ignored the subjects whose differences say nothing
 */
record ProbeTask(
        Path dir,
        TrialInputs inputs,
        String scheme,
        List<StoredRow> rows,
        double seconds,
        boolean rowsAreNew,
        Set<String> untried,
        Set<String> ignored)
        implements Workers.Task<ProbeTask.Result> {
    private static final int LEAST_ROWS = 3;

    /** Enough realizations for code to mix them. */
    private static final int BATCH = 5;

    /**
     * A row to compute again.
     *
     * @param neighbours how many realizations were stored together with it
     * @param limit the first realization that the study never reads
     */
    record StoredRow(Point point, PointRows stored, long realization, long neighbours, long limit)
            implements Serializable {}

    /** @param varies whether the subject gives another value each time, as against having changed */
    record Mismatch(String evidence, boolean varies) implements Serializable {}

    /** @param mismatches by subject */
    record Result(Map<String, Mismatch> mismatches, Remarks remarks) implements Serializable {}

    @Override
    public Result run(Configuration conf) {
        StoredScores scores =
                new StoredScores(Folder.at(dir, conf), inputs.metrics().keySet());
        Map<String, Mismatch> found = new TreeMap<>();
        try (OpenTrials trials = inputs.open(conf)) {
            double spent = 0;
            for (int i = 0; i < rows.size() && (i < LEAST_ROWS || spent < seconds); i++) {
                StoredRow row = rows.get(i);
                if (rowsAreNew && scores.isError(row.stored, scheme, row.realization)) {
                    continue;
                }
                Trial trial = trials.trial(row.point, List.of(scheme));
                Outcome alone = trial.run(row.realization, false).get(0);
                spent += i == 0 ? 0 : alone.seconds(); // a first call may load or compile code
                Map<String, Difference> differing =
                        blame(scores.differences(row.point, row.stored, row.realization, alone));
                differing.keySet().removeAll(found.keySet());
                // A batch shows whether the code varies: where that is in doubt, or the stored rows were made too
                // nearly alone.
                boolean needsBatch = rowsAreNew
                        ? i == 0 && row.neighbours < BATCH && differing.isEmpty()
                        : !Collections.disjoint(differing.keySet(), untried);
                Map<String, Difference> varying = needsBatch ? blame(againInABatch(trial, row, alone)) : Map.of();
                varying.forEach((subject, difference) -> found.putIfAbsent(subject, mismatch(row, difference, true)));
                differing.forEach(
                        (subject, difference) -> found.putIfAbsent(subject, mismatch(row, difference, rowsAreNew)));
                if (!found.keySet().stream().allMatch(TrialInputs::isMetric)) {
                    break;
                }
            }
            return new Result(found, trials.remarks());
        }
    }

    private static List<Difference> againInABatch(Trial trial, StoredRow row, Outcome alone) {
        long from = Math.max(0, row.realization + 1 - BATCH);
        List<Difference> differences = new ArrayList<>();
        trial.run(from, Math.min(from + BATCH, row.limit), false, (outcomes, realization) -> {
            if (realization == row.realization) {
                differences.addAll(StoredScores.between(row.point, realization, alone, outcomes.get(0)));
            }
        });
        return differences;
    }

    /** Returns each subject that differs. A metric is at fault only where the built-in scores agree. */
    private Map<String, Difference> blame(List<Difference> differences) {
        Map<String, Difference> bySubject = new TreeMap<>();
        for (Difference difference : differences) {
            if (!difference.isOwnMetric()) {
                boolean onlyChannelsAreOwn =
                        inputs.channels().model() != null && !inputs.hashes().containsKey(scheme);
                bySubject.put(onlyChannelsAreOwn ? TrialInputs.CHANNELS : scheme, difference);
                break;
            }
            bySubject.put(TrialInputs.metric(difference.column()), difference);
        }
        bySubject.keySet().removeAll(ignored);
        return bySubject;
    }

    private static Mismatch mismatch(StoredRow row, Difference difference, boolean varies) {
        return new Mismatch("at point " + row.stored.pointId() + ", " + difference, varies);
    }
}
