package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.job.answer.Answer;
import io.symbio.job.answer.AnswerTable;
import io.symbio.job.answer.AnswerTable.Asked;
import io.symbio.job.report.chart.Decimals;
import io.symbio.job.store.Results;
import io.symbio.job.study.FindQuestion;
import io.symbio.job.study.Study;
import io.symbio.job.study.TailQuestion;
import io.symbio.job.study.Values;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * One question's answers as a table of text, for the console and the page.
 *
 * @param notes the cause of each answer that is not as asked, and what the table leaves out
 */
public record AnswerSheet(String title, List<String> headings, List<List<String>> lines, List<String> notes) {
    private static final int MOST_NOTES = 8;

    /** Returns a sheet for each question, of about so many lines at most. */
    public static List<AnswerSheet> of(Results results, int mostLines) {
        Study study = results.study();
        if (study.questions().isEmpty()) {
            return List.of();
        }
        Summary summary = new Summary(study, results.summary());
        List<AnswerSheet> sheets = new ArrayList<>();
        Map<Asked, List<Answer>> found = AnswerTable.FOUND.read(results);
        for (FindQuestion question : study.questions().find()) {
            List<Point> points = question.distinctCourses(study.sweeps()).stream()
                    .map(FindQuestion.Course::point)
                    .toList();
            int decimals = question.isWhole() ? 0 : Math.max(0, 1 - (int) Math.floor(Math.log10(question.within())));
            sheets.add(new Filling(
                            summary,
                            question.name(),
                            found,
                            points,
                            question.parameter().name(),
                            false)
                    .sheet(question.describe(), value -> Decimals.fixed(value, decimals), mostLines));
        }
        Map<Asked, List<Answer>> tails = AnswerTable.TAILS.read(results);
        for (TailQuestion question : study.questions().tails()) {
            boolean isMean = question.tail().isMean();
            int levels = question.tail().levels().size();
            sheets.add(new Filling(
                            summary, question.name(), tails, study.points(), isMean ? "mean" : "probability", !isMean)
                    .sheet(
                            question.describe(),
                            value -> value == 0 ? "0" : Decimals.scientific(value, 3),
                            mostLines / levels));
        }
        return sheets;
    }

    /** @param answered the heading of the answers, which for a threshold is the parameter's name */
    private record Filling(
            Summary summary,
            String name,
            Map<Asked, List<Answer>> answers,
            List<Point> points,
            String answered,
            boolean hasLevels) {

        AnswerSheet sheet(String question, DoubleFunction<String> format, int mostPairs) {
            List<String> varying = summary.varying(points).stream()
                    .filter(parameter -> !parameter.equals(answered))
                    .toList();
            List<Point> shown = Points.spread(
                    points, Math.max(2, mostPairs / summary.schemes().size()));
            List<List<String>> lines = new ArrayList<>();
            for (Point point : shown) {
                for (String scheme : summary.schemes()) {
                    for (Answer answer : at(point, scheme)) {
                        List<String> line = new ArrayList<>();
                        varying.forEach(parameter -> line.add(Values.format(point.value(parameter))));
                        line.add(summary.label(scheme));
                        line.addAll(cells(answer, format));
                        lines.add(line);
                    }
                }
            }
            List<String> headings = new ArrayList<>(varying);
            headings.addAll(hasLevels ? List.of("scheme", "level") : List.of("scheme"));
            headings.addAll(List.of(answered, "95% interval", "status", "evaluations"));
            List<String> notes = notes(varying);
            if (shown.size() < points.size()) {
                notes.add("Of " + Words.count(points.size(), "point") + ", " + shown.size() + " are shown.");
            }
            return new AnswerSheet(name + ": " + question, headings, lines, notes);
        }

        private List<String> cells(Answer answer, DoubleFunction<String> format) {
            List<String> cells = new ArrayList<>();
            if (hasLevels) {
                cells.add(Decimals.significant(answer.level(), 8));
            }
            cells.add(
                    Double.isNaN(answer.value()) ? "–" : format.apply(answer.value()) + (answer.reliable() ? "" : "*"));
            cells.add(
                    Double.isNaN(answer.low())
                            ? "–"
                            : format.apply(answer.low()) + " to " + format.apply(answer.high()));
            cells.add(answer.status());
            cells.add(Words.integer(answer.evaluations()));
            return cells;
        }

        /** Gives each message once, with the first place that has it. Points that are not shown count too. */
        private List<String> notes(List<String> varying) {
            Map<String, List<String>> places = new LinkedHashMap<>();
            for (Point point : points) {
                for (String scheme : summary.schemes()) {
                    at(point, scheme).stream()
                            .map(Answer::message)
                            .filter(message -> !message.isEmpty())
                            .distinct()
                            .forEach(message -> places.computeIfAbsent(message, key -> new ArrayList<>())
                                    .add(place(point, scheme, varying)));
                }
            }
            List<String> notes = new ArrayList<>();
            places.entrySet().stream()
                    .limit(MOST_NOTES)
                    .forEach(entry -> notes.add(Words.few(entry.getValue(), 1) + ": " + entry.getKey() + "."));
            if (places.size() > MOST_NOTES) {
                notes.add("The stored table has " + Words.count(places.size() - MOST_NOTES, "more message") + ".");
            }
            return notes;
        }

        private String place(Point point, String scheme, List<String> varying) {
            Stream<String> values = varying.stream().map(one -> one + " = " + Values.format(point.value(one)));
            return String.join(
                    ", ",
                    Stream.concat(Stream.of(summary.label(scheme)), values).toList());
        }

        private List<Answer> at(Point point, String scheme) {
            return answers.getOrDefault(Asked.of(name, point, scheme), List.of());
        }
    }
}
