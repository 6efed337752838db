package io.symbio.job.question;

import io.symbio.job.statistics.BinomialInterval;
import io.symbio.job.statistics.MeanEstimate;
import io.symbio.job.statistics.Moments;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Adds runs of a plan until each level's interval is narrow and reliable. It decides only at fixed counts of runs, so a
 * narrower width continues where a wider one stopped.
 */
public final class TailSearch {
    /** Fewer runs say too little of their own spread and skew. */
    private static final int LEAST_RUNS = 24;

    /** What each stage adds to a run's relative variance, as measured on fading links. */
    private static final double VARIANCE_A_STAGE = 0.02;

    /** A level that the first run could not reach is given up after so many evaluations without a hit. */
    private static final long PATIENCE = 100_000;

    /** In lower case with hyphens, these are the values of {@code stop_reason}. */
    public enum StopReason {
        PRECISION,
        CAP,
        /** The first run got stuck on one value, and no realization was on the level's other side. */
        CONSTANT,
        TOO_RARE
    }

    private final Tail tail;
    private final TailPlan plan;
    private final double relativeWidth;
    private final long mostRuns;
    private final List<Moments> estimates = new ArrayList<>();
    private long runs;
    private long evaluations;

    /**
     * Drops the stages if plain sampling is cheaper.
     *
     * @param cap on the evaluations, with the first run's
     */
    public TailSearch(Tail tail, TailPlan staged, double relativeWidth, long cap) {
        this.tail = tail;
        double plainCost = staged.plainVariance() / allowedVariance(relativeWidth);
        plan = plainCost < expectedCost(staged.stages().size(), relativeWidth) ? staged.withoutStages() : staged;
        this.relativeWidth = relativeWidth;
        mostRuns = (cap - plan.evaluations()) / TailPlan.cost(plan.stages().size());
        evaluations = plan.evaluations();
        tail.levels().forEach(level -> estimates.add(new Moments()));
    }

    /** Returns roughly the evaluations that runs through so many stages need, after the first. */
    public static double expectedCost(int stages, double relativeWidth) {
        double runs = VARIANCE_A_STAGE * stages / allowedVariance(relativeWidth);
        return Math.max(LEAST_RUNS, runs) * (double) TailPlan.cost(stages);
    }

    private static double allowedVariance(double relativeWidth) {
        double error = relativeWidth / (2 * BinomialInterval.Z);
        return error * error;
    }

    /** Returns the runs to add next, by their numbers. None are left when the search has ended. */
    public List<Long> wanted() {
        boolean open = IntStream.range(0, estimates.size()).anyMatch(place -> stopReason(place) == StopReason.CAP);
        long end = open ? Math.min(mostRuns, Math.max(LEAST_RUNS, runs + runs / 3)) : runs;
        return LongStream.rangeClosed(runs + 1, end).boxed().toList();
    }

    public void add(TailRun run) {
        runs++;
        evaluations += run.evaluations();
        for (int place = 0; place < estimates.size(); place++) {
            estimates.get(place).add(run.estimates()[place]);
        }
    }

    public TailPlan plan() {
        return plan;
    }

    public long evaluations() {
        return evaluations;
    }

    /** Returns the estimate for the level at this place, whose count is that of the runs. */
    public MeanEstimate estimate(int place) {
        if (runs == 0 || isTooRare(place)) {
            return MeanEstimate.NONE;
        }
        Moments values = estimates.get(place);
        if (isCounted(place)) {
            double trials = (double) runs * Population.SIZE;
            double hits = Math.rint(values.sum() * Population.SIZE);
            BinomialInterval interval = BinomialInterval.clopperPearson(hits, trials);
            return new MeanEstimate(runs, hits / trials, interval.low(), interval.high(), true);
        }
        MeanEstimate estimate = tail.isMean()
                ? MeanEstimate.ofValues(values, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                : MeanEstimate.ofValues(values, 0, 1);
        if (values.sumOfSizes() == 0) {
            // Runs that all saw nothing have no spread, which is not to say that the estimate is exact.
            return new MeanEstimate(runs, 0, Double.NaN, Double.NaN, false);
        }
        double low = values.sum() == values.sumOfSizes() ? Math.max(0, estimate.low()) : estimate.low();
        return new MeanEstimate(runs, estimate.mean(), low, estimate.high(), estimate.reliable() && runs >= LEAST_RUNS);
    }

    /** Returns why the level at this place needs no more runs; {@code CAP} if it does. */
    public StopReason stopReason(int place) {
        MeanEstimate estimate = estimate(place);
        boolean patient = evaluations < PATIENCE && runs < mostRuns;
        if (isTooRare(place)) {
            return patient && !tail.isMean() ? StopReason.CAP : StopReason.TOO_RARE;
        }
        if (!Double.isNaN(plan.plateau()) && (estimate.mean() == 0 || (estimate.mean() == 1 && !tail.isMean()))) {
            return patient ? StopReason.CAP : StopReason.CONSTANT;
        }
        boolean precise = estimate.reliable() && estimate.width() <= relativeWidth * Math.abs(estimate.mean());
        return precise ? StopReason.PRECISION : StopReason.CAP;
    }

    /** Later runs may yet meet a level that the first one found no way to. */
    private boolean isTooRare(int place) {
        return tail.isMean()
                ? plan.floor() == 0
                : tail.score(tail.levels().get(place)) <= plan.floor()
                        && estimates.get(place).sumOfSizes() == 0;
    }

    /** A level short of the first stage is counted among the plain draws, which are independent. */
    private boolean isCounted(int place) {
        return !tail.isMean()
                && (plan.stages().isEmpty()
                        || tail.score(tail.levels().get(place))
                                >= plan.stages().get(0).threshold());
    }
}
