package io.symbio.job.cli;

import io.symbio.job.store.Results;
import io.symbio.job.store.Table;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Warns of the rows in which a scheme gave no usable design. */
final class FailedRows {
    /** Enough that each failing scheme is likely to be among them. */
    private static final int EXAMPLES = 100;

    private FailedRows() {}

    /** Returns one line for each scheme that failed somewhere. */
    static List<String> warnings(Results results) {
        Map<String, Long> failed = new LinkedHashMap<>();
        Map<String, Long> all = new LinkedHashMap<>();
        for (Table.Row row : results.summary().rows()) {
            all.merge(row.text("scheme"), row.count("realizations"), Long::sum);
            if (row.count("failed") > 0) {
                failed.merge(row.text("scheme"), row.count("failed"), Long::sum);
            }
        }
        if (failed.isEmpty()) {
            return List.of();
        }
        var examples = results.failures(EXAMPLES);
        List<String> lines = new ArrayList<>();
        failed.forEach((scheme, count) -> {
            String example = examples.stream()
                    .filter(failure -> failure.scheme().equals(scheme))
                    .findFirst()
                    .map(failure -> "; for example realization " + failure.realization() + " of " + failure.pointId()
                            + ", " + failure.status() + ": "
                            + failure.message().lines().findFirst().orElse(""))
                    .orElse("; see their status column");
            lines.add(scheme + " failed in " + Words.integer(count) + " of "
                    + Words.count(all.getOrDefault(scheme, 0L), "row") + ", which its means leave out" + example);
        });
        return lines;
    }
}
