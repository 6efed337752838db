package io.symbio.job.store.parquet;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Consecutive rows, by column. Numbers and booleans are doubles with NaN for null; text is empty for null. A column
 * that the file lacks is null in every row.
 */
public final class Batch {
    private final int size;
    final Map<String, double[]> numbers = new HashMap<>();
    final Map<String, String[]> texts = new HashMap<>();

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

    /** Overwrites {@code count} rows from {@code start} with the source's rows {@code first}, {@code first + stride}… */
    public void copy(int start, Batch source, int first, int stride, int count) {
        source.numbers.forEach((column, from) -> {
            double[] to = numbers(column);
            for (int i = 0; i < count; i++) {
                to[start + i] = from[first + i * stride];
            }
        });
        source.texts.forEach((column, from) -> {
            String[] to = texts(column);
            for (int i = 0; i < count; i++) {
                to[start + i] = from[first + i * stride];
            }
        });
    }
}
