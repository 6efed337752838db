package io.symbio.job.summary;

import io.symbio.internal.parameter.Point;
import io.symbio.job.metric.Observable;
import io.symbio.job.metric.OwnColumn;
import io.symbio.job.metric.Scope;
import io.symbio.job.metric.ValueKind;
import io.symbio.job.statistics.MeanEstimate;
import io.symbio.job.store.Folder;
import io.symbio.job.store.PointColumns;
import io.symbio.job.store.parquet.Column;
import io.symbio.job.store.parquet.ColumnSource;
import io.symbio.job.store.parquet.TableWriter;
import io.symbio.job.study.Study;
import io.symbio.job.summary.PointSummary.Description;
import io.symbio.job.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes {@code summary.parquet} and {@code paired.parquet}. */
public final class SummaryTables {
    /** A point whose rows are all stored, and why it has no more of them. */
    public record Finished(Point point, Sample sample, String stopReason) {}

    private record SummaryLine(Finished point, int scheme, PointSummary statistics) {
        long realizations() {
            return point.sample.realizations();
        }
    }

    /** The mean of {@code scheme} − {@code versus}, over the realizations where both have a value. */
    private record PairedLine(
            String scheme, String versus, Observable metric, long realizations, MeanEstimate estimate) {}

    /** The key, in the summary's footer, of {@link #stoppingOf} the study that ran. */
    public static final String STOPPING = "symbio.stopping";

    private static final List<ColumnSource<PairedLine>> PAIRED = pairedColumns();

    private SummaryTables() {}

    /** Returns the columns of both tables that follow the point's, in a study with no metrics of its own. */
    public static List<String> columnNames() {
        return Stream.concat(summaryColumns(Observable.all()).stream(), PAIRED.stream())
                .map(source -> source.column().name())
                .toList();
    }

    /** Says when a study's points stop. */
    public static String stoppingOf(Study study) {
        String first = "after " + Words.count(study.realizations(), "realization");
        return study.stopping()
                .map(rule ->
                        "when " + rule.describe() + ", " + first + " and by " + Words.integer(rule.maxRealizations()))
                .orElse(first);
    }

