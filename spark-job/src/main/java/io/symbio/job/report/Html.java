package io.symbio.job.report;

import io.symbio.job.report.chart.Markup;
import java.util.stream.Stream;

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

    /** Adds a table's cell, with each remark that is not empty in small type under it. */
    void cell(String text, String... remarks) {
        raw("<td>").text(text);
        Stream.of(remarks).filter(remark -> !remark.isEmpty()).forEach(remark -> element("small", remark));
        raw("</td>");
    }

    Html closeTable() {
        return raw("</tbody></table></div>\n");
    }

    int length() {
        return out.length();
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
