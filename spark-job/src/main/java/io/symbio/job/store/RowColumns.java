package io.symbio.job.store;

import io.symbio.job.metric.RowCells;
import io.symbio.job.store.parquet.Column;
import io.symbio.job.store.parquet.ColumnSource;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of {@code realizations/}, as a folder holds them. */
public final class RowColumns extends RowCells {
    /**
     * What a column holds in a row that was stored without it, or in format 1: a {@code Double}, a {@code String}, a
     * {@code double[]} or null. A column that is not named here keeps its stored value, or is null.
     */
    static final Map<String, Function<OldRow, @Nullable Object>> IN_OLD_ROWS = OldRowValues.BY_COLUMN;

    private RowColumns() {}

    /** Returns every column of a new folder's rows. */
    public static List<String> names(boolean beamformers) {
        return Stream.concat(
                        PointColumns.ALL.columns().stream(), FIELDS.stream().map(ColumnSource::column))
                .map(Column::name)
                .filter(name -> beamformers || !BEAMFORMERS.contains(name))
                .toList();
    }
}
