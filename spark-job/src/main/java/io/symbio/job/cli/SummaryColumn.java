package io.symbio.job.cli;

import io.symbio.job.store.Table;
import io.symbio.job.study.Study;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** A column of numbers in the printed summary. Its heading has two lines. */
record SummaryColumn(String heading, String unit, Function<Table.Row, String> cell) {
    private static final String NONE = "-";

    /** Returns the columns that have something to say about these rows. */
    static List<SummaryColumn> of(Study study, List<Table.Row> rows) {
        List<SummaryColumn> columns = new ArrayList<>();
        if (study.stopping().isPresent()) {
            columns.add(new SummaryColumn("realizations", "", row -> Words.integer(row.count("realizations"))));
            columns.add(new SummaryColumn("stopped", "by", row -> row.text("stop_reason")));
        }
        columns.add(new SummaryColumn("primary rate", "bit/s/Hz", SummaryColumn::rate));
        columns.add(new SummaryColumn(
                "worst tag", "SINR, dB", row -> format("%.2f", 10 * Math.log10(row.number("worst_tag_sinr_mean")))));
        columns.add(new SummaryColumn("worst tag", "BER", row -> ber(row.number("worst_tag_ber_mean"))));
        if (rows.stream().anyMatch(row -> row.count("bits") > 0)) {
            columns.add(new SummaryColumn("measured", "BER, all tags", SummaryColumn::measuredBer));
        }
        columns.add(new SummaryColumn("targets", "met", row -> percent(row.number("targets_met_share"))));
        if (study.schemes().contains("exact")) {
            columns.add(new SummaryColumn("gap to", "bound, dB", row -> format("%.3f", row.number("gap_db_mean"))));
        }
        if (rows.stream().anyMatch(row -> row.count("failed") > 0)) {
            columns.add(new SummaryColumn("failed", "rows", row -> Words.integer(row.count("failed"))));
        }
        return columns;
    }

    private static String rate(Table.Row row) {
        double mean = row.number("primary_rate_mean");
        // The lower end may be cut off at 0.
        double half = row.number("primary_rate_ci_high") - mean;
        return format("%.3f", mean) + (Double.isFinite(half) ? " ± " + format("%.3f", half) : "");
    }

    private static String measuredBer(Table.Row row) {
        if (row.count("bits") == 0) {
            return NONE;
        }
        return row.count("bit_errors") == 0
                ? "< " + ber(row.number("measured_ber_ci_high"))
                : ber(row.number("measured_ber_mean"));
    }

    private static String ber(double ber) {
        return ber < 1e-99 ? "< 1e-99" : format("%.2e", ber);
    }

    /** Shows 100% and 0% only where they are exact. */
    private static String percent(double share) {
        double shown = share > 0 && share < 1 ? Math.max(0.001, Math.min(0.999, share)) : share;
        return format("%.1f%%", 100 * shown);
    }

    private static String format(String pattern, double number) {
        return Double.isNaN(number) ? NONE : String.format(Locale.ROOT, pattern, number);
    }
}
