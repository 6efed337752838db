package io.symbio.job.store;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.trial.Outcome;
import io.symbio.job.metric.RowCells;
import io.symbio.job.store.parquet.Batch;
import io.symbio.job.store.parquet.Column;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares rows that were computed again with the stored ones: every score, and the user's own metrics. Not thread-safe. */
public final class StoredScores {
    /** A user's code may round otherwise in another batch, as BLAS does. */
    private static final double RELATIVE_TOLERANCE = 1e-6;

    /** A built-in score below this is rounding, as after zero forcing. The unit of a user's metric is unknown. */
    private static final double NEGLIGIBLE = 1e-12;

    /** Neither a score nor the same from run to run: it may hold a line number. */
    private static final Set<String> LEFT_OUT = Set.of(RowCells.MESSAGE);

    /**
     * One value that is not what it was.
     *
     * @param isOwnMetric whether the column is one of the user's metrics
     */
    public record Difference(String column, boolean isOwnMetric, long realization, String now, String before)
            implements Serializable {
        @Override
        public String toString() {
            return column + " is " + now + " in realization " + realization + ", but was " + before;
        }
    }

    private final RowReader reader;

    /** @param metrics the names of the user's own */
    public StoredScores(Folder folder, Collection<String> metrics) {
        reader = new RowReader(
                folder,
                Stream.concat(
                                RowCells.FIELDS.stream()
                                        .map(field -> field.column().name()),
                                metrics.stream())
                        .filter(name -> !RowCells.BEAMFORMERS.contains(name) && !LEFT_OUT.contains(name))
                        .toList());
    }

    /** Returns the values that differ, built-in ones first. A row that is not stored has none. */
    public List<Difference> differences(Point point, PointRows stored, long realization, Outcome again) {
        if (!stored.holds(again.scheme(), realization)) {
            return List.of();
        }
        Batch row = reader.read(stored, again.scheme(), realization, realization + 1);
        return compare(point, realization, again, column -> row.cell(column, 0));
    }

    /** Returns whether the stored row has the status {@code error}, which a time limit or a crash may have caused. */
    public boolean isError(PointRows stored, String scheme, long realization) {
        return reader.read(stored, scheme, realization, realization + 1)
                .text(RowCells.STATUS, 0)
                .equals(Outcome.Status.ERROR.label());
    }

    /** Compares two outcomes of one realization in the same way. */
    public static List<Difference> between(Point point, long realization, Outcome before, Outcome again) {
        return compare(point, realization, again, cells(point, realization, before)::get);
    }

    private static List<Difference> compare(
            Point point, long realization, Outcome again, Function<Column, @Nullable Object> stored) {
        List<Difference> differences = new ArrayList<>();
        cells(point, realization, again).forEach((column, now) -> {
            Object before = stored.apply(column);
            boolean own = again.own().containsKey(column.name());
            // A row of an earlier release lacks some columns. Where a row has failed, its status differs.
            if ((own || !isEmpty(before)) && !agree(now, before, own ? 0 : NEGLIGIBLE)) {
                differences.add(new Difference(column.name(), own, realization, text(now), text(before)));
            }
        });
        differences.sort(Comparator.comparing(difference -> !difference.column.equals(RowCells.STATUS)));
        return differences;
    }

    private static Map<Column, @Nullable Object> cells(Point point, long realization, Outcome outcome) {
        Map<Column, @Nullable Object> cells = RowCells.cells(point, realization, outcome);
        cells.keySet()
                .removeIf(column ->
                        LEFT_OUT.contains(column.name()) || point.own().containsKey(column.name()));
        outcome.own().forEach((name, value) -> cells.put(new Column(name, Column.Type.DOUBLE), value));
        return cells;
    }

    private static boolean agree(@Nullable Object now, @Nullable Object before, double negligible) {
        if (now instanceof double[] these && before instanceof double[] those) {
            return these.length == those.length
                    && IntStream.range(0, these.length).allMatch(i -> agree(these[i], those[i], negligible));
        }
        if (now instanceof Double a && before instanceof Double b && Double.isFinite(b)) {
            return Math.abs(a - b) <= RELATIVE_TOLERANCE * Math.abs(b) + negligible;
        }
        return Objects.equals(now, before);
    }

    private static boolean isEmpty(@Nullable Object cell) {
        return cell == null || cell.equals(Double.NaN);
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof double[] list) {
            return Arrays.stream(list).mapToObj(StoredScores::text).toList().toString();
        }
        return isEmpty(cell)
                ? "empty"
                : cell instanceof Double number ? String.format(Locale.ROOT, "%.8g", number) : String.valueOf(cell);
    }
}
