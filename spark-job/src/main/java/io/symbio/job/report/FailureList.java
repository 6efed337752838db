package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.job.store.Failure;
import io.symbio.job.store.Results;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rows on which a scheme gave no usable design. */
final class FailureList {
    private static final int MAX_ROWS = 25;
    private static final int MAX_MESSAGE = 400;

    private final Results results;
    private final Summary summary;
    private final List<String> counts = new ArrayList<>();
    private long total;

    FailureList(Results results, Summary summary) {
        this.results = results;
        this.summary = summary;
        for (String scheme : summary.schemes()) {
            long failed = summary.total(scheme, "failed");
            if (failed > 0) {
                total += failed;
                counts.add(scheme + " failed on " + Words.integer(failed) + " of "
                        + Words.count(summary.total(scheme, "realizations"), "realization") + ".");
            }
        }
    }

    boolean isEmpty() {
        return total == 0;
    }

    /** Returns a sentence for each scheme that failed. */
    String describe() {
        return String.join(" ", counts);
    }

    void appendTo(Html html) {
        html.element("p", describe() + " These count as missing the targets, and are left out of the means.");
        List<Failure> failures = results.failures(MAX_ROWS);
        if (failures.size() < total) {
            html.element(
                    "p",
                    failures.size() + " of them are listed. All are in realizations/, with a status other than ok.");
        }
        Map<String, String> settings = new HashMap<>();
        failures.forEach(failure -> settings.put(failure.pointId(), ""));
        for (Point point : results.study().points()) {
            settings.computeIfPresent(summary.id(point), (id, unknown) -> Points.describe(point));
        }
        html.openTable(List.of("Point", "Realization", "Scheme", "Status", "Message"));
        for (Failure failure : failures) {
            String message = failure.message();
            html.raw("<tr><td class=\"prose\">").text(failure.pointId());
            html.element("small", settings.getOrDefault(failure.pointId(), "")).raw("</td>");
            html.element("td", Long.toString(failure.realization()));
            html.element("td", failure.scheme()).element("td", failure.status());
            html.raw("<td class=\"prose\">");
            html.text(message.length() > MAX_MESSAGE ? message.substring(0, MAX_MESSAGE) + "…" : message);
            html.raw("</td></tr>\n");
        }
        html.closeTable();
    }
}
