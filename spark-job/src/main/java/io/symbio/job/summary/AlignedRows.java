package io.symbio.job.summary;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Certificate.Feasibility;
import io.symbio.internal.trial.Outcome;
import io.symbio.job.metric.DerivedMetric;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.Observable;
import io.symbio.job.metric.Proofs;
import io.symbio.job.metric.RowCells;
import io.symbio.job.metric.SchemeRows;
import io.symbio.job.store.RowReader;
import io.symbio.job.store.parquet.Batch;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every scheme's stored rows for the same realizations of one point. */
final class AlignedRows {
    private static final String OK = Outcome.Status.OK.label();
    private static final String UNKNOWN = Feasibility.UNKNOWN.label();
    private static final String INFEASIBLE = Feasibility.INFEASIBLE.label();

    private final Point point;
    private final List<Batch> schemes = new ArrayList<>();

    /** All null if no scheme gives proofs. */
    private final Batch proofs;

    private final @Nullable Feasibility[] verdicts;

    AlignedRows(RowReader reader, Sample sample, long from, long to) {
        point = sample.point();
        for (String scheme : sample.schemes()) {
            schemes.add(reader.read(sample.stored(), scheme, from, to));
        }
        proofs = Proofs.schemeAmong(sample.schemes())
                .map(name -> schemes.get(sample.schemes().indexOf(name)))
                .orElseGet(() -> new Batch((int) (to - from)));
        verdicts = new Feasibility[proofs.size()];
        for (int row = 0; row < verdicts.length; row++) {
            String label = proofs.text(RowCells.FEASIBILITY, row);
            if (label.equals(INFEASIBLE)) {
                verdicts[row] = Feasibility.INFEASIBLE;
            } else if (label.equals(UNKNOWN) && !anyMeetsTheTargets(row)) {
                verdicts[row] = Feasibility.UNKNOWN;
            } else if (!label.isEmpty()) {
                verdicts[row] = Feasibility.FEASIBLE;
            }
        }
    }

    /** Returns the stored columns that these may read at a point. */
    static List<String> columnsFor(Collection<Observable> observables, Point point) {
        Set<String> columns = new LinkedHashSet<>();

        observables.forEach(one -> columns.add(one.column()));
        if (observables.stream().anyMatch(one -> one instanceof DerivedMetric)) {
            columns.addAll(List.of(RowCells.STATUS, RowCells.FEASIBILITY));
            for (Metric metric : Metric.values()) {
                if (metric.declaration().scope().includes(point)) {
                    columns.add(metric.column());
                }
            }
        }
        return List.copyOf(columns);
    }

    /** Returns a quantity's values for the scheme at this place in the sample's list. */
    double[] values(int scheme, Observable observable) {
        return observable.values(new OneScheme(schemes.get(scheme)));
    }

    /** A column that one of the study's own parameters has taken holds no result. */
    private double[] numbers(Batch rows, String column) {
        return (point.own().containsKey(column) ? new Batch(rows.size()) : rows).numbers(column);
    }

    private boolean anyMeetsTheTargets(int row) {
        return schemes.stream().anyMatch(rows -> rows.numbers(Metric.TARGETS_MET.column())[row] == 1);
    }

    private final class OneScheme implements SchemeRows {
        private final Batch own;

        OneScheme(Batch own) {
            this.own = own;
        }

        @Override
        public Point point() {
            return point;
        }

        @Override
        public int size() {
            return own.size();
        }

        @Override
        public double[] own(String column) {
            return numbers(own, column);
        }

        @Override
        public double[] proved(Metric bound) {
            return numbers(proofs, bound.column());
        }

        @Override
        public boolean failed(int row) {
            return !own.text(RowCells.STATUS, row).equals(OK);
        }

        @Override
        public @Nullable Feasibility feasibility(int row) {
            return verdicts[row];
        }
    }
}
