package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.job.answer.Answer;
import io.symbio.job.answer.AnswerTable;
import io.symbio.job.answer.AnswerTable.Asked;
import io.symbio.job.metric.Appearance;
import io.symbio.job.metric.Observable;
import io.symbio.job.metric.OwnColumn;
import io.symbio.job.question.Tail;
import io.symbio.job.report.chart.Curve;
import io.symbio.job.report.chart.Datum;
import io.symbio.job.report.chart.Decimals;
import io.symbio.job.report.chart.Drawing;
import io.symbio.job.report.chart.LineChart;
import io.symbio.job.report.chart.ValueAxis;
import io.symbio.job.store.Results;
import io.symbio.job.study.FindQuestion;
import io.symbio.job.study.Sweep;
import io.symbio.job.study.TailQuestion;
import io.symbio.job.study.Values;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Draws thresholds along a sweep, and tails along a sweep or against their levels. */
final class AnswerFigures {
    /** A tail with more levels than this is drawn against them, at so many points; otherwise each level along the sweep. */
    private static final int FEW = 3;

    /** A figure's name after the question's, its caption, its vertical axis, and what lies along its other one. */
    private record Plot(String slug, String caption, ValueAxis axis, List<Spot> spots) {}

    /** One place along a figure: a point, and which of its levels. */
    private record Spot(Point point, int level) {}

    private final Summary summary;
    private final FileNames names;
    private final List<Sweep> sweeps;
    private final String question;
    private final Map<Asked, List<Answer>> answers;
    private final List<Figure> figures = new ArrayList<>();
    private final Set<List<Spot>> drawn = new HashSet<>();

    private AnswerFigures(
            Summary summary, FileNames names, List<Sweep> sweeps, String question, Map<Asked, List<Answer>> answers) {
        this.summary = summary;
        this.names = names;
        this.sweeps = sweeps;
        this.question = question;
        this.answers = answers;
    }

    /** Returns a gallery for each question, in the order of {@link AnswerSheet#of}. */
    static List<Gallery> draw(Results results, Summary summary, FileNames names) {
        List<Sweep> sweeps = results.study().sweeps();
        List<Gallery> galleries = new ArrayList<>();
        Map<Asked, List<Answer>> found = AnswerTable.FOUND.read(results);
        for (FindQuestion question : results.study().questions().find()) {
            galleries.add(new AnswerFigures(summary, names, sweeps, question.name(), found).thresholds(question));
        }
        Map<Asked, List<Answer>> tails = AnswerTable.TAILS.read(results);
        for (TailQuestion question : results.study().questions().tails()) {
            galleries.add(new AnswerFigures(summary, names, sweeps, question.name(), tails).tails(question));
        }
        return galleries;
    }

    private Gallery thresholds(FindQuestion find) {
        Map<Point, FindQuestion.Course> courses = find.courses(sweeps);
        ValueAxis axis = new ValueAxis(Dimension.titleOf(find.parameter()), ValueAxis.ScaleType.LINEAR);
        for (Slice slice : slices(sweeps.stream().map(find::across).toList())) {
            List<Spot> spots = slice.points().stream()
                    .map(point ->
                            new Spot(Objects.requireNonNull(courses.get(point)).point(), 0))
                    .toList();
            along(slice, new Plot("find-" + slug(slice), caption(slice), axis, spots));
        }
        return new Gallery("", figures);
    }

    private Gallery tails(TailQuestion asked) {
        Tail tail = asked.tail();
        Quantity quantity = quantity(asked.metric());
        for (Slice slice : slices(sweeps)) {
            List<Point> points = slice.points();
            if (tail.levels().size() > (points.size() == 1 ? 1 : FEW)) {
                Points.spread(points, FEW).forEach(point -> againstLevels(slice, point, tail, quantity));
                continue;
            }
            for (int i = 0; i < tail.levels().size(); i++) {
                int level = i;
                String title = tail.isMean()
                        ? "Mean " + inSentence(quantity.title())
                        : "P(" + inSentence(quantity.title()) + relation(tail) + levelInWords(tail, level, quantity)
                                + ")";
                List<Spot> spots =
                        points.stream().map(point -> new Spot(point, level)).toList();
                along(slice, new Plot("tails-" + slug(slice), caption(slice), axisOf(title, spots), spots));
            }
        }
        return new Gallery("", figures);
    }

    private void againstLevels(Slice slice, Point point, Tail tail, Quantity quantity) {
        List<Spot> spots = IntStream.range(0, tail.levels().size())
                .mapToObj(level -> new Spot(point, level))
                .toList();
        ValueAxis axis =
                axisOf(tail.side() == Tail.TailSide.BELOW ? "Outage probability" : "Probability of exceeding", spots);
        String caption =
                slice.sweep().points().size() == 1 ? caption(slice) : question + ", at " + Points.describe(point);
        boolean inDecibels = inDecibels(tail, quantity);
        add(
                new Plot("tails-" + slug(slice), caption, axis, spots),
                curves -> LineChart.draw(
                        inDecibels
                                ? quantity.axis().title()
                                : Words.withUnit(quantity.title(), quantity.declaredUnit()),
                        inDecibels ? decibels(tail.levels()) : tail.levels(),
                        axis,
                        curves));
    }

