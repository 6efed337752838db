package io.symbio.internal.search;

import io.symbio.internal.bound.Bound;
import io.symbio.internal.bound.Bounds;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Choices;
import io.symbio.internal.link.Scene;
import io.symbio.internal.random.Stream;
import io.symbio.internal.solver.Ascent;
import io.symbio.internal.solver.LocalOptimum;
import io.symbio.internal.solver.MultiStart;
import io.symbio.internal.utility.Aim;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * The search of {@code exact}: an ascent from the relaxation's best design, if there is a relaxation, then from the usual
 * start and from fixed pseudo-random ones, unless the bound shows that an optimum is near enough.
 */
public final class ExactSearch {
    /** An optimum within this share of the bound, 0.017 dB, is kept. */
    private static final double NEAR_ENOUGH = 0.004;

    private static final int MAX_STARTS = 12;
    private static final int FOCUSING = 6;

    private final Search search;
    private final Scene scene;
    private final NormalizedGaussianSampler normal =
            ZigguratSampler.NormalizedGaussian.of(Stream.RESTART.open(0, 0, 0));

    /** The relaxation to follow, and the test of whether an optimum is near its bound. */
    private @Nullable Bound guide;

    private Predicate<LocalOptimum> nearEnough = any -> false;

    public ExactSearch(Search search, Optional<Bounds> bounds) {
        this.search = search;
        scene = search.link.scene;
        bounds.ifPresent(this::follow);
    }

    /**
     * Returns the best optimum found, or the {@link Fallback} design.
     *
     * @param rivals gives designs at full power that the result is never behind
     */
    public LocalOptimum best(Supplier<List<Choices>> rivals) {
        boolean hopeless = guide != null && guide.provesInfeasible();
        if (Fallback.hasWaking(search) && (hopeless || Fallback.cannotWakeAll(search))) {
            return Fallback.wakeSome(search);
        }
        guide = hopeless ? null : guide;
        LocalOptimum best = MultiStart.best(search.ascent, search.problem, this::start, MAX_STARTS, nearEnough);
        if (!(best.feasible() && nearEnough.test(best))) {
            for (Choices rival : rivals.get()) {
                best = passing(rival, best);
            }
        }
        return Fallback.of(best, search);
    }

    /** Returns the first point that the feasibility phase finds to meet the constraints, or else the nearest to them. */
    public LocalOptimum anyFeasible(Supplier<List<Choices>> rivals) {
        guide = guide != null && guide.provesInfeasible() ? null : guide;
        LocalOptimum best = reach(start(0));
        for (int number = 1; number < MAX_STARTS && !best.feasible(); number++) {
            best = best.or(reach(start(number)));
        }
        for (Choices rival : best.feasible() ? List.<Choices>of() : rivals.get()) {
            best = best.or(reach(point(rival, 1)));
        }
        return best;
    }

    private LocalOptimum reach(double[] start) {
        search.ascent.moveTo(start);
        boolean converged = search.ascent.reach(search.problem.required(), Ascent.JUST_MET);
        return LocalOptimum.at(search.ascent, search.problem, converged);
    }

    /** Returns an optimum, or what a climb from a rival reaches if the rival is ahead of it. */
    private LocalOptimum passing(Choices rival, LocalOptimum best) {
        // A rival needs less power if it has room to spare at the optimum's.
        boolean saves = search.utility.aim == Aim.LEAST_POWER && best.feasible();
        double[] start = point(rival, saves ? best.quantities()[scene.quantities.power()] * (1 - 1e-6) : 1);
        search.ascent.moveTo(start);
        LocalOptimum there = LocalOptimum.at(search.ascent, search.problem, false);
        if (!there.betterThan(best) || there.matches(best)) {
            return best;
        }
        LocalOptimum climbed = LocalOptimum.from(start, search.ascent, search.problem);
        return climbed.matches(there) ? climbed : climbed.or(there);
    }

    private double[] point(Choices rival, double power) {
        ComplexMatrix transmit = rival.transmit().copy();
        transmit.normalize();
        transmit.scale(Math.sqrt(search.utility.aim.choosesPower() ? Math.min(power, Start.MOST_POWER) : 1));
        return search.response.variables.point(rival.with(transmit));
    }

    private void follow(Bounds bounds) {
        Aim aim = search.utility.aim;
        double share = 1 - NEAR_ENOUGH;
        if (aim == Aim.LEAST_POWER) {
            guide = bounds.power();
            nearEnough = found -> share * found.quantities()[scene.quantities.power()]
                    <= bounds.power().value();
        } else if (aim == Aim.MAX_MIN) {
            guide = bounds.worstRatio();
            nearEnough = found -> found.score() >= share * bounds.worstRatio().value();
        } else if (scene.users > 1 || aim.averagesRates()) {
            guide = null;
        } else if (aim == Aim.ENERGY_EFFICIENCY) {
            Bound bound = bounds.efficiency(search.utility.efficiency());
            guide = bound;
            // A rate moves less than its SINR.
            nearEnough = found -> found.score() >= (1 - NEAR_ENOUGH / 4) * bound.value();
        } else {
            guide = bounds.primarySinr();
            // The barrier terms give up about the sum of their weights, on purpose.
            double barriers = search.problem.constraints().stream()
                    .mapToDouble(search.problem::barrierWeight)
                    .reduce(0, Double::sum);
            double givenUp = barriers > 0 ? barriers / search.utility.weight(0) : 0;
            nearEnough = found ->
                    found.quantities()[0] >= share * bounds.primarySinr().value() - givenUp;
        }
    }

    private double[] start(int number) {
        if (number == (guide == null ? 0 : 1)) {
            return search.usualStart();
        }
        Choices some = search.response.variables.newChoices();
        if (search.response.variables.movesPhases()) {
            randomize(some.tagPhases());
            randomize(some.surfacePhases());
        }
        Start start = guide == null
                ? Start.of(search.link, search.utility, search.problem)
                : Start.of(search.link, search.utility, guide);
        ComplexMatrix direction = random();
        if (guide != null) {
            // The relaxation's subspace may have several dimensions. Later starts add as much noise to it.
            direction = guide.focus().apply(direction, number == 0 ? FOCUSING : 1);
            ComplexMatrix noise = random();
            for (int j = 0; number > 0 && j < scene.streams; j++) {
                direction.column(j).add(Math.sqrt(direction.column(j).power() * scene.streams), noise.column(j));
            }
        }
        return search.response.variables.point(start.near(some.with(direction), heldDown(number)));
    }

    /**
     * An echo that interferes is either kept weak by the transmitter or nulled by the receiver, and each choice has its
     * own optimum. Returns the tags that a start keeps weak: none at first, then all, then a random choice.
     */
    private boolean[] heldDown(int number) {
        boolean[] held = new boolean[scene.tags];
        for (int k = 0; number > 0 && k < held.length && scene.parasitic && !scene.optimizedReflection; k++) {
            held[k] = number == 2 || normal.sample() > 0;
        }
        return held;
    }

    private ComplexMatrix random() {
        int dimension = search.link.dimension();
        ComplexMatrix random =
                new ComplexMatrix(dimension, scene.streams, j -> ComplexVector.randomUnit(dimension, normal));
        random.normalize();
        return random;
    }

    private void randomize(ComplexVector phases) {
        for (int i = 0; i < phases.size(); i++) {
            ComplexVector one = ComplexVector.randomUnit(1, normal);
            phases.set(i, one.re[0], one.im[0]);
        }
    }
}
