package io.symbio.job.report;

import io.symbio.job.study.Values;
import java.util.stream.Stream;

/** Builds CSV as in RFC 4180, in which text stays text in a spreadsheet too. */
final class Csv {
    /** A spreadsheet runs a cell that starts with one of these as a formula. */
    private static final String FORMULA_STARTS = "=+-@";

    private final StringBuilder out = new StringBuilder();
    private boolean startOfRow = true;

    Csv text(String text) {
        String bare = text.stripLeading();
        String safe = !bare.isEmpty() && FORMULA_STARTS.indexOf(bare.charAt(0)) >= 0 ? "'" + text : text;
        for (int i = 0; i < safe.length(); i++) {
            char c = safe.charAt(i);
            // Some locales split on the semicolon, and some readers on the tab.
            if (c == ',' || c == '"' || c == ';' || c < ' ') {
                return cell('"' + safe.replace("\"", "\"\"") + '"');
            }
        }
        return cell(safe);
    }

    /** Adds a number with all its digits. NaN is an empty cell, and infinity is {@code inf}, as pandas reads them. */
    Csv number(double value) {
        if (!Double.isFinite(value)) {
            return cell(Double.isNaN(value) ? "" : value > 0 ? "inf" : "-inf");
        }
        boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
        return cell(whole ? Long.toString((long) value) : Double.toString(value));
    }

    /** Adds a parameter's value. */
    Csv value(Object value) {
        return Dimension.isNumber(value) ? number(((Number) value).doubleValue()) : text(Values.format(value));
    }

    /** Adds cells of text, and ends the row. */
    Csv headings(String... names) {
        Stream.of(names).forEach(this::text);
        endRow();
        return this;
    }

    Csv flag(boolean value) {
        return cell(Boolean.toString(value));
    }

    void endRow() {
        out.append("\r\n");
        startOfRow = true;
    }

    @Override
    public String toString() {
        return out.toString();
    }

    private Csv cell(String content) {
        (startOfRow ? out : out.append(',')).append(content);
        startOfRow = false;
        return this;
    }
}
