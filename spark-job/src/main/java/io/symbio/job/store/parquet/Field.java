package io.symbio.job.store.parquet;

import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A column, and how a row of type {@code T} fills it. */
public record Field<T>(Column column, BiConsumer<T, Cells> fill) {
    /** A numeric or boolean column, where NaN stands for null. Whole numbers are exact up to 2⁵³. */
    public static <T> Field<T> number(String name, Column.Type type, ToDoubleFunction<T> value) {
        return new Field<>(new Column(name, type), (row, cells) -> cells.add(value.applyAsDouble(row)));
    }

    public static <T> Field<T> number(String name, ToDoubleFunction<T> value) {
        return number(name, Column.Type.DOUBLE, value);
    }

    public static <T> Field<T> count(String name, ToDoubleFunction<T> value) {
        return number(name, Column.Type.LONG, value);
    }

    public static <T> Field<T> text(String name, Function<T, @Nullable String> value) {
        return new Field<>(new Column(name, Column.Type.TEXT), (row, cells) -> cells.add(value.apply(row)));
    }

    public static <T> Field<T> list(String name, Column.Type type, Function<T, double @Nullable []> value) {
        return new Field<>(new Column(name, type), (row, cells) -> cells.add(value.apply(row)));
    }
}