    /** Replaces both tables. {@code beforeReplacing} runs once they are written, and may throw to prevent it. */
    public static void write(
            Folder folder,
            Summarizer summarizer,
            Study study,
            List<OwnColumn> own,
            List<Finished> points,
            Runnable beforeReplacing) {
        SummaryRequest request = SummaryRequest.everything(own);
        PointColumns pointColumns =
                PointColumns.of(points.stream().map(Finished::point).toList());
        List<Sample> samples = points.stream().map(Finished::sample).toList();
        folder.replace(Folder.SUMMARY, summaryOut -> {
            TableWriter<SummaryLine> summary =
                    pointColumns.startTable(summaryOut, summaryColumns(request.observables()));
            folder.replace(Folder.PAIRED, pairedOut -> {
                TableWriter<PairedLine> paired = pointColumns.startTable(pairedOut, PAIRED);
                summarizer.summarize(samples, request, (statistics, index) -> {
                    Finished point = points.get(index);
                    List<@Nullable Object> keys =
                            pointColumns.keys(point.sample().stored().pointId(), point.point());
                    try {
                        summary.keys(keys);
                        paired.keys(keys);
                        add(point, statistics, request.paired(), summary, paired);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
                summary.finish(Map.of(STOPPING, stoppingOf(study)));
                paired.finish(Map.of());
                beforeReplacing.run();
            });
        });
    }

    private static void add(
            Finished point,
            PointSummary statistics,
            List<Observable> compared,
            TableWriter<SummaryLine> summary,
            TableWriter<PairedLine> paired)
            throws IOException {
        List<String> schemes = point.sample().schemes();
        long realizations = point.sample().realizations();
        int difference = 0;
        for (int i = 0; i < schemes.size(); i++) {
            summary.add(new SummaryLine(point, i, statistics));
            for (String versus : schemes.subList(i + 1, schemes.size())) {
                for (Observable one : compared) {
                    paired.add(new PairedLine(
                            schemes.get(i), versus, one, realizations, statistics.difference(difference++)));
                }
            }
        }
    }

    private static List<ColumnSource<SummaryLine>> summaryColumns(List<Observable> observables) {
        List<ColumnSource<SummaryLine>> columns = new ArrayList<>();
        columns.add(
                ColumnSource.text("scheme", line -> line.point.sample.schemes().get(line.scheme)));
        columns.add(ColumnSource.count("realizations", line -> (double) line.realizations()));
        columns.add(ColumnSource.text("stop_reason", line -> line.point.stopReason));
        observables.forEach(one -> columns.addAll(columnsOf(one)));
        return List.copyOf(columns);
    }

    private static List<ColumnSource<SummaryLine>> columnsOf(Observable one) {
        Function<SummaryLine, Description> of = line -> line.statistics.description(line.scheme, one);
        String name = one.column();
        Function<SummaryLine, MeanEstimate> estimate = of.andThen(Description::estimate);
        if (one.kind() == ValueKind.TOTAL) {
            return List.of(ColumnSource.count(name, line -> of.apply(line).total()));
        }
        if (one.kind() == ValueKind.FLAG) {
            return interval(name, "_share", estimate);
        }
        List<ColumnSource<SummaryLine>> columns = interval(name, "_mean", estimate);
        columns.add(ColumnSource.number(name + "_p05", line -> of.apply(line).p05()));
        columns.add(ColumnSource.number(name + "_p50", line -> of.apply(line).p50()));
        columns.add(ColumnSource.number(name + "_p95", line -> of.apply(line).p95()));
        columns.add(ColumnSource.count(
                name + "_count", line -> (double) estimate.apply(line).count()));
        columns.add(withheld(name, estimate, SummaryLine::realizations));
        if (one.declaration().optimizedIn() != Scope.NOWHERE) {
            columns.add(flag(
                    name + StoredMean.MISSES_TARGETS,
                    line -> line.statistics.missesTargets(line.scheme, one, line.point.point)));
        }
        return columns;
    }

    private static List<ColumnSource<PairedLine>> pairedColumns() {
        List<ColumnSource<PairedLine>> columns = new ArrayList<>();
        columns.add(ColumnSource.text("scheme", PairedLine::scheme));
        columns.add(ColumnSource.text("versus", PairedLine::versus));
        columns.add(ColumnSource.text("metric", line -> line.metric.column()));
        columns.add(ColumnSource.count("pairs", line -> (double) line.estimate.count()));
        columns.addAll(interval("difference", "_mean", PairedLine::estimate));
        columns.add(withheld("difference", PairedLine::estimate, PairedLine::realizations));
        return List.copyOf(columns);
    }

    private static <T> List<ColumnSource<T>> interval(String name, String centre, Function<T, MeanEstimate> estimate) {
        List<ColumnSource<T>> columns = new ArrayList<>();
        columns.add(
                ColumnSource.number(name + centre, line -> estimate.apply(line).mean()));
        columns.add(ColumnSource.number(
                name + "_ci_low", line -> estimate.apply(line).low()));
        columns.add(ColumnSource.number(
                name + "_ci_high", line -> estimate.apply(line).high()));
        columns.add(flag(name + "_ci_reliable", line -> estimate.apply(line).reliable()));
        return columns;
    }

    private static <T> ColumnSource<T> withheld(
            String name, Function<T, MeanEstimate> estimate, ToLongFunction<T> realizations) {
        return flag(
                name + "_withheld",
                line -> MeanEstimate.isWithheld(estimate.apply(line).count(), realizations.applyAsLong(line)));
    }

    /** A flag is never null, since pandas would then read its column as objects, which do not work as a mask. */
    private static <T> ColumnSource<T> flag(String name, Predicate<T> value) {
        return ColumnSource.number(name, Column.Type.BOOLEAN, line -> value.test(line) ? 1 : 0);
    }
}
