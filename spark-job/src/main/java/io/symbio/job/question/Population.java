package io.symbio.job.question;

import io.symbio.internal.random.Stream;
import io.symbio.job.question.TailPlan.Stage;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The realizations of one run of subset simulation (Au and Beck, 2001). They start as plain draws, and each stage takes
 * them further into the tail, where the score is low.
 */
final class Population {
    static final int SIZE = 250;

    /** With fewer moves the copies stay alike, and deep tails come out too low with intervals that do not show it. */
    static final int MOVES = 8;

    /** Each run has this many realization indexes to itself. */
    private static final long INDEXES_A_RUN = 1 << 16;

    /**
     * Each proposal scales its step by e to the power of this times a normal. No one step suits every part of a tail such
     * as a product's, where one factor may be tiny or both small.
     */
    private static final double STEP_SPREAD = 1.4;

    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Particle(long index, double[] z, double value, double score) {}

    private final Sampler sampler;
    private final DoubleUnaryOperator scoring;
    private final UniformRandomProvider random;
    private final ZigguratSampler normal;
    private final Particle[] particles;
    private long nextIndex;
    private long evaluations;
    private double probability = 1;

    /** Draws plain realizations. Every point and scheme has the same draws in the same run. */
    Population(Sampler sampler, DoubleUnaryOperator scoring, long seed, long run) {
        this.sampler = sampler;
        this.scoring = scoring;
        random = Stream.TAIL.open(seed, run, 0);
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        nextIndex = run * INDEXES_A_RUN;
        long[] indexes = new long[SIZE];
        double[][] z = new double[SIZE][sampler.normals()];
        for (int i = 0; i < SIZE; i++) {
            indexes[i] = nextIndex++;
            Arrays.setAll(z[i], j -> normal.sample());
        }
        particles = evaluate(indexes, z);
    }

    /** Returns the estimated probability of the part of the tail that the particles are in. */
    double probability() {
        return probability;
    }

    long evaluations() {
        return evaluations;
    }

    double[] sortedScores() {
        return Arrays.stream(particles).mapToDouble(Particle::score).sorted().toArray();
    }

    /** Returns whether anything random beside the channel shows in the metric. */
    boolean dependsOnIndexes() {
        long[] others = LongStream.range(nextIndex, nextIndex + SIZE).toArray();
        nextIndex += SIZE;
        Particle[] again =
                evaluate(others, Arrays.stream(particles).map(Particle::z).toArray(double[][]::new));
        return IntStream.range(0, SIZE).anyMatch(i -> again[i].value != particles[i].value);
    }

    /** Returns what the particles add to the mean of a function of the metric. */
    double mean(DoubleUnaryOperator term) {
        return meanOutside(Double.NaN, term);
    }

    /** Like {@link #mean}, for only those whom {@link #keepBelow} would leave behind. */
    double meanOutside(double threshold, DoubleUnaryOperator term) {
        double sum = 0;
        for (Particle particle : particles) {
            sum += particle.score < threshold ? 0 : term.applyAsDouble(particle.value);
        }
        return probability * sum / SIZE;
    }

    /** Replaces all by copies of those whose score is below the threshold. Returns false if there are none. */
    boolean keepBelow(double threshold) {
        List<Particle> kept =
                Arrays.stream(particles).filter(one -> one.score < threshold).toList();
        probability *= (double) kept.size() / SIZE;
        if (kept.isEmpty()) {
            return false;
        }
        // From a random start, each gets the same number of copies on average.
        int start = random.nextInt(kept.size());
        Arrays.setAll(particles, i -> kept.get((start + i) % kept.size()));
        return true;
    }

    /**
     * Returns whether a stage's move of this number also draws anew what is random beside the channel. The others keep
     * it, or else they could never stay in a tail that depends on it.
     */
    static boolean renews(int move) {
        return move % 4 == 0;
    }

    /**
     * Proposes √(1 − s²) z + s·(new normals) for each particle (Cotter and others, 2013), which leaves z standard normal,
     * and accepts it if the score stays below the threshold.
     *
     * @return the share that was accepted
     */
    double move(int move, Stage stage) {
        double threshold = stage.threshold();
        long[] indexes = new long[SIZE];
        double[][] z = new double[SIZE][];
        for (int i = 0; i < SIZE; i++) {
            indexes[i] = renews(move) || !stage.keepsIndexes() ? nextIndex++ : particles[i].index;
            z[i] = near(particles[i].z, Math.min(1, stage.step() * StrictMath.exp(STEP_SPREAD * normal.sample())));
        }
        Particle[] proposals = evaluate(indexes, z);
        int accepted = 0;
        for (int i = 0; i < SIZE; i++) {
            if (proposals[i].score < threshold) {
                particles[i] = proposals[i];
                accepted++;
            }
        }
        return (double) accepted / SIZE;
    }

    private double[] near(double[] z, double step) {
        double kept = Math.sqrt(1 - step * step);
        double[] moved = new double[z.length];
        for (int j = 0; j < z.length; j++) {
            moved[j] = kept * z[j] + step * normal.sample();
        }
        return moved;
    }

    private Particle[] evaluate(long[] indexes, double[][] z) {
        double[] values = sampler.values(indexes, z);
        evaluations += SIZE;
        return IntStream.range(0, SIZE)
                .mapToObj(i -> new Particle(indexes[i], z[i], values[i], scoring.applyAsDouble(values[i])))
                .toArray(Particle[]::new);
    }
}
