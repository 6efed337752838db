package io.symbio.job.store.parquet;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows, by column. Numbers and booleans are doubles with NaN for null; text is empty for null. A column
 * that the file lacks is null in every row.
 */
public final class Batch {
    private final int size;
    final Map<String, double[]> numbers = new HashMap<>();
    final Map<String, String[]> texts = new HashMap<>();
    final Map<String, @Nullable Object[]> lists = new HashMap<>();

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

    /** Returns the column itself, not a copy. */
    public String[] texts(String column) {
        return texts.computeIfAbsent(column, name -> {
            String[] nulls = new String[size];
            Arrays.fill(nulls, "");
            return nulls;
        });
    }

    /** Returns a {@code Double}, with NaN for null; or else a {@code String}, a {@code double[]} or null. */
    public @Nullable Object cell(Column column, int row) {
        if (column.type().isList()) {
            return lists(column.name())[row];
        }
        return column.type() == Column.Type.TEXT ? texts(column.name())[row] : (Object) numbers(column.name())[row];
    }

    private @Nullable Object[] lists(String column) {
        return lists.computeIfAbsent(column, name -> new Object[size]);
    }

    /** Overwrites {@code count} rows from {@code start} with the source's rows {@code first}, {@code first + stride}… */
    public void copy(int start, Batch source, int first, int stride, int count) {
        source.numbers.forEach((column, from) -> {
            double[] to = numbers(column);
            for (int i = 0; i < count; i++) {
                to[start + i] = from[first + i * stride];
            }
        });
        source.texts.forEach((column, from) -> copy(texts(column), start, from, first, stride, count));
        source.lists.forEach((column, from) -> copy(lists(column), start, from, first, stride, count));
    }

    private static void copy(
            @Nullable Object[] to, int start, @Nullable Object[] from, int first, int stride, int count) {
        for (int i = 0; i < count; i++) {
            to[start + i] = from[first + i * stride];
        }
    }
}
