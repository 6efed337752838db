package io.symbio.job.question;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The stages that a first run chose for a tail. Every later run keeps them, so it is unbiased and independent of the
 * others. With no stages, a run is plain sampling.
 *
 * @param plainVariance roughly the variance of one plain realization, over the square of the hardest answer
 * @param floor a level whose score is not above this was too rare for the first run; −∞ if none was. For a mean that
 *     was, it is 0.
 * @param plateau the metric's value where the first run could get no further; NaN if it could
 * @param rarest the probability at which the first run ended
 * @param evaluations of the first run
 */
public record TailPlan(
        List<Stage> stages, double plainVariance, double floor, double plateau, double rarest, long evaluations)
        implements Serializable {
    /**
     * Keeps the realizations whose score is below the threshold, and moves them by steps of about this size.
     *
     * @param keepsIndexes whether most moves keep a realization's index. Copies then share one, which splits batches.
     */
    public record Stage(double threshold, double step, boolean keepsIndexes) implements Serializable {}

    /** Returns the evaluations of a run through so many stages. */
    public static long cost(int stages) {
        return Population.SIZE * (1L + (long) Population.MOVES * stages);
    }

    TailPlan withoutStages() {
        return new TailPlan(List.of(), plainVariance, floor, plateau, rarest, evaluations);
    }

    /**
     * Makes one run. The realizations that each stage leaves behind, weighted by the stage's probability, are a sample of
     * the whole distribution.
     *
     * @param run counted from 1
     */
    public TailRun run(Tail tail, Sampler sampler, long seed, long run) {
        Population population = new Population(sampler, tail::score, seed, run);
        double[] estimates = new double[tail.levels().size()];
        for (Stage stage : stages) {
            for (int i = 0; i < estimates.length; i++) {
                estimates[i] += population.meanOutside(stage.threshold, tail.term(i));
            }
            if (!population.keepBelow(stage.threshold)) {
                break;
            }
            for (int move = 0; move < Population.MOVES; move++) {
                population.move(move, stage);
            }
        }
        for (int i = 0; i < estimates.length; i++) {
            estimates[i] += population.mean(tail.term(i));
        }
        return new TailRun(estimates, population.evaluations());
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(stages.size());
        for (Stage stage : stages) {
            out.writeDouble(stage.threshold);
            out.writeDouble(stage.step);
            out.writeBoolean(stage.keepsIndexes);
        }
        out.writeDouble(plainVariance);
        out.writeDouble(floor);
        out.writeDouble(plateau);
        out.writeDouble(rarest);
        out.writeLong(evaluations);
    }

    public static TailPlan read(DataInput in) throws IOException {
        List<Stage> stages = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            stages.add(new Stage(in.readDouble(), in.readDouble(), in.readBoolean()));
        }
        return new TailPlan(
                List.copyOf(stages), in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble(), in.readLong());
    }
}