    private void along(Slice slice, Plot plot) {
        add(
                plot,
                curves -> plot.spots.size() == 1
                        ? SweepFigures.byScheme(plot.axis, curves, List.of())
                        : SweepFigures.along(slice.free().get(0), plot.axis, curves));
    }

    private void add(Plot plot, Function<List<Curve>, Drawing> chart) {
        List<Curve> curves = summary.schemes().stream()
                .map(scheme -> new Curve(
                        summary.label(scheme),
                        summary.style(scheme),
                        plot.spots.stream().map(spot -> datum(spot, scheme)).toList()))
                .filter(curve -> !curve.isEmpty())
                .toList();
        if (curves.isEmpty() || !drawn.add(plot.spots)) {
            return;
        }
        boolean whole = curves.size() == summary.schemes().size()
                && curves.stream().flatMap(curve -> curve.values().stream()).noneMatch(Datum::isMissing);
        figures.add(new Figure(
                names.claim(plot.slug),
                plot.caption,
                whole ? "" : "What has no answer is left out. The table says why.",
                chart.apply(curves),
                () -> csv(plot)));
    }

    private String csv(Plot plot) {
        Csv csv = new Csv();
        List<String> parameters =
                summary.varying(plot.spots.stream().map(Spot::point).toList());
        csv.text("point_id");
        parameters.forEach(csv::text);
        List.of("series", "level", "value", "ci_low", "ci_high", "ci_reliable", "status")
                .forEach(csv::text);
        csv.endRow();
        for (String scheme : summary.schemes()) {
            for (Spot spot : plot.spots) {
                csv.text(summary.id(spot.point));
                for (String parameter : parameters) {
                    Object value = spot.point.value(parameter);
                    if (Dimension.isNumber(value)) {
                        csv.number(((Number) value).doubleValue());
                    } else {
                        csv.text(Values.format(value));
                    }
                }
                Answer answer = answer(spot, scheme);
                csv.text(summary.label(scheme)).number(answer.level()).number(answer.value());
                csv.number(answer.low()).number(answer.high()).flag(answer.reliable());
                csv.text(answer.status()).endRow();
            }
        }
        return csv.toString();
    }

    /** Takes the slices that the sweeps' own curves run along. */
    private static List<Slice> slices(List<Sweep> sweeps) {
        return sweeps.stream()
                .flatMap(sweep -> Slice.plan(sweep).stream())
                .filter(slice -> slice.free().size() < 2)
                .toList();
    }

    private String slug(Slice slice) {
        return FileNames.slug(question, "question")
                + (sweeps.size() == 1 ? "" : "-" + FileNames.slug(slice.sweep().name(), "sweep"));
    }

    private String caption(Slice slice) {
        return question
                + (sweeps.size() == 1 ? "" : ", in " + slice.sweep().name())
                + (slice.held().isEmpty() ? "" : ", at " + slice.condition());
    }

    /** Only the mean of one of the user's own metrics can be negative. */
    private ValueAxis axisOf(String title, List<Spot> spots) {
        boolean negative = summary.schemes().stream()
                .anyMatch(scheme ->
                        spots.stream().anyMatch(spot -> answer(spot, scheme).value() < 0));
        return new ValueAxis(title, negative ? ValueAxis.ScaleType.LINEAR : ValueAxis.ScaleType.LOGARITHMIC);
    }

    private Datum datum(Spot spot, String scheme) {
        Answer answer = answer(spot, scheme);
        return new Datum(answer.value(), answer.low(), answer.high(), answer.reliable());
    }

    private Answer answer(Spot spot, String scheme) {
        List<Answer> levels = answers.getOrDefault(Asked.of(question, spot.point, scheme), List.of());
        return spot.level < levels.size() ? levels.get(spot.level) : Answer.NONE;
    }

    private static Quantity quantity(String column) {
        Observable metric = Observable.find(column).orElse(new OwnColumn(column, false));
        Appearance look = metric.declaration().appearance();
        return new Quantity(metric, look == null ? Appearance.of(column, Appearance.Notation.PLAIN, 3) : look);
    }

    private static String relation(Tail tail) {
        return tail.side() == Tail.TailSide.BELOW ? " < " : " > ";
    }

    private static String levelInWords(Tail tail, int place, Quantity quantity) {
        boolean inDecibels = inDecibels(tail, quantity);
        double level = (inDecibels ? decibels(tail.levels()) : tail.levels()).get(place);
        return (Decimals.significant(level, 6) + " " + (inDecibels ? "dB" : quantity.declaredUnit())).strip();
    }

    private static boolean inDecibels(Tail tail, Quantity quantity) {
        return quantity.appearance().notation() == Appearance.Notation.DECIBELS
                && tail.levels().get(0) > 0
                && Set.copyOf(decibels(tail.levels())).size() == tail.levels().size();
    }

    /** Rounds to a hundredth, so that 3.16 is drawn as the 5 dB that it stands for. */
    private static List<Double> decibels(List<Double> ratios) {
        return ratios.stream()
                .map(ratio -> Math.rint(1000 * StrictMath.log10(ratio)) / 100 + 0.0)
                .toList();
    }

    private static String inSentence(String title) {
        return Character.toLowerCase(title.charAt(0)) + title.substring(1);
    }
}
