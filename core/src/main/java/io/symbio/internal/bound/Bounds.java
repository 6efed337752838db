package io.symbio.internal.bound;

import io.symbio.internal.linalg.Crossing;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Quantities;
import io.symbio.internal.link.Scene;
import io.symbio.internal.utility.EnergyEfficiency;
import io.symbio.internal.utility.Requirements;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The limits on every design for one link, each computed when it is first asked for. All rest on the least power that a
 * {@link Relaxation} of the targets needs: a target that needs more than the budget is a limit.
 */
public final class Bounds {
    /** The accuracy of a search on a target, in its logarithm: 4e-5 dB. */
    private static final double WIDTH = 1e-5;

    /** A logarithm below minus this is taken as that of 0, and one above it as that of ∞. */
    private static final double RANGE = 150;

    private final Link link;
    private final Quantities index;
    private final double[] targets;
    private final Relaxation relaxation;
    private final @Nullable PrimaryLimit[] limits;
    private @Nullable Bound primarySinr;
    private @Nullable Bound power;
    private @Nullable Bound worstRatio;
    private @Nullable Bound efficiency;

    private Bounds(Link link, double share) {
        this.link = link;
        index = link.scene.quantities;
        limits = new PrimaryLimit[index.users()];
        targets = LeastPowers.limits(link.scene, Requirements.of(link), share * (1 - Relaxation.ROUNDING));
        relaxation = relax(targets);
    }

    /** Returns the limits on designs that reach {@code share} times every target. None is known where phases are chosen. */
    public static Optional<Bounds> of(Link link, double share) {
        return link.scene.choosesPhases() ? Optional.empty() : Optional.of(new Bounds(link, share));
    }

    /** Returns a limit on the only user's SINR in every design that meets the targets, or −1 if there is no such design. */
    public Bound primarySinr() {
        if (primarySinr == null) {
            Bound bound = relaxation.needs.outOfReach() ? Bound.outOfReach(-1, relaxation.needs) : findPrimarySinr();
            primarySinr = bound.value() < targets[0] ? Bound.outOfReach(-1, bound.needs()) : bound;
        }
        return primarySinr;
    }

    /** Returns a lower limit on the power of every design that meets the targets. It may exceed the budget, which is 1. */
    public Bound power() {
        if (power == null) {
            power = relaxation.leastPower(Relaxation.statesUsersExactly(link));
        }
        return power;
    }

    /** Returns whether it is proved that no design meets the targets. */
    public boolean provesInfeasible() {
        return index.users() == 1 ? primarySinr().provesInfeasible() : power().provesInfeasible();
    }

    /** Returns a limit on min_k γ_k/γ₀,k for every design that meets the other targets, or 0 if there is none. */
    public Bound worstRatio() {
        if (worstRatio == null) {
            worstRatio = raise(targets, index::isTagSinr, 0);
        }
        return worstRatio;
    }

    /** Returns the same limit for min_k γ_k. */
    public double worstTagSinr() {
        Scene scene = link.scene;
        if (Arrays.stream(scene.target).allMatch(one -> one == scene.target[0])) {
            return worstRatio().value() * scene.target[0];
        }
        return raise(with(index::isTagSinr, 1), index::isTagSinr, 0).value();
    }

    /** Returns a limit on the only user's energy efficiency in every design that meets the targets, or 0 if there is none. */
    public Bound efficiency(EnergyEfficiency objective) {
        if (efficiency == null) {
            Bound sinr = primarySinr();
            efficiency = sinr.value() > 0
                    ? EfficiencyLimit.find(objective, targets[0], sinr.value(), one -> relax(with(i -> i == 0, one)))
                    : new Bound(0, sinr.provesInfeasible(), sinr.needs(), 1, sinr.focus());
        }
        return efficiency;
    }

    private Bound findPrimarySinr() {
        Bound bound = relaxation.greatestSinr();
        if (!Relaxation.statesUsersExactly(link) || !(bound.value() > targets[0])) {
            return bound;
        }
        Bound exact = raise(with(i -> i == 0, 1), i -> i == 0, StrictMath.log(bound.value()));
        return exact.value() < bound.value() && !exact.provesInfeasible() ? exact : bound;
    }

    /** Returns the factor on some targets at which they need the whole budget, searching from e^guess. */
    private Bound raise(double[] from, IntPredicate raised, double guess) {
        DoubleFunction<Bound> powerAt = level -> {
            double[] higher = from.clone();
            Arrays.setAll(higher, i -> raised.test(i) ? StrictMath.exp(level) * from[i] : from[i]);
            return relax(higher).leastPower(Relaxation.statesUsersExactly(link));
        };
        // The last try within the budget is the nearest to the limit, and so the best guide for a search.
        Bound[] guide = {Bound.outOfReach(0, relaxation.needs)};
        double level = crossing(
                some -> {
                    Bound needed = powerAt.apply(some);
                    guide[0] = needed.provesInfeasible() ? guide[0] : needed;
                    return StrictMath.log(needed.value());
                },
                guess);
        return level == -RANGE ? guide[0] : guide[0].as(StrictMath.exp(level) * (1 + Relaxation.ROUNDING));
    }

    /** Returns a point just past where a rising function reaches 0, or an end of the range. */
    private static double crossing(DoubleUnaryOperator function, double guess) {
        double from = guess;
        double atFrom = function.applyAsDouble(from);
        // The power is about proportional to a target, or less where others take much of it.
        for (double step = Math.min(10, 1.1 * Math.abs(atFrom) + WIDTH); ; step *= 4) {
            double to = atFrom > 0 ? Math.max(-RANGE, from - step) : Math.min(RANGE, from + step);
            double atTo = function.applyAsDouble(to);
            if ((atTo > 0) != (atFrom > 0)) {
                return atFrom > 0
                        ? Crossing.find(function, to, atTo, from, atFrom, WIDTH).above()
                        : Crossing.find(function, from, atFrom, to, atTo, WIDTH).above();
            }
            if (Math.abs(to) == RANGE) {
                return to;
            }
            from = to;
            atFrom = atTo;
        }
    }

    /** Returns the targets with some of them replaced. */
    private double[] with(IntPredicate replaced, double target) {
        double[] other = targets.clone();
        Arrays.setAll(other, i -> replaced.test(i) ? target : targets[i]);
        return other;
    }

    private Relaxation relax(double[] someTargets) {
        return new Relaxation(link, someTargets, this::limit);
    }

    /** Unless the echoes interfere, one limit holds whatever the tags need. */
    private PrimaryLimit limit(int user, LeastPowers needs) {
        if (link.scene.parasitic) {
            return new PrimaryLimit(link, user, needs);
        }
        if (limits[user] == null) {
            limits[user] = new PrimaryLimit(link, user, relaxation.needs);
        }
        return limits[user];
    }
}
