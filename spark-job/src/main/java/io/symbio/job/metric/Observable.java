package io.symbio.job.metric;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A number that each realization gives for a scheme, and that the summary describes: a {@link Metric}, which is stored,
 * a {@link DerivedMetric}, which follows from the stored rows, or a study's {@link OwnColumn}.
 */
public interface Observable {
    /** Returns the built-in ones, in the order of the summary's columns and the report's figures. */
    static List<Observable> all() {
        return Stream.<Observable>concat(Stream.of(Metric.values()), Stream.of(DerivedMetric.values()))
                .toList();
    }

    static Optional<Observable> find(String column) {
        return all().stream().filter(one -> one.column().equals(column)).findFirst();
    }

    Declaration declaration();

    /** Returns a value for each realization. One that is not finite is left out of the summary. */
    double[] values(SchemeRows rows);

    /** Returns the name in result tables and study files. */
    String column();

    default ValueKind kind() {
        return declaration().kind();
    }
}
