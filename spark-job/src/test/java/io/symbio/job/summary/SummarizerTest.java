package io.symbio.job.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.symbio.api.Metrics;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Certificate;
import io.symbio.internal.trial.Outcome;
import io.symbio.job.metric.DerivedMetric;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.Observable;
import io.symbio.job.scheme.Remarks;
import io.symbio.job.store.Block;
import io.symbio.job.store.Claim;
import io.symbio.job.store.Draft;
import io.symbio.job.store.Folder;
import io.symbio.job.store.Identity;
import io.symbio.job.store.RowSchema;
import io.symbio.job.store.RowStore;
import io.symbio.job.store.RowWriter;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses made-up rows, enough of them to need several row groups and several scans. */
class SummarizerTest {
    private static final Configuration CONF = new Configuration(false);
    private static final List<String> SCHEMES = List.of("bspd", "exact");
    private static final int LARGE = 40_001;

    /** Many workers, whose tasks end in reverse order and send their results as Spark would. */
    private static final class Cluster implements Workers {
        final List<Integer> tasksOfJobs = new ArrayList<>();
        private final int cores;

        Cluster(int cores) {
            this.cores = cores;
        }

        @Override
        public int parallelism() {
            return cores;
        }

        @Override
        @SuppressWarnings("unchecked")
        public <R> void run(List<? extends Task<R>> tasks, ObjIntConsumer<R> sink) {
            tasksOfJobs.add(tasks.size());
            for (int i = tasks.size() - 1; i >= 0; i--) {
                R result = SerializationUtils.roundtrip(tasks.get(i)).run(CONF);
                sink.accept((R) SerializationUtils.roundtrip((Serializable) result), i);
            }
        }
    }

    private record Made(double primarySinr, double primaryRate, double worstTagBer, boolean targetsMet)
            implements Metrics {
        static Made of(String scheme, long realization) {
            SplittableRandom random = new SplittableRandom(31 * realization + scheme.length());
            return new Made(
                    1e200 * random.nextDouble(),
                    10 + random.nextDouble(),
                    1e-290 * Math.exp(-30 * random.nextDouble()),
                    random.nextBoolean());
        }

        @Override
        public double[] tagSinr() {
            return new double[] {1};
        }

        @Override
        public double worstTagSinr() {
            return 1;
        }

        @Override
        public double[] tagBer() {
            return new double[] {worstTagBer};
        }

        @Override
        public double utilityValue() {
            return targetsMet ? primaryRate - 10.5 : Double.NEGATIVE_INFINITY;
        }
    }

    @TempDir
    Path dir;

    @Test
    void theLayoutOfFilesAndTasksChangesNoBit() {
        List<Block> wanted = List.of(new Block("large", SCHEMES, 0, LARGE), new Block("small", SCHEMES, 0, 3));
        List<PointSummary> plain = summarize("plain", Workers.inline(CONF), 1L << 60, wanted, wanted);
        List<PointSummary> scattered = summarize(
                "scattered",
                new Cluster(4),
                1,
                wanted,
                List.of(
                        new Block("small", List.of("exact", "saa", "bspd"), 0, 9),
                        new Block("large", List.of("exact"), 777, LARGE + 5),
                        new Block("large", List.of("bspd", "saa"), 777, LARGE),
                        new Block("large", List.of("exact", "bspd"), 0, 777)));

        assertThat(everything(scattered)).isEqualTo(everything(plain));

        double[] bers = LongStream.range(0, LARGE)
                .mapToDouble(i -> Made.of("bspd", i).worstTagBer())
                .sorted()
                .toArray();
        PointSummary.Description ber = plain.get(0).description(0, Metric.WORST_TAG_BER);
        assertThat(new double[] {ber.p05(), ber.p50(), ber.p95()})
                .containsExactly(bers[2000], bers[20_000], bers[38_000]);
        // The standard deviations of exp(−30 U) and of U are √(1/60 − 1/900) and √(1/12).
        double perDeviation = 2 * 1.96 / Math.sqrt(LARGE);
        assertThat(ber.estimate().width())
                .isCloseTo(1e-290 * perDeviation * Math.sqrt(1 / 60.0 - 1 / 900.0), withinPercentage(5));
        assertThat(plain.get(0).description(0, Metric.PRIMARY_SINR).estimate().width())
                .isCloseTo(1e200 * perDeviation * Math.sqrt(1 / 12.0), withinPercentage(2));
    }

