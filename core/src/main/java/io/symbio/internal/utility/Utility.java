package io.symbio.internal.utility;

import io.symbio.internal.link.Link;
import io.symbio.internal.link.Scene;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A study's utility: the one place that knows what each choice of {@code utility} means. Immutable. */
public final class Utility {
    private final Aim aim;
    private final double primaryWeight;
    private final double[] tagWeights;
    private final double barrierScale;
    private final double[] targetsDb;

    private Utility(Point point) {
        aim = Aim.of(point);
        primaryWeight = point.get(Optimization.PRIMARY_WEIGHT);
        tagWeights = point.perTag(Optimization.PER_TAG_WEIGHT, Optimization.TAG_WEIGHT);
        targetsDb = point.perTag(Radio.PER_TAG_TARGET_SINR_DB, Radio.TARGET_SINR_DB);
        barrierScale = 1 / point.get(Optimization.BARRIER_PSI);
    }

    public static Utility of(Point point) {
        return new Utility(point);
    }

    /** Returns the {@code objective} column, from other columns of its row. */
    public double objective(double[] userSinr, double[] tagSinr, double usedPowerDbm) {
        double[] sinr = new double[tagSinr.length + 1];
        double[] weights = new double[sinr.length];
        Arrays.setAll(sinr, i -> i == 0 ? userSinr[0] : tagSinr[i - 1]);
        Arrays.setAll(weights, i -> i == 0 ? primaryWeight : tagWeights[i - 1]);
        double leastRatioDb = Double.POSITIVE_INFINITY;
        for (int k = 0; k < tagSinr.length; k++) {
            leastRatioDb = Math.min(leastRatioDb, decibels(tagSinr[k]) - (targetsDb[k] - leastTargetDb()));
        }
        return switch (aim) {
            case BARRIER -> decibels(userSinr[0]);
            case LEAST_POWER -> usedPowerDbm;
            case MAX_MIN -> leastRatioDb;
            default -> new RateUtility(weights, RateUtility.Average.valueOf(aim.name())).value(sinr);
        };
    }

    /** Returns the {@code objective_bound} column from the other bounds, or NaN where they give none. */
    public double objectiveBound(double primarySinrBound, double powerBoundDbm, double worstRatioBound) {
        return switch (aim) {
            case BARRIER -> decibels(primarySinrBound);
            case LEAST_POWER -> powerBoundDbm;
            case MAX_MIN -> decibels(worstRatioBound) + leastTargetDb();
            default -> Double.NaN;
        };
    }

    private double leastTargetDb() {
        return Arrays.stream(targetsDb).min().orElse(0);
    }

    private static double decibels(double ratio) {
        return 10 * StrictMath.log10(ratio);
    }

    /** Returns the problem for a solver. It asks nothing for the link's blocked tags, which no design can help. */
    public Formulation reachable(Link link) {
        Formulation problem = whole(link);
        for (int k = 0; k < link.scene.tags; k++) {
            problem = link.blocked(k) ? problem.without(k) : problem;
        }
        return problem;
    }

    /** Returns the problem by which designs on a link are scored. */
    public Formulation whole(Link link) {
        Scene scene = link.scene;
        double[] weights = new double[scene.tags + 1];
        Arrays.setAll(weights, i -> i == 0 ? primaryWeight : tagWeights[i - 1]);
        Objective objective = switch (aim) {
            case BARRIER -> new WeightedPrimary(scene.tags, primaryWeight);
            case SUM -> new RateUtility(weights, RateUtility.Average.SUM);
            case PROPORTIONAL_FAIR -> new RateUtility(weights, RateUtility.Average.PROPORTIONAL_FAIR);
            case HARMONIC_MEAN -> new RateUtility(weights, RateUtility.Average.HARMONIC_MEAN);
            case LEAST_POWER, MAX_MIN, PRIMARY_RATE, ENERGY_EFFICIENCY -> new WeightedPrimary(scene.tags, 0);
        };
        List<Constraint> constraints = new ArrayList<>();
        for (Requirement requirement : Requirement.values()) {
            boolean tagTarget = requirement == Requirement.TAG_TARGETS;
            if (tagTarget && aim != Aim.BARRIER && aim != Aim.LEAST_POWER && aim != Aim.MAX_MIN) {
                continue; // a utility of the rates takes no notice of the tags' targets
            }
            for (Constraint asked : requirement.on(link)) {

                double weight = tagTarget && aim == Aim.BARRIER ? weights[asked.tag() + 1] : 0;
                constraints.add(new Constraint(
                        asked.quantity(), asked.tag(), asked.limit(), weight, tagTarget && aim == Aim.MAX_MIN));
            }
        }
        return new Formulation(scene, objective, constraints, barrierScale, aim == Aim.LEAST_POWER);
    }
}
