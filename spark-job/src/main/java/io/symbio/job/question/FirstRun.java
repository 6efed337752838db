package io.symbio.job.question;

import io.symbio.job.question.TailPlan.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Explores a tail to choose its stages. They adapt to this run's own draws, so its estimates are biased and not used. */
public final class FirstRun {
    /** Each stage keeps a fifth. So this many reach 1.6e-10, which leaves room beyond a probability of 1e-8. */
    private static final int MOST_STAGES = 14;

    /** A mean BER of 1e-10 is carried by still rarer realizations. */
    private static final int MOST_STAGES_OF_A_MEAN = 20;

    private static final int KEPT = Population.SIZE / 5;

    /** A level needs no further stage once this many realizations are beyond it. */
    private static final int ENOUGH_HITS = Population.SIZE / 10;

    /** A mean needs no further stage once those that it would keep carry less than this share. */
    private static final double NEGLIGIBLE_SHARE = 0.05;

    /**
     * A plain mean is taken to need this many times the realizations that would make it narrow. With fewer it has often
     * missed the values that carry it, and looks reliable though it is too low.
     */
    private static final double SKEW_ALLOWANCE = 30;

    private static final double ACCEPTANCE = 0.45;
    private static final double FIRST_STEP = 0.6;

    /**
     * Values that agree to this relative size count as one, unless the level is about as near. An optimizer holds an
     * SINR at its target only so well, and to follow that noise leads nowhere.
     */
    private static final double NOISE = 1e-3;

    /** A level is near if it is within this many times their spread. */
    private static final double NEAR = 100;

    private final Tail tail;
    private final Population population;
    private final int mostStages;
    private final List<Stage> stages = new ArrayList<>();
    private final boolean keepsIndexes;
    private double plateau = Double.NaN;

    private FirstRun(Tail tail, Sampler sampler, long seed, int mostStages) {
        this.tail = tail;
        this.mostStages = mostStages;
        population = new Population(sampler, tail::score, seed, 0);
        keepsIndexes = population.dependsOnIndexes();
        // A constant shows even where no stage is needed.
        isFlat(
                population.sortedScores(),
                Population.SIZE - 1,
                tail.score(tail.levels().get(0)));
    }

    /** Returns the most stages that a tail may have, so that a cap on its evaluations pays for at least three runs. */
    public static int mostStages(Tail tail, long cap) {
        int stages = tail.isMean() ? MOST_STAGES_OF_A_MEAN : MOST_STAGES;
        while (stages > 0 && 3 * TailPlan.cost(stages) > cap) {
            stages--;
        }
        return stages;
    }

    public static TailPlan plan(Tail tail, Sampler sampler, long seed, int mostStages) {
        FirstRun run = new FirstRun(tail, sampler, seed, mostStages);
        return tail.isMean() ? run.planMean() : run.planLevels();
    }

    /** Goes from the likeliest level to the rarest. */
    private TailPlan planLevels() {
        double[] limits =
                tail.levels().stream().mapToDouble(tail::score).sorted().toArray();
        int needed = 0;
        double plainVariance = 0;
        for (int i = limits.length - 1; i >= 0; i--) {
            double limit = limits[i];
            while (hits(limit) < ENOUGH_HITS) {
                if (!descend(limit)) {
                    return isStuck()
                            ? plan(stages.size(), 1 / population.probability(), Double.NEGATIVE_INFINITY)
                            : plan(needed, plainVariance, limit);
                }
            }
            needed = stages.size();
            plainVariance = Population.SIZE / (population.probability() * hits(limit));
        }
        return plan(needed, plainVariance, Double.NEGATIVE_INFINITY);
    }

    private TailPlan planMean() {
        DoubleUnaryOperator size = tail.term(0).andThen(Math::abs);
        double leftBehind = 0;
        double squares = 0;
        while (true) {
            double threshold = population.sortedScores()[KEPT];
            double outside = population.meanOutside(threshold, size);
            double total = leftBehind + population.mean(size);
            double meanSquare = squares + population.mean(value -> value * value);
            double plainVariance =
                    meanSquare == 0 ? Double.POSITIVE_INFINITY : SKEW_ALLOWANCE * meanSquare / total / total;
            if (total > 0 && total - leftBehind - outside <= NEGLIGIBLE_SHARE * total) {
                return plan(stages.size(), plainVariance, Double.NEGATIVE_INFINITY);
            }
            leftBehind += outside;
            squares += population.meanOutside(threshold, value -> value * value);
            if (!descend(Double.NaN)) {
                // Where the cap cuts the stages short, the runs are too few to pass as reliable.
                boolean tooRare = stages.size() == MOST_STAGES_OF_A_MEAN;
                return plan(stages.size(), plainVariance, tooRare ? 0 : Double.NEGATIVE_INFINITY);
            }
        }
    }

    private int hits(double limit) {
        return (int) Arrays.stream(population.sortedScores())
                .filter(score -> score < limit)
                .count();
    }

    /** Adds a stage, unless there are enough or no realization is ahead of the rest. */
    private boolean descend(double limit) {
        double[] scores = population.sortedScores();
        if (isFlat(scores, KEPT, limit) || stages.size() == mostStages) {
            return false;
        }
        double threshold = scores[KEPT];
        population.keepBelow(threshold);
        double step =
                stages.isEmpty() ? FIRST_STEP : stages.get(stages.size() - 1).step();
        for (int move = 0; move < Population.MOVES; move++) {
            double accepted = population.move(move, new Stage(threshold, step, keepsIndexes));
            if (!Population.renews(move)) {
                step = Math.min(1, step * StrictMath.exp(2 * (accepted - ACCEPTANCE)));
            }
        }
        stages.add(new Stage(threshold, step, keepsIndexes));
        return true;
    }

    /**
     * Returns whether the lowest scores, up to this place, are all one; and if so notes their value.
     *
     * @param limit the score of the level; NaN for a mean
     */
    private boolean isFlat(double[] scores, int place, double limit) {
        double spread = scores[place] - scores[0];
        boolean levelIsNear = Math.abs(scores[0] - limit) < NEAR * spread;
        boolean flat = scores[0] == scores[place] || (spread < NOISE * Math.abs(scores[place]) && !levelIsNear);
        if (flat) {
            plateau = (tail.side() == Tail.TailSide.BELOW ? scores[0] : -scores[0]) + 0.0;
        }
        return flat;
    }

    private boolean isStuck() {
        return !Double.isNaN(plateau);
    }

    private TailPlan plan(int needed, double plainVariance, double floor) {
        return new TailPlan(
                List.copyOf(stages.subList(0, needed)),
                plainVariance,
                floor,
                plateau,
                population.probability(),
                population.evaluations());
    }
}