    @Test
    void theJobsDoNotGrowWithThePointsAndEachFillsTheCluster() {
        for (int points : new int[] {2, 12}) {
            List<Block> blocks = IntStream.range(0, points)
                    .mapToObj(point -> new Block("p" + point, SCHEMES, 0, 1200))
                    .toList();
            Cluster cluster = new Cluster(48);

            assertThat(summarize("grid-" + points, cluster, 1, blocks, blocks))
                    .hasSize(points)
                    .doesNotContainNull();
            assertThat(cluster.tasksOfJobs)
                    .hasSizeBetween(1, 2)
                    .allSatisfy(tasks -> assertThat(tasks).isBetween(48, 96));
        }
    }

    @Test
    void aChannelIsFeasibleIfAnySchemeMetItsTargets() {
        List<Block> blocks = List.of(new Block("point", SCHEMES, 0, 400));
        long unmet = LongStream.range(0, 400)
                .filter(i ->
                        SCHEMES.stream().noneMatch(scheme -> Made.of(scheme, i).targetsMet()))
                .count();

        PointSummary summary = summarize("point", Workers.inline(CONF), 1L << 60, blocks, blocks)
                .get(0);

        assertThat(summary.description(1, DerivedMetric.FEASIBILITY_UNKNOWN)
                        .estimate()
                        .mean())
                .isEqualTo(unmet / 400.0)
                .isLessThan(0.7
                        * (1
                                - summary.description(1, Metric.TARGETS_MET)
                                        .estimate()
                                        .mean()));
    }

    private static List<Object> everything(List<PointSummary> summaries) {
        List<Object> all = new ArrayList<>();
        for (PointSummary summary : summaries) {
            for (Observable one : Observable.all()) {
                all.addAll(List.of(summary.description(0, one), summary.description(1, one)));
            }
            IntStream.range(0, SummaryRequest.everything(List.of()).paired().size())
                    .forEach(i -> all.add(summary.difference(i)));
        }
        return all;
    }

    private List<PointSummary> summarize(
            String name, Workers workers, long driverRows, List<Block> wanted, List<Block> blocks) {
        Folder folder =
                Folder.at(new org.apache.hadoop.fs.Path(dir.resolve(name).toUri()), CONF);
        try (Claim claim = Claim.take(folder, note -> {})) {
            RowStore store = RowStore.open(folder, note -> {});
            for (Block block : blocks) {
                Draft draft = RowWriter.draft(
                        folder,
                        claim.drafts(),
                        store.reserve(1),
                        new Identity(1, 1, "", Map.of(), Map.of(), Map.of()),
                        RowSchema.of(List.of(), false, List.of()),
                        writer -> {
                            write(writer, block);
                            return Remarks.NONE;
                        });
                store.commit(draft);
            }
        }
        RowStore reopened = RowStore.open(folder, note -> {});
        List<Sample> samples = wanted.stream()
                .map(block -> new Sample(Point.of(Map.of()), reopened.rowsOf(block.pointId()), SCHEMES, 0, block.to()))
                .toList();
        List<PointSummary> summaries = new ArrayList<>();
        new Summarizer(folder.root(), CONF, workers, driverRows)
                .summarize(samples, SummaryRequest.everything(List.of()), (summary, index) -> summaries.add(summary));
        return summaries;
    }

    private static void write(RowWriter writer, Block block) {
        writer.start(block, Point.of(Map.of()));
        LongStream.range(block.from(), block.to())
                .forEach(i -> writer.add(
                        block.schemes().stream()
                                .map(scheme -> outcome(scheme, i))
                                .toList(),
                        i));
    }

    private static Outcome outcome(String scheme, long realization) {
        Made metrics = Made.of(scheme, realization);
        Certificate certificate = scheme.equals("exact")
                ? new Certificate(
                        1e200 + metrics.primarySinr(),
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        metrics.targetsMet() ? Certificate.Feasibility.FEASIBLE : Certificate.Feasibility.UNKNOWN)
                : null;
        return new Outcome(scheme, Outcome.Status.OK, "", null, metrics, certificate, null, List.of(), false, 0);
    }
}
