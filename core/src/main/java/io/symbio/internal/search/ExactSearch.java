package io.symbio.internal.search;

import io.symbio.internal.bound.Bound;
import io.symbio.internal.bound.Bounds;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Choices;
import io.symbio.internal.link.Scene;
import io.symbio.internal.random.Stream;
import io.symbio.internal.solver.Ascent;
import io.symbio.internal.solver.Constraint;
import io.symbio.internal.solver.LocalOptimum;
import io.symbio.internal.solver.MultiStart;
import io.symbio.internal.utility.Aim;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * The search of {@code exact}: an ascent from the relaxation's best design, if there is a relaxation, then from the usual
 * start and from fixed pseudo-random ones, unless the bound shows that an optimum is near enough.
 */
public final class ExactSearch {
    /** Where no bound says how much a better optimum could gain, it is taken as this share. */
    private static final double USUAL_ROOM = 0.02;

    /** Where the constraints are proved out of reach, the design is only a fallback, and it is taken as this. */
    private static final double FALLBACK_ROOM = 0.01;

    /** Many phases have more optima than any search can try, with little between them. */
    private static final int MOST_STARTS_WITH_PHASES = 8;

    /** Their ascents end slowly, so the starts are compared at this accuracy. */
    private static final double ACCURACY_WITH_PHASES = 1e-4;

    private static final int MOST_STARTS = 48;
    private static final int MOST_STARTS_TO_FEASIBILITY = 12;
    /** With more tags than this a start is dear, and must promise more in proportion. */
    private static final int FEW_TAGS = 10;

    private static final int FOCUSING = 6;

    private final Search search;
    private final Scene scene;
    private final NormalizedGaussianSampler normal =
            ZigguratSampler.NormalizedGaussian.of(Stream.RESTART.open(0, 0, 0));

    /** The relaxation to follow, and the share of its bound that a feasible optimum reaches. */
    private @Nullable Bound guide;

    private ToDoubleFunction<LocalOptimum> shareOfBound = any -> 1 - USUAL_ROOM;

    public ExactSearch(Search search, Optional<Bounds> bounds) {
        this.search = search;
        scene = search.link.scene;
        bounds.ifPresent(this::follow);
    }

    /**
     * Returns the best optimum found, or the {@link Fallback} design.
     *
     * @param rivals gives designs that the result is never behind
     */
    public LocalOptimum best(Supplier<List<Choices>> rivals) {
        boolean hopeless = guide != null && guide.provesInfeasible();
        if (Fallback.hasWaking(search) && (hopeless || Fallback.cannotWakeAll(search))) {
            return Fallback.wakeSome(search);
        }
        guide = hopeless ? null : guide;
        ToDoubleFunction<LocalOptimum> room = found ->
                hopeless ? FALLBACK_ROOM : found.feasible() ? 1 - shareOfBound.applyAsDouble(found) : 2 * USUAL_ROOM;
        boolean phases = search.response.variables.movesPhases();
        double worth = Math.min(1, (double) FEW_TAGS / Math.max(1, scene.tags));
        LocalOptimum best = MultiStart.best(
                search.ascent,
                search.problem,
                start(0),
                this::restart,
                phases ? MOST_STARTS_WITH_PHASES : MOST_STARTS,
                phases ? ACCURACY_WITH_PHASES : LocalOptimum.ACCURACY,
                found -> worth * room.applyAsDouble(found));
        if (!(room.applyAsDouble(best) < MultiStart.NEGLIGIBLE)) {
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
        for (int number = 1; number < MOST_STARTS_TO_FEASIBILITY && !best.feasible(); number++) {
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
        double own = Math.min(Start.MOST_POWER, transmit.power());
        transmit.normalize();
        transmit.scale(Math.sqrt(search.utility.aim.choosesPower() ? Math.min(power, own) : 1));
        return search.response.variables.point(rival.with(transmit));
    }

    private void follow(Bounds bounds) {
        Aim aim = search.utility.aim;
        if (aim == Aim.LEAST_POWER) {
            guide = bounds.power();
            shareOfBound = found -> bounds.power().value() / found.quantities()[scene.quantities.power()];
        } else if (aim == Aim.MAX_MIN) {
            guide = bounds.worstRatio();
            shareOfBound = found -> found.score() / bounds.worstRatio().value();
        } else if (scene.users == 1 && aim == Aim.ENERGY_EFFICIENCY) {
            Bound bound = bounds.efficiency(search.utility.efficiency());
            guide = bound;
            // A rate moves several times less than its SINR.
            shareOfBound = found -> 1 - 4 * (1 - found.score() / bound.value());
        } else if (scene.users == 1 && !aim.averagesRates()) {
            guide = bounds.primarySinr();
            // The barrier terms give up about the sum of their weights, on purpose.
            double barriers = 0;
            for (Constraint one : search.problem.constraints()) {
                barriers += search.problem.barrierWeight(one);
            }
            double givenUp = barriers > 0 ? barriers / search.utility.weight(0) : 0;
            shareOfBound = found ->
                    (found.quantities()[0] + givenUp) / bounds.primarySinr().value();
        }
    }

    /** After the usual start, those near the best optimum take turns with fresh ones. */
    private double[] restart(int number, double[] best) {
        if (number % 2 == 1 || scene.tags == 0 || number == 1) {
            return start(number);
        }
        // Optima often differ in the phase at which the carrier reaches one tag.
        Choices some = search.response.variables.choices(best);
        ComplexVector carrier = some.transmit().column(scene.carrier);
        ComplexVector towards = Beams.towardsTag(search.link, number / 2 % scene.tags, some.surfacePhases());
        ComplexVector incident = new ComplexVector(1);
        towards.dot(carrier, incident, 0);
        ComplexVector turned = ComplexVector.randomUnit(1, normal);
        turned.scale(Math.sqrt(incident.power()));
        carrier.add(turned.re[0] - incident.re[0], turned.im[0] - incident.im[0], towards);
        return near(some, number);
    }

    private double[] start(int number) {
        if (number == (guide == null ? 0 : 1)) {
            return search.usualStart();
        }
        Choices some = search.response.variables.newChoices();
        if (search.response.variables.movesPhases()) {
            randomize(some.tagPhases());
            randomize(some.surfacePhases());
            return search.response.variables.point(start().nearStrongestModes(some));
        }
        ComplexMatrix direction = random();
        if (guide != null) {
            // The relaxation's subspace may have several dimensions. Later starts add as much noise to it.
            direction = guide.focus().apply(direction, number == 0 ? FOCUSING : 1);
            for (int j = 0; number > 0 && j < scene.streams; j++) {
                ComplexVector stream = direction.column(j);
                stream.add(Math.sqrt(stream.power()), ComplexVector.randomUnit(stream.size(), normal));
            }
        }
        return near(some.with(direction), number);
    }

    private double[] near(Choices some, int number) {
        return search.response.variables.point(start().near(some, heldDown(number)));
    }

    private Start start() {
        return guide == null
                ? Start.of(search.link, search.utility, search.problem)
                : Start.of(search.link, search.utility, guide);
    }

    /**
     * An echo that interferes is either kept weak by the transmitter or nulled by the receiver, and each choice has its
     * own optimum. Returns the tags that a start keeps weak: none at first, then all, then a random choice.
     */
    private boolean[] heldDown(int number) {
        boolean[] held = new boolean[scene.tags];
        for (int k = 0; number > 0 && k < held.length && scene.parasitic && !scene.optimizedReflection; k++) {
            held[k] = number == 3 || normal.sample() > 0;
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
