package io.symbio.internal.problem;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Choices;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Scene;
import io.symbio.internal.random.Stream;
import io.symbio.internal.search.Beams;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The baselines' beams. Each user's stream goes along its strongest mode e₀, and the carrier may add the e_k = h_k/‖h_k‖
 * of some tags. The streams that are sent share the power equally, and all phases are 0.
 */
public enum Beam {
    /** Baseline 1: e₀. */
    DIRECT_ONLY,
    /** Baseline 2: e₀ + Σ e_k. */
    SUPERPOSITION,
    /** Baseline 3: e₀ + e_k for the strongest tag. All tags still transmit. */
    BEST_TAG,
    /** e₀ for each user, and Σ e_k on the tags' own stream, if they have one. */
    MAXIMUM_RATIO,
    /** The same, with each stream turned away from the other users' modes. */
    ZERO_FORCING,
    /** Directions and phases drawn uniformly, with no regard to the channel. */
    RANDOM;

    /** An entry of a unit vector with less power than this is taken as a zero that rounding has blurred. */
    private static final double ZERO_POWER = 1e-26;

    /** Keeps zero forcing finite where the modes are not independent. It is the square of the finest angle resolved. */
    private static final double RIDGE = 1e-14;

    /** Returns the choices at full power, in antenna coordinates. */
    public Choices of(Realization realization) {
        Scene scene = realization.link.scene;
        Choices choices = this == RANDOM ? random(realization) : towardsNodes(realization);
        long sent = 0;
        for (int j = 0; j < scene.streams; j++) {
            sent += choices.transmit().column(j).power() > 0 ? 1 : 0;
        }
        choices.transmit().scale(1 / Math.sqrt((double) Math.max(1, sent)));
        return choices;
    }

    private Choices towardsNodes(Realization realization) {
        Link link = realization.link;
        Scene scene = link.scene;
        Choices choices = Choices.of(new ComplexMatrix(link.dimension(), scene.streams), scene);
        ComplexMatrix modes = unitModes(realization, choices);
        ComplexMatrix users = this == ZERO_FORCING ? Beams.invert(modes, RIDGE) : modes;
        for (int i = 0; i < scene.users; i++) {
            addTurned(choices.transmit().column(i), users.column(i));
        }
        ComplexVector carrier = choices.transmit().column(scene.carrier);
        for (int k = 0; k < scene.tags; k++) {
            if (serves(link, k)) {
                addTurned(carrier, Beams.towardsTag(link, k, choices.surfacePhases()));
            }
        }
        if (this == ZERO_FORCING && scene.streams > scene.users && scene.users < link.dimension()) {
            Beams.avoid(modes, RIDGE, carrier);
        }
        for (int j = 0; j < scene.streams; j++) {
            choices.transmit().column(j).normalize();
        }
        return choices;
    }

    private boolean serves(Link link, int tag) {
        return switch (this) {
            case SUPERPOSITION -> true;
            case BEST_TAG -> tag == strongestTag(link);
            case MAXIMUM_RATIO, ZERO_FORCING -> link.scene.streams > link.scene.users;
            default -> false;
        };
    }

    /** The reduction has the mode of a single user without a surface already. */
    private static ComplexMatrix unitModes(Realization realization, Choices choices) {
        Scene scene = realization.link.scene;
        if (scene.users == 1 && scene.surfaceElements == 0) {
            return ComplexMatrix.of(realization.reduced().liftedStrongestMode());
        }
        ComplexMatrix modes = Beams.modes(realization.link, choices.surfacePhases());
        for (int i = 0; i < scene.users; i++) {
            modes.column(i).normalize();
        }
        return modes;
    }

    private static Choices random(Realization realization) {
        Link link = realization.link;
        NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(realization.open(Stream.RANDOM_BEAM));
        UniformRandomProvider uniform = realization.open(Stream.RANDOM_PHASES);
        return new Choices(
                new ComplexMatrix(
                        link.dimension(), link.scene.streams, j -> ComplexVector.randomUnit(link.dimension(), normal)),
                link.scene.reflection,
                randomPhases(link.scene.tagPhases(), uniform),
                randomPhases(link.scene.surfaceElements, uniform));
    }

    private static ComplexVector randomPhases(int count, UniformRandomProvider uniform) {
        double[] radians = new double[count];
        Arrays.setAll(radians, i -> 2 * Math.PI * uniform.nextDouble());
        return ComplexVector.ofPhases(radians);
    }

    /** Returns the tag with the greatest α_k ‖h_k‖² ‖g_k‖², at the study's reflection. */
    private static int strongestTag(Link link) {
        int best = 0;
        double greatest = 0;
        for (int k = 0; k < link.scene.tags; k++) {
            double factor = link.scene.echoFactor(link.scene.reflection[k]);
            double strength =
                    factor * factor * link.ofTag(link.reader.backward, k).power();
            best = strength > greatest ? k : best;
            greatest = Math.max(greatest, strength);
        }
        return best;
    }

    /** Adds an eigenvector, whose phase is arbitrary, turned so that its first non-zero entry is real and positive. */
    private static void addTurned(ComplexVector sum, ComplexVector unit) {
        for (int i = 0; i < unit.size(); i++) {
            if (unit.power(i) > ZERO_POWER) {
                double size = Math.sqrt(unit.power(i));
                sum.add(unit.re[i] / size, -unit.im[i] / size, unit);
                return;
            }
        }
    }
}
