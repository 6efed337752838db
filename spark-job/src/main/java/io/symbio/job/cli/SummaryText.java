package io.symbio.job.cli;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.utility.Aim;
import io.symbio.job.metric.Appearance;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.OwnColumn;
import io.symbio.job.report.Caveats;
import io.symbio.job.report.MeansTable;
import io.symbio.job.report.Points;
import io.symbio.job.report.Quantity;
import io.symbio.job.report.Summary;
import io.symbio.job.report.TableCell;
import io.symbio.job.store.Table;
import io.symbio.job.study.Study;
import io.symbio.job.study.Sweep;
import io.symbio.job.summary.StoredMean;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The summary that {@code run} prints, of bounded length however large the study. */
final class SummaryText {
    private static final int MAX_SWEEPS = 12;
    private static final int MAX_ROWS_OF_A_SWEEP = 60;

    /** Sweeps whose tables have more rows than this together give way to a digest. */
    private static final int MAX_ROWS = 100;

    private static final int MAX_DIGEST_ROWS = 22;
    private static final int LONGEST_VALUE = 32;

    private final Study study;
    private final Summary summary;
    private final List<Sweep> sweeps;
    private final SortedSet<String> notes = new TreeSet<>();

    SummaryText(Study study, Table table) {
        this.study = study;
        summary = new Summary(study, table);
        sweeps = study.sweeps().stream().limit(MAX_SWEEPS).toList();
    }

    /** Returns the tables if they fit a screen or two, and otherwise the objective alone. */
    String render() {
        int rows = sweeps.stream().mapToInt(sweep -> shownOf(sweep).size()).sum()
                * study.schemes().size();
        return sweeps.size() == 1 || rows <= MAX_ROWS ? tables() : digest();
    }

    /** Returns a table for each sweep. */
    String tables() {
        return withNotes(
                sweeps.stream().map(this::table).toList(),
                "; ± spans the 95% interval. summary.parquet has every row and column.");
    }

    private String withNotes(List<String> parts, String remark) {
        String over = " over " + summary.realizations();
        if (sweeps.size() < study.sweeps().size()) {
            notes.add("Not shown: " + Words.count(study.sweeps().size() - sweeps.size(), "more sweep") + ".");
        }
        return String.join("\n\n", parts) + "\n\n"
                + String.join(
                        "\n",
                        Stream.concat(Stream.of("Means" + over + remark), notes.stream())
                                .toList());
    }

    private List<Point> shownOf(Sweep sweep) {
        return Points.spread(
                sweep.points(),
                Math.max(2, MAX_ROWS_OF_A_SWEEP / study.schemes().size()));
    }

    private String table(Sweep sweep) {
        List<Point> points = shownOf(sweep);
        MeansTable means = new MeansTable(summary, points, MAX_ROWS_OF_A_SWEEP, false);
        notes.addAll(means.notes());
        List<MeansTable.TableLine> lines = means.lines();
        TextTable table = new TextTable();
        for (int i = 0; i < means.parameters().size(); i++) {
            int place = i;
            table.addColumn(
                    true,
                    List.of(means.parameters().get(i), ""),
                    lines.stream()
                            .map(line -> line.startsPoint()
                                    ? shortened(line.settings().get(place), LONGEST_VALUE)
                                    : "")
                            .toList());
        }
        table.addColumn(
                false,
                List.of("scheme", ""),
                lines.stream().map(MeansTable.TableLine::scheme).toList());
        for (MeansTable.TableColumn column : means.columns()) {
            Quantity quantity = column.quantity();
            boolean withReach = quantity != null
                    && (column.equals(means.columns().get(0)) || quantity.observable() instanceof OwnColumn);
            table.addColumn(
                    true,
                    column.brief(),
                    aligned(column.cells(), cell -> number(cell, quantity, withReach), SummaryText::remark));
        }
        table.addColumn(
                false,
                List.of("point_id", ""),
                lines.stream()
                        .map(line -> line.startsPoint() ? line.pointId() : "")
                        .toList());
        return "Sweep " + sweep.name() + ": " + Words.count(sweep.points().size(), "point")
                + (points.size() < sweep.points().size() ? ", of which " + points.size() + " are shown" : "")
                + "\n" + table.render();
    }

