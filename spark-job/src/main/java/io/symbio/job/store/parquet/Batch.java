package io.symbio.job.store.parquet;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows, by column. Numbers and booleans are doubles with NaN for null. A column that the file lacks is null
 * in every row.
 */
public final class Batch {
    private final int size;
    private final Map<String, double[]> numbers = new HashMap<>();
    private final Map<String, @Nullable Object[]> objects = new HashMap<>();

    public Batch(int size) {
        this.size = size;
    }

    public int size() {
        return size;
    }

    /** Returns the column itself, not a copy. */
    public double[] numbers(String column) {
        return numbers.computeIfAbsent(column, name -> {
            double[] nulls = new double[size];
            Arrays.fill(nulls, Double.NaN);
            return nulls;
        });
    }

    /** Returns a column of {@code String} or {@code double[]} itself, not a copy. */
    public @Nullable Object[] objects(String column) {
        return objects.computeIfAbsent(column, name -> new Object[size]);
    }

    /** Returns the empty string for null. */
    public String text(String column, int row) {
        return objects(column)[row] instanceof String text ? text : "";
    }

    /** Returns a {@code Double}, with NaN for null; or else a {@code String}, a {@code double[]} or null. */
    public @Nullable Object cell(Column column, int row) {
        return column.type().isNumber() ? (Object) numbers(column.name())[row] : objects(column.name())[row];
    }

    /** Overwrites {@code count} rows from {@code start} with the source's rows {@code first}, {@code first + stride}… */
    public void copy(int start, Batch source, int first, int stride, int count) {
        source.numbers.forEach((column, from) -> {
            double[] to = numbers(column);
            for (int i = 0; i < count; i++) {
                to[start + i] = from[first + i * stride];
            }
        });
        source.objects.forEach((column, from) -> {
            @Nullable Object[] to = objects(column);
            for (int i = 0; i < count; i++) {
                to[start + i] = from[first + i * stride];
            }
        });
    }
}
