package io.symbio.internal.utility;

import io.symbio.internal.link.Link;
import io.symbio.internal.link.Quantities;
import io.symbio.internal.link.Scene;
import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.solver.Constraint;
import io.symbio.internal.solver.Formulation;
import io.symbio.internal.solver.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** A study's utility: the one place that knows what each {@link Aim} means. Immutable. */
public final class Utility {
    public final Aim aim;

    private final Point point;
    private final Quantities index;
    private final double[] userWeights;

    /** The primary link's weight, and then each tag's. */
    private final double[] linkWeights;

    private final PrimarySinr primarySinr;
    private final EnergyEfficiency efficiency;
    private final double[] targetsDb;
    private final double leastTargetDb;
    private final double barrierScale;

    private Utility(Point point) {
        this.point = point;
        aim = Aim.of(point);
        userWeights = Network.userWeights(point);
        double[] tagWeights = point.perTag(Optimization.PER_TAG_WEIGHT, Optimization.TAG_WEIGHT);
        index = new Quantities(userWeights.length, tagWeights.length);
        linkWeights = new double[tagWeights.length + 1];
        Arrays.setAll(linkWeights, i -> i == 0 ? point.get(Optimization.PRIMARY_WEIGHT) : tagWeights[i - 1]);
        primarySinr = new PrimarySinr(linkWeights[0], userWeights);
        efficiency = new EnergyEfficiency(
                index,
                Scene.fromDecibels(point.get(Radio.TX_POWER_DBM) - 30) / point.get(Optimization.AMPLIFIER_EFFICIENCY),
                Scene.fromDecibels(point.get(Optimization.CIRCUIT_POWER_DBM) - 30));
        targetsDb = point.perTag(Radio.PER_TAG_TARGET_SINR_DB, Radio.TARGET_SINR_DB);
        leastTargetDb = Arrays.stream(targetsDb).min().orElse(0);
        barrierScale = 1 / point.get(Optimization.BARRIER_PSI);
    }

    public static Utility of(Point point) {
        return new Utility(point);
    }

    /** Returns the problem by which designs on a link are scored. */
    public Formulation whole(Link link) {
        return without(link, any -> false, any -> false);
    }

    /** Returns the problem for a solver. It asks for no signal of a blocked tag, which no design can give. */
    public Formulation reachable(Link link) {
        return without(link, any -> false);
    }

    /** The same, with nothing at all asked for some tags. */
    public Formulation without(Link link, IntPredicate givenUp) {
        return without(link, givenUp, givenUp.or(link::blocked));
    }

    /** Returns the {@code objective} column, from other columns of its row. */
    public double objective(double[] userSinr, double[] tagSinr, double usedPowerDbm) {
        double[] quantities = Arrays.copyOf(userSinr, index.count());
        System.arraycopy(tagSinr, 0, quantities, userSinr.length, tagSinr.length);
        return switch (aim) {
            case BARRIER -> decibels(primarySinr.sinr(quantities));
            case LEAST_POWER -> usedPowerDbm;
            case MAX_MIN -> {
                double least = Double.POSITIVE_INFINITY;
                for (int k = 0; k < tagSinr.length; k++) {
                    least = Math.min(least, decibels(tagSinr[k]) - (targetsDb[k] - leastTargetDb));
                }
                yield least;
            }
            case ENERGY_EFFICIENCY -> {
                quantities[index.power()] = Scene.fromDecibels(usedPowerDbm - point.get(Radio.TX_POWER_DBM));
                yield efficiency.value(quantities);
            }
            default -> rates(linkWeights).value(quantities);
        };
    }

    /** Returns the {@code objective_bound} column from the other bounds, or NaN where they give none. */
    public double objectiveBound(double primarySinrBound, double powerBoundDbm, double worstRatioBound) {
        return switch (aim) {
            case BARRIER -> decibels(primarySinrBound);
            case PRIMARY_RATE -> userWeights[0] * RateUtility.rate(primarySinrBound);
            case LEAST_POWER -> powerBoundDbm;
            case MAX_MIN -> decibels(worstRatioBound) + leastTargetDb;
            default -> Double.NaN;
        };
    }

    /** Returns the objective of {@code energy-efficiency}. */
    public EnergyEfficiency efficiency() {
        return efficiency;
    }

    /** Returns a link's weight in the objective: the primary link's for 0, and tag k's for k + 1. */
    public double weight(int link) {
        return aim.averagesRates() || (aim == Aim.BARRIER && link == 0) ? linkWeights[link] : 0;
    }

    private Formulation without(Link link, IntPredicate asleep, IntPredicate unheard) {
        double[] weights = linkWeights.clone();
        for (int k = 0; k < index.tags(); k++) {
            weights[k + 1] = unheard.test(k) ? 0 : weights[k + 1];
        }
        List<Constraint> constraints = new ArrayList<>();
        for (Constraint asked : Requirements.of(link)) {
            int tag = index.tag(asked.quantity());
            if (!index.isTagSinr(asked.quantity())) {
                boolean hopeless = tag >= 0 && unheard.test(tag) && asked.limit() == Double.POSITIVE_INFINITY;
                constraints.add(
                        hopeless || (tag >= 0 && asleep.test(tag)) ? Constraint.atLeast(asked.quantity(), 0) : asked);
            } else if (!aim.averagesRates()) {
                constraints.add(new Constraint(
                        asked.quantity(),
                        aim == Aim.MAX_MIN ? Constraint.Sense.RAISED : Constraint.Sense.AT_LEAST,
                        unheard.test(tag) ? 0 : asked.limit(),
                        aim == Aim.BARRIER ? weights[tag + 1] : 0));
            }
        }
        boolean needsPower = aim == Aim.LEAST_POWER && constraints.stream().anyMatch(Constraint::applies);
        if (aim.choosesPower()) {
            constraints.add(Constraint.atMost(index.power(), 1));
        }
        Objective objective = switch (aim) {
            case BARRIER -> primarySinr;
            case LEAST_POWER -> needsPower ? new PowerSaving(link.scene) : Objective.NONE;
            case MAX_MIN -> Objective.NONE;
            case ENERGY_EFFICIENCY -> efficiency;
            default -> rates(weights);
        };
        return new Formulation(objective, constraints, barrierScale);
    }

    private Objective rates(double[] weights) {
        return aim == Aim.PRIMARY_RATE
                ? RateUtility.ofUsers(userWeights)
                : new RateUtility(userWeights, weights, RateUtility.Average.valueOf(aim.name()));
    }

    private static double decibels(double ratio) {
        return 10 * StrictMath.log10(ratio);
    }
}
