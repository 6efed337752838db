package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.job.metric.Appearance;
import io.symbio.job.metric.Metric;
import io.symbio.job.study.Values;
import io.symbio.job.summary.StoredMean;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A line for each of some points and each scheme. The console, the page, LaTeX and Python all print this one table. */
public final class MeansTable {
    /** It has no figure, since the curve of the targets met nearly mirrors it. */
    private static final Quantity MAX_MIN_DESIGNS =
            new Quantity(Metric.MAX_MIN_DESIGN, Appearance.of("Max-min designs", Appearance.Notation.PERCENT, 1));

    /** One scheme at a point. The settings are the point's value of each of the {@link #parameters()}. */
    public record TableLine(Point point, String pointId, List<String> settings, String scheme, boolean startsPoint) {}

    /**
     * What follows a line's settings and scheme.
     *
     * @param brief the title for the console, in two lines
     * @param quantity null in a column of counts or words
     * @param cells one for each line
     */
    public record TableColumn(
            String title, List<String> brief, @Nullable Quantity quantity, List<TableCell> cells) {}

    /** Nobody reads more rows than this, and the stored table has them all. */
    static final int MAX_ROWS = 200;

    private final Summary summary;
    private final List<String> notes = new ArrayList<>();
    private final List<String> parameters;
    private final List<TableLine> lines = new ArrayList<>();
    private final List<TableColumn> columns = new ArrayList<>();
    private final List<StoredMean> shown = new ArrayList<>();

    /** In full, it takes every quantity that has a figure; otherwise only those with a heading for the console. */
    public MeansTable(Summary summary, List<Point> all, int mostRows, boolean inFull) {
        this.summary = summary;
        List<Point> points = all.stream()
                .limit(Math.max(2, mostRows / summary.schemes().size()))
                .toList();
        if (points.size() < all.size()) {
            notes.add("These are the first " + points.size() + " of " + Words.count(all.size(), "point")
                    + ". All are in summary.parquet.");
        }
        parameters = summary.varying(points);
        for (Point point : points) {
            Map<String, Object> values = point.values();
            List<String> settings = parameters.stream()
                    .map(name -> values.containsKey(name) ? Values.format(values.get(name)) : "unset")
                    .toList();
            for (String scheme : summary.schemes()) {
                lines.add(new TableLine(
                        point,
                        summary.id(point),
                        settings,
                        scheme,
                        scheme.equals(summary.schemes().get(0))));
            }
        }
        addObjective(Summary.objectivesOf(points));
        List<StoredMean> objective = meansOf(line -> Quantity.objectiveOf(line.point));
        for (Quantity quantity : summary.quantitiesFor(points)) {
            boolean isWanted = inFull || !quantity.appearance().consoleHeading().isEmpty();
            // A quantity may be the objective under another name, as the used power is under least-power.
            if (isWanted
                    && quantity.observable() != Metric.OBJECTIVE
                    && !meansOf(line -> quantity).equals(objective)) {
                addMeans(quantity);
            }
        }
        if (inFull
                && meansOf(line -> MAX_MIN_DESIGNS).stream()
                        .anyMatch(share -> share.estimate().mean() > 0)) {
            addMeans(MAX_MIN_DESIGNS);
        }
        if (points.stream().anyMatch(point -> !summary.stopReason(point).equals("fixed"))) {
            addText("Realizations", "realizations", "", line -> Words.integer(count(line, "realizations")));
            addText("Stopped by", "stopped", "by", line -> summary.stopReason(line.point));
        }
        if (lines.stream().anyMatch(line -> count(line, "failed") > 0)) {
            addText("Failed rows", "failed", "rows", line -> Words.integer(count(line, "failed")));
        }
    }

    /** Returns the parameters in which the points differ. */
    public List<String> parameters() {
        return parameters;
    }

    /** Returns the headings of the settings, the scheme and the columns. */
    List<String> headings(UnaryOperator<String> titleOfParameter) {
        return Stream.of(
                        parameters.stream().map(titleOfParameter),
                        Stream.of("Scheme"),
                        columns.stream().map(TableColumn::title))
                .flatMap(part -> part)
                .toList();
    }

    public List<TableLine> lines() {
        return lines;
    }

    public List<TableColumn> columns() {
        return columns;
    }

    /** Says what the table leaves out, and explains each of its marks. */
    public List<String> notes() {
        return Stream.concat(notes.stream(), Caveats.ofMarks(shown).stream()).toList();
    }

    /** Objectives of different kinds share one column, and the next says which is which. */
    private void addObjective(List<Quantity> objectives) {
        if (objectives.size() == 1) {
            addMeans(objectives.get(0));
        } else if (addMeans("Objective", List.of("objective", ""), line -> Quantity.objectiveOf(line.point))) {
            addText(
                    "Which is",
                    "which is",
                    "",
                    line -> line.startsPoint
                            ? Quantity.objectiveOf(line.point).axis().title()
                            : "");
        }
    }

    private void addMeans(Quantity quantity) {
        addMeans(
                quantity.role() + quantity.axis().title(), quantity.appearance().consoleHeading(), line -> quantity);
    }

    /** Returns whether there was anything to add. */
    private boolean addMeans(String title, List<String> brief, Function<TableLine, Quantity> quantity) {
        List<StoredMean> means = meansOf(quantity);
        if (means.stream().allMatch(mean -> mean.estimate().count() == 0)) {
            return false;
        }
        List<TableCell> cells = IntStream.range(0, lines.size())
                .mapToObj(i -> TableCell.of(quantity.apply(lines.get(i)), means.get(i)))
                .toList();
        shown.addAll(means);
        columns.add(new TableColumn(title, brief, quantity.apply(lines.get(0)), cells));
        return true;
    }

    private void addText(String title, String first, String second, Function<TableLine, String> text) {
        columns.add(new TableColumn(
                title,
                List.of(first, second),
                null,
                lines.stream().map(text).map(TableCell::of).toList()));
    }

    private List<StoredMean> meansOf(Function<TableLine, Quantity> quantity) {
        return lines.stream()
                .map(line -> summary.mean(line.point, line.scheme, quantity.apply(line)))
                .toList();
    }

    private long count(TableLine line, String column) {
        return summary.count(line.point, line.scheme, column);
    }
}
