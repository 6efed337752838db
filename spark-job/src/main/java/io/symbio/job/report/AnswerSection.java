package io.symbio.job.report;

import io.symbio.job.store.Results;
import java.util.List;
import java.util.function.Consumer;

/** The page's answers to the study's questions: for each, its figures, its table and its notes. */
record AnswerSection(List<AnswerSheet> sheets, List<Gallery> galleries) {
    private static final int MOST_LINES = 200;

    /** A longer table starts folded. */
    private static final int MOST_OPEN_LINES = 24;

    static AnswerSection of(Results results, Summary summary, FileNames names) {
        return new AnswerSection(AnswerSheet.of(results, MOST_LINES), AnswerFigures.draw(results, summary, names));
    }

    boolean isEmpty() {
        return sheets.isEmpty();
    }

    void appendTo(Html html, Consumer<Gallery> appendGallery) {
        for (int i = 0; i < sheets.size(); i++) {
            AnswerSheet sheet = sheets.get(i);
            appendGallery.accept(new Gallery(sheet.title(), galleries.get(i).figures()));
            html.raw(sheet.lines().size() <= MOST_OPEN_LINES ? "<details open>" : "<details>");
            html.element("summary", "Table").openTable(sheet.headings());
            for (List<String> line : sheet.lines()) {
                html.raw("<tr>");
                line.forEach(cell -> html.element("td", cell));
                html.raw("</tr>\n");
            }
            html.closeTable().raw("</details>\n");
            sheet.notes().forEach(note -> html.element("p", note));
        }
    }
}
