package io.symbio.internal.utility;

import io.symbio.internal.link.Link;
import io.symbio.internal.link.Scene;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Point;

/** A study's utility. Link 0 is the primary, link k is tag k, and a link of weight 0 is left out. */
public abstract sealed class Utility implements Objective permits Barrier, RateUtility {
    final double[] weights;

    Utility(double[] weights) {
        this.weights = weights;
    }

    public static Utility of(Point point, Scene scene) {
        double[] weights = new double[scene.tags + 1];
        weights[0] = point.get(Optimization.PRIMARY_WEIGHT);
        double[] tagWeights = point.perTag(Optimization.PER_TAG_WEIGHT, Optimization.TAG_WEIGHT);
        System.arraycopy(tagWeights, 0, weights, 1, scene.tags);
        return switch (point.get(Optimization.UTILITY)) {
            case "barrier" -> new Barrier(weights, scene.target, 1 / point.get(Optimization.BARRIER_PSI));
            case "sum" -> new RateUtility(weights, RateUtility.Form.SUM);
            case "proportional-fair" -> new RateUtility(weights, RateUtility.Form.PROPORTIONAL_FAIR);
            case "harmonic-mean" -> new RateUtility(weights, RateUtility.Form.HARMONIC_MEAN);
            default -> throw new IllegalStateException("no formula for " + point.get(Optimization.UTILITY));
        };
    }

    /** Returns this utility without the link's blocked tags, which no design can help. */
    public final Utility reachable(Link link) {
        double[] kept = weights.clone();
        for (int k = 1; k < kept.length; k++) {
            kept[k] = link.blocked(k - 1) ? 0 : kept[k];
        }
        return withWeights(kept);
    }

    public final double weight(int link) {
        return weights[link];
    }

    abstract Utility withWeights(double[] newWeights);
}
