package io.symbio.job.report;

import io.symbio.job.statistics.MeanEstimate;
import io.symbio.job.store.Table;
import io.symbio.job.summary.StoredMean;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** One scheme's iterations on the traced realizations of one point. */
final class Traces {
    private final Map<Long, List<Table.Row>> byRealization = new TreeMap<>();

    private Traces() {}

    /** Returns the traces by point, and then by scheme. */
    static Map<String, Map<String, Traces>> read(Table convergence) {
        Map<String, Map<String, Traces>> points = new HashMap<>();
        for (Table.Row row : convergence.rows()) {
            points.computeIfAbsent(row.text("point_id"), id -> new HashMap<>())
                    .computeIfAbsent(row.text("scheme"), scheme -> new Traces())
                    .byRealization
                    .computeIfAbsent(row.count("realization"), realization -> new ArrayList<>())
                    .add(row);
        }
        return points;
    }

    SortedSet<Long> iterations() {
        SortedSet<Long> iterations = new TreeSet<>();
        for (List<Table.Row> trace : byRealization.values()) {
            for (Table.Row row : trace) {
                iterations.add(row.count("iteration"));
            }
        }
        return iterations;
    }

    /**
     * Returns a column's mean at each of the ascending iterations, with no interval. A trace that has ended keeps its last
     * value, and one that is ever infinite is left out, so every mean is over the same traces. There is none before all of
     * those have begun.
     */
    List<StoredMean> means(String column, List<Long> iterations) {
        double[] sums = new double[iterations.size()];
        int count = 0;
        for (List<Table.Row> trace : byRealization.values()) {
            if (!trace.stream().allMatch(row -> Double.isFinite(row.number(column)))) {
                continue;
            }
            count++;
            trace.sort(Comparator.comparingLong(row -> row.count("iteration")));
            int at = -1;
            for (int i = 0; i < sums.length; i++) {
                while (at + 1 < trace.size() && trace.get(at + 1).count("iteration") <= iterations.get(i)) {
                    at++;
                }
                sums[i] += at < 0 ? Double.NaN : trace.get(at).number(column);
            }
        }
        List<StoredMean> means = new ArrayList<>();
        for (double sum : sums) {
            means.add(new StoredMean(
                    new MeanEstimate(count, sum / count, Double.NaN, Double.NaN, true), byRealization.size(), false));
        }
        return means;
    }
}