    /** Gives a line to each point, or to some of each sweep, and a column to each scheme. Each objective has a block. */
    private String digest() {
        int most = MAX_DIGEST_ROWS;
        while (most > 2 && digestRows(most) > MAX_DIGEST_ROWS) {
            most--;
        }
        Map<Quantity, List<DigestLine>> blocks = new LinkedHashMap<>();
        for (Sweep sweep : sweeps) {
            for (Point point : Points.spread(sweep.points(), most)) {
                blocks.computeIfAbsent(Quantity.objectiveOf(point), objective -> new ArrayList<>())
                        .add(new DigestLine(sweep, point));
            }
        }
        List<String> parts = new ArrayList<>();
        blocks.forEach((objective, lines) -> parts.add(block(objective, lines)));
        boolean all = sweeps.stream().mapToInt(sweep -> sweep.points().size()).sum() == digestRows(most);
        return withNotes(
                parts,
                (all ? "" : ", at some of the points")
                        + ". In brackets, the share that meets the targets, if not all do.\n"
                        + "The report has every figure and interval. For the tables here: symbio report FOLDER --tables");
    }

    private record DigestLine(Sweep sweep, Point point) {}

    private int digestRows(int mostOfASweep) {
        return sweeps.stream()
                .mapToInt(sweep -> Math.min(mostOfASweep, sweep.points().size()))
                .sum();
    }

    private String block(Quantity objective, List<DigestLine> lines) {
        TextTable table = new TextTable();
        table.addColumn(
                false,
                List.of("sweep"),
                IntStream.range(0, lines.size())
                        .mapToObj(i -> i > 0 && lines.get(i - 1).sweep.equals(lines.get(i).sweep)
                                ? ""
                                : shortened(lines.get(i).sweep.name(), LONGEST_VALUE))
                        .toList());
        table.addColumn(
                false,
                List.of("point"),
                lines.stream()
                        .map(line -> shortened(Points.describe(line.point, line.sweep), 2 * LONGEST_VALUE))
                        .toList());
        Quantity met = Quantity.of(Metric.TARGETS_MET);
        for (String scheme : study.schemes()) {
            notes.addAll(Caveats.ofMarks(lines.stream()
                    .map(line -> summary.mean(line.point, scheme, objective))
                    .toList()));
            Function<DigestLine, TableCell> cell =
                    line -> TableCell.of(objective, summary.mean(line.point, scheme, objective));
            table.addColumn(
                    false, List.of(scheme), aligned(lines, line -> number(cell.apply(line), objective, false), line -> {
                        StoredMean share = summary.mean(line.point, scheme, met);
                        return remark(cell.apply(line))
                                + (share.estimate().mean() < 1
                                        ? " (" + TableCell.of(met, share).value() + "%)"
                                        : "");
                    }));
        }
        return objective.axis().title() + ", which is to be "
                + (Aim.of(lines.get(0).point).maximizes() ? "high" : "low") + "\n" + table.render();
    }

    /** Lines up the numbers on their right, and the remarks after them on their left. */
    private static <T> List<String> aligned(List<T> cells, Function<T, String> number, Function<T, String> remark) {
        int before = cells.stream().map(number).mapToInt(String::length).max().orElse(0);
        int after = cells.stream().map(remark).mapToInt(String::length).max().orElse(0);
        return cells.stream()
                .map(cell -> " ".repeat(before - number.apply(cell).length())
                        + number.apply(cell)
                        + remark.apply(cell)
                        + " ".repeat(after - remark.apply(cell).length()))
                .toList();
    }

    private static String number(TableCell cell, @Nullable Quantity quantity, boolean withReach) {
        String text = cell.value() + (withReach && !cell.reach().isEmpty() ? " ± " + cell.reach() : "");
        boolean isPercent = quantity != null
                && quantity.appearance().notation() == Appearance.Notation.PERCENT
                && cell.hasInterval();
        return text.replace('−', '-').replace('–', '-').replace("∞", "inf") + (isPercent ? "%" : "");
    }

    private static String remark(TableCell cell) {
        return cell.marks() + (cell.count().isEmpty() ? "" : " (n=" + cell.count() + ")");
    }

    private static String shortened(String text, int longest) {
        return text.length() > longest ? text.substring(0, longest - 3) + "..." : text;
    }
}
