package io.symbio.job.answer;

import io.symbio.internal.parameter.Point;
import io.symbio.job.store.Folder;
import io.symbio.job.store.PointColumns;
import io.symbio.job.store.Results;
import io.symbio.job.store.Table;
import io.symbio.job.store.parquet.Column;
import io.symbio.job.store.parquet.ColumnSource;
import io.symbio.job.store.parquet.TableWriter;
import io.symbio.job.study.FindQuestion;
import io.symbio.job.study.PointId;
import io.symbio.job.study.Questions;
import io.symbio.job.study.Study;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes and reads {@code found.parquet} and {@code tails.parquet}. */
public enum AnswerTable {
    FOUND(Folder.FOUND, "value", "status"),
    TAILS(Folder.TAILS, "estimate", "stop_reason");

    /** Names the rows of one question, point and scheme: one for each level. */
    public record Asked(String name, String pointId, String scheme) {
        public static Asked of(String name, Point point, String scheme) {
            return new Asked(name, PointId.of(point), scheme);
        }
    }

    private record AnswerRow(Inquiry.Subject subject, Answer answer) {}

    private final String file;
    private final String valueColumn;
    private final String statusColumn;

    AnswerTable(String file, String valueColumn, String statusColumn) {
        this.file = file;
        this.valueColumn = valueColumn;
        this.statusColumn = statusColumn;
    }

    /** Returns none if the study has no question of this kind. */
    public Map<Asked, List<Answer>> read(Results results) {
        Map<Asked, List<Answer>> answers = new HashMap<>();
        Questions questions = results.study().questions();
        if ((this == FOUND ? questions.find() : questions.tails()).isEmpty()) {
            return answers;
        }
        for (Table.Row row : results.table(file).rows()) {
            String status = row.text(statusColumn);
            answers.computeIfAbsent(
                            new Asked(row.text("name"), row.text(PointColumns.POINT_ID), row.text("scheme")),
                            asked -> new ArrayList<>())
                    .add(new Answer(
                            this == TAILS ? row.number("level") : Double.NaN,
                            row.number(valueColumn),
                            row.number("ci_low"),
                            row.number("ci_high"),
                            this == TAILS ? row.number("ci_reliable") == 1 : !status.equals("unreliable"),
                            status,
                            row.count("evaluations"),
                            row.text("message")));
        }
        return answers;
    }

    void write(Folder folder, Study study, List<Inquiry> inquiries) {
        if (inquiries.isEmpty()) {
            // A folder in which no question was ever asked may hold the user's own file of this name.
            if (folder.exists(Folder.QUESTIONS)) {
                folder.delete(file);
            }
            return;
        }
        PointColumns pointColumns = PointColumns.of(study.points());
        List<String> names = pointColumns.columns().stream().map(Column::name).toList();
        folder.replace(file, out -> {
            TableWriter<AnswerRow> table = pointColumns.startTable(out, columns());
            for (Inquiry inquiry : inquiries) {
                Point point = inquiry.subject.point();
                List<@Nullable Object> keys = pointColumns.keys(PointId.of(point), point);
                for (FindQuestion question : study.questions().find()) {
                    if (this == FOUND && question.name().equals(inquiry.subject.name())) {
                        // The answer is the parameter's value, so its own column would mislead.
                        keys.set(names.indexOf(question.parameter().name()), null);
                    }
                }
                table.keys(keys);
                for (Answer answer : inquiry.answers()) {
                    table.add(new AnswerRow(inquiry.subject, answer));
                }
            }
            table.finish(Map.of());
        });
    }

    private List<ColumnSource<AnswerRow>> columns() {
        List<ColumnSource<AnswerRow>> columns = new ArrayList<>();
        columns.add(ColumnSource.text("scheme", row -> row.subject.scheme()));
        columns.add(ColumnSource.text("name", row -> row.subject.name()));
        if (this == TAILS) {
            columns.add(ColumnSource.number("level", row -> row.answer.level()));
        }
        columns.add(ColumnSource.number(valueColumn, row -> row.answer.value()));
        columns.add(ColumnSource.number("ci_low", row -> row.answer.low()));
        columns.add(ColumnSource.number("ci_high", row -> row.answer.high()));
        if (this == TAILS) {
            columns.add(ColumnSource.number("ci_reliable", Column.Type.BOOLEAN, row -> row.answer.reliable() ? 1 : 0));
        }
        columns.add(ColumnSource.text(statusColumn, row -> row.answer.status()));
        columns.add(ColumnSource.count("evaluations", row -> (double) row.answer.evaluations()));
        columns.add(ColumnSource.text("message", row -> row.answer.message()));
        return columns;
    }
}
