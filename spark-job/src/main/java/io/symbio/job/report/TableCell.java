package io.symbio.job.report;

import io.symbio.job.metric.Appearance;
import io.symbio.job.report.chart.Datum;
import io.symbio.job.report.chart.Decimals;
import io.symbio.job.summary.StoredMean;
import io.symbio.job.text.Words;

/**
 * A mean in the characters that every table prints, or a plain word or count. A part that it lacks is empty.
 *
 * @param marks an asterisk, a dagger or both
 * @param reach from the mean to the farther end of its interval, where the interval is even enough to be written with ±
 * @param count of the realizations that have a value, where some have none
 */
public record TableCell(String value, String marks, String low, String high, String reach, String count) {
    /** A BER under this may have underflowed. */
    private static final double LEAST_BER = 1e-99;

    static TableCell of(String text) {
        return new TableCell(text, "", "", "", "", "");
    }

    public static TableCell of(Quantity quantity, StoredMean mean) {
        Datum datum = quantity.datum(mean);
        String count = mean.isOverASubset() ? Words.integer(mean.estimate().count()) : "";
        if (datum.isMissing()) {
            return new TableCell(mean.isWithheld() ? "withheld" : "–", "", "", "", "", count);
        }
        String marks = (datum.reliable() ? "" : "*") + (datum.missesTargets() ? "†" : "");
        Appearance.Notation notation = quantity.appearance().notation();
        if (quantity.isUpperLimit(datum)) {
            return new TableCell("< " + quantity.format(Math.max(LEAST_BER, datum.high())), marks, "", "", "", count);
        }
        if (notation == Appearance.Notation.SCIENTIFIC && datum.value() < LEAST_BER) {
            return new TableCell("< " + Decimals.scientific(LEAST_BER, 1), marks, "", "", "", count);
        }
        String value = quantity.format(datum.value());
        if (!datum.hasInterval()) {
            return new TableCell(value, marks, "", "", "", count);
        }
        double reach = Math.max(datum.high() - datum.value(), datum.value() - datum.low());
        String plusOrMinus = switch (notation) {
            case PERCENT, SCIENTIFIC -> "";
            case SIGNIFICANT -> Double.isFinite(reach) ? Decimals.significant(reach, 2) : "";
            case PLAIN, DECIBELS, DECADES -> Double.isFinite(reach) ? quantity.format(reach) : "";
        };
        return new TableCell(
                value, marks, quantity.format(datum.low()), quantity.format(datum.high()), plusOrMinus, count);
    }

    public boolean hasInterval() {
        return !low.isEmpty();
    }

    /** Returns the whole cell on one line. */
    String text() {
        return value
                + marks
                + (hasInterval() ? " (" + low + " to " + high + ")" : "")
                + (count.isEmpty() ? "" : " (n = " + count + ")");
    }
}
