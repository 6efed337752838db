package io.symbio.job.cli;

import io.symbio.job.report.AnswerSheet;
import io.symbio.job.store.Results;
import java.util.List;
import java.util.stream.IntStream;

/** The answers to a study's questions, as {@code run} prints them after the summary. */
final class AnswerText {
    private static final int MOST_LINES = 40;

    private AnswerText() {}

    /** Returns a text for each question, which begins with an empty line. */
    static List<String> of(Results results) {
        return AnswerSheet.of(results, MOST_LINES).stream()
                .map(AnswerText::render)
                .toList();
    }

    private static String render(AnswerSheet sheet) {
        TextTable table = new TextTable();
        IntStream.range(0, sheet.headings().size())
                .filter(column ->
                        !List.of("scheme", "status").contains(sheet.headings().get(column)))
                .forEach(table::alignRight);
        table.add(sheet.headings());
        sheet.lines().forEach(table::add);
        return ("\n" + sheet.title() + "\n" + table.render() + "\n" + String.join("\n", sheet.notes())).stripTrailing();
    }
}
