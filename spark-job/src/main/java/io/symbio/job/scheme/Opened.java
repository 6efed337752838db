package io.symbio.job.scheme;

import io.symbio.internal.parameter.Point;
import java.util.List;

/** A {@link Source} within one task, with the files or processes that it keeps from point to point. One thread uses it. */
@FunctionalInterface
public interface Opened<T> extends AutoCloseable {
    /** Returns what serves this point's realizations, until the next call. */
    T at(Point point);

    /** Returns what the user should know of it so far. The run puts its name before each, and shows each only once. */
    default List<String> warnings() {
        return List.of();
    }

    @Override
    default void close() {}
}
