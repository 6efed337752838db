package io.symbio.job.report.chart;

import java.util.List;

/** One curve: an estimate for each of the chart's positions. */
public record Series(String name, Style style, List<Estimate> values) {
    public boolean isEmpty() {
        for (Estimate estimate : values) {
            if (!estimate.isMissing()) {
                return false;
            }
        }
        return true;
    }
}
