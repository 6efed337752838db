package io.symbio.job.sweep;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.parameter.Reception;
import io.symbio.internal.trial.Outcome;
import io.symbio.internal.trial.Trial;
import io.symbio.job.error.RunFailedException;
import io.symbio.job.metric.Metric;
import io.symbio.job.scheme.OpenTrials;
import io.symbio.job.scheme.Remarks;
import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.store.Block;
import io.symbio.job.store.Folder;
import io.symbio.job.store.Identity;
import io.symbio.job.store.PointColumns;
import io.symbio.job.store.Table;
import io.symbio.job.store.parquet.TableWriter;
import io.symbio.job.study.PointId;
import io.symbio.job.study.Study;
import io.symbio.job.summary.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;

/**
 * Writes {@code convergence.parquet}. The study alone fixes the sample, and each scheme that traces its iterations runs
 * on it once more with its iterates scored, so the table does not depend on which run computed the rows.
 */
final class Convergence {
    private static final String SAMPLE = "symbio.sample";
    private static final int MOST_TRACES = 512;
    private static final int MOST_TRACES_A_POINT = 16;

    /** Scoring each iterate makes a realization about this much dearer. */
    private static final double TRACE_COST_FACTOR = 5;

    /** Cheaper samples are traced on the driver, which saves a Spark job. */
    private static final double DRIVER_SECONDS = 0.1;

    private Convergence() {}

    /** Replaces the table by a sample of these points, unless it holds that already. Returns the tasks' remarks. */
    static List<Remarks> write(
            Folder folder, Study study, List<Point> points, Identity identity, Workers workers, Configuration conf) {
        TrialInputs inputs = study.inputs();
        List<String> schemes = study.schemes().stream()
                .filter(name ->
                        Objects.requireNonNull(inputs.schemes().get(name)).tracesIterations())
                .toList();
        List<PendingBlock> sample = sample(schemes.isEmpty() ? List.of() : points, study.realizations(), schemes);
        Map<String, String> metadata = Map.of(SAMPLE, describe(sample, schemes, identity));
        if (isStored(folder, metadata)) {
            return List.of();
        }
        Workers chosen =
                sample.stream().mapToDouble(PendingBlock::cost).sum() < DRIVER_SECONDS ? Workers.inline(conf) : workers;
        List<TraceTask> tasks = TaskPlanner.plan(sample, chosen.parallelism(), work -> 1, 0).stream()
                .map(work -> new TraceTask(inputs.withoutMetrics(), work))
                .toList();
        Map<Integer, Traced> traces = new TreeMap<>();
        chosen.run(tasks, (result, task) -> traces.put(task, result));
        PointColumns pointColumns = PointColumns.of(study.points());
        folder.replace(Folder.CONVERGENCE, out -> {
            TableWriter<Trace.TraceStep> table = pointColumns.startTable(out, Trace.COLUMNS);
            for (Map.Entry<Integer, Traced> task : traces.entrySet()) {
                List<PendingBlock> work = tasks.get(task.getKey()).work;
                for (int i = 0; i < work.size(); i++) {
                    table.keys(pointColumns.keys(
                            work.get(i).block().pointId(), work.get(i).point()));
                    for (Trace trace : task.getValue().byBlock.get(i)) {
                        trace.addTo(table);
                    }
                }
            }
            table.finish(metadata);
        });
        return traces.values().stream().map(Traced::remarks).toList();
    }

    /** Takes the first realizations of each point or, in a very large grid, of evenly spaced points. */
    private static List<PendingBlock> sample(List<Point> points, long realizations, List<String> schemes) {
        int chosen = Math.min(points.size(), MOST_TRACES);
        List<PendingBlock> sample = new ArrayList<>();
        for (long i = 0; i < chosen; i++) {
            Point point = points.get((int) (i * points.size() / chosen));
            long traces = Math.min(realizations, Math.min(MOST_TRACES_A_POINT, MOST_TRACES / chosen));
            sample.add(new PendingBlock(
                    point,
                    new Block(PointId.of(point), schemes, 0, traces),
                    TRACE_COST_FACTOR * Trial.cost(withoutSymbols(point), schemes)));
        }
        return sample;
    }

    /** Names the sample and what each scheme depends on, so that a corrected or changed one is traced again. */
    private static String describe(List<PendingBlock> sample, List<String> schemes, Identity identity) {
        StringJoiner lines = new StringJoiner("\n");
        schemes.forEach(name -> lines.add(name + " " + identity.stampOf(name, Metric.UTILITY_VALUE.column())));
        lines.add("first realizations of");
        sample.forEach(
                work -> lines.add(work.block().pointId() + " " + work.block().to()));
        return lines.toString();
    }

    private static boolean isStored(Folder folder, Map<String, String> metadata) {
        try {
            return folder.exists(Folder.CONVERGENCE)
                    && Table.metadata(folder, Folder.CONVERGENCE).entrySet().containsAll(metadata.entrySet());
        } catch (RunFailedException damaged) {
            return false;
        }
    }

    /** The symbol-level simulation is slow, and has no bearing on the design. */
    private static Point withoutSymbols(Point point) {
        return point.with(Map.of(Reception.SYMBOL_SIMULATION.name(), Reception.SYMBOL_SIMULATION.defaultValue()));
    }

    private record Traced(List<List<Trace>> byBlock, Remarks remarks) implements Serializable {}

    private record TraceTask(TrialInputs inputs, List<PendingBlock> work) implements Workers.Task<Traced> {
        @Override
        public Traced run(Configuration conf) {
            try (OpenTrials trials = inputs.open(conf)) {
                return new Traced(work.stream().map(part -> trace(trials, part)).toList(), trials.remarks());
            }
        }

        private static List<Trace> trace(OpenTrials trials, PendingBlock part) {
            Trial trial =
                    trials.trial(withoutSymbols(part.point()), part.block().schemes());
            int tags = part.point().get(Radio.TAGS);
            List<Trace> traces = new ArrayList<>();
            trial.run(part.block().from(), part.block().to(), true, (outcomes, realization) -> {
                for (Outcome outcome : outcomes) {
                    traces.add(new Trace(outcome.scheme(), realization, tags, outcome.convergence()));
                }
            });
            return traces;
        }
    }
}
