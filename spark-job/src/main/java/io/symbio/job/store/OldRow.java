package io.symbio.job.store;

import io.symbio.internal.parameter.Point;
import io.symbio.job.store.parquet.Batch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A stored row that may lack some of today's columns, whose values are worked out from it.
 *
 * @param parameters gives its built-in ones. Those that it predates have their defaults.
 */
record OldRow(Supplier<Point> parameters, Batch group, int index) {
    Point point() {
        return parameters.get();
    }

    /** Returns NaN for null, and 1 or 0 for a boolean. */
    double number(String column) {
        return group.numbers(column)[index];
    }

    @Nullable
    String text(String column) {
        return (String) group.objects(column)[index];
    }

    double @Nullable [] list(String column) {
        return (double[]) group.objects(column)[index];
    }
}
