package io.symbio.job.report;

import io.symbio.job.report.chart.Markup;

/** Builds HTML. Only {@link #raw} takes markup; whatever comes from a study goes through the other methods. */
final class Html {
    private final StringBuilder out = new StringBuilder(1 << 16);

    Html raw(String markup) {
        out.append(markup);
        return this;
    }

    Html text(String text) {
        return raw(Markup.escape(text));
    }

    Html element(String tag, String text) {
        return raw("<").raw(tag).raw(">").text(text).raw("</").raw(tag).raw(">\n");
    }

    Html link(String target, String text) {
        return raw("<a href=\"").text(target).raw("\">").text(text).raw("</a>");
    }

    /** Opens a table that scrolls sideways by itself on a narrow screen, and writes its header. */
    Html openTable(Iterable<String> headings) {
        raw("<div class=\"scroll\" tabindex=\"0\"><table>\n<thead><tr>");
        for (String heading : headings) {
            element("th", heading);
        }
        return raw("</tr></thead>\n<tbody>\n");
    }

    Html closeTable() {
        return raw("</tbody></table></div>\n");
    }

    int length() {
        return out.length();
    }

    /** Returns a count with its noun, as in "1 point" and "10,000 points". */
    static String count(long count, String noun) {
        return grouped(count) + " " + noun + (count == 1 ? "" : "s");
    }

    static String grouped(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
