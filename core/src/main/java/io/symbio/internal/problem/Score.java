package io.symbio.internal.problem;

import io.symbio.api.Metrics;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.LinkQuantity;
import io.symbio.internal.link.Scene;
import io.symbio.internal.utility.Constraint;
import io.symbio.internal.utility.RateUtility;
import io.symbio.internal.utility.Requirement;
import io.symbio.internal.utility.Utility;
import java.util.Arrays;

/** The metrics that follow from a design's expected SINRs. Immutable. */
public final class Score implements Metrics {
    private final double primarySinr;
    private final double primaryRate;
    private final double[] tagSinr;
    private final double[] tagBer;
    private final double worstTagSinr;
    private final double worstTagBer;
    private final double utilityValue;
    private final boolean targetsMet;
    private final double usedPowerDbm;
    private final double objective;
    private final double targetMarginDb;
    private final boolean[] awake;
    private final double[] reflection;

    /** Takes every {@link LinkQuantity} of a design, its ‖v‖² and its reflections. */
    Score(Utility utility, Link link, double[] quantities, double power, double[] reflection) {
        Scene scene = link.scene;
        this.reflection = reflection;
        usedPowerDbm = scene.powerDbm(power);
        awake = new boolean[scene.tags];
        primarySinr = quantities[0];
        primaryRate = RateUtility.rate(primarySinr);
        tagSinr = Arrays.copyOfRange(quantities, 1, scene.tags + 1);
        tagBer = new double[scene.tags];
        double leastSinr = Double.POSITIVE_INFINITY;
        double greatestBer = 0;
        boolean met = true;
        for (int k = 0; k < scene.tags; k++) {
            tagBer[k] = scene.modulation.bitErrorRate(tagSinr[k], scene.activity[k]);
            leastSinr = Math.min(leastSinr, tagSinr[k]);
            greatestBer = Math.max(greatestBer, tagBer[k]);
            awake[k] = link.awake(k, quantities[LinkQuantity.INCIDENT_POWER.index(scene.tags, k)], reflection[k]);
        }
        for (Constraint constraint : Requirement.all(link)) {
            met &= quantities[constraint.index(scene.tags)] >= constraint.limit();
        }
        worstTagSinr = leastSinr;
        worstTagBer = greatestBer;
        targetsMet = met;
        objective = utility.objective(new double[] {primarySinr}, tagSinr, usedPowerDbm);
        targetMarginDb = 10
                * StrictMath.log10(Constraint.worstRatio(
                        Requirement.all(link).stream()
                                .filter(Constraint::applies)
                                .toList(),
                        scene.tags,
                        quantities));
        utilityValue = utility.whole(link).value(quantities, power);
    }

    /** Returns whether a tag, counted from 0, is awake. */
    public boolean awake(int tag) {
        return awake[tag];
    }

    /** Returns the least value/limit in dB over every target and waking power, or ∞ if there is none. */
    public double targetMarginDb() {
        return targetMarginDb;
    }

    @Override
    public double objective() {
        return objective;
    }

    @Override
    public double usedPowerDbm() {
        return usedPowerDbm;
    }

    @Override
    public int tagsAwake() {
        int count = 0;
        for (boolean one : awake) {
            count += one ? 1 : 0;
        }
        return count;
    }

    @Override
    public double[] tagReflection() {
        return reflection.clone();
    }

    @Override
    public double primarySinr() {
        return primarySinr;
    }

    @Override
    public double primaryRate() {
        return primaryRate;
    }

    @Override
    public double[] tagSinr() {
        return tagSinr.clone();
    }

    @Override
    public double worstTagSinr() {
        return worstTagSinr;
    }

    @Override
    public double[] tagBer() {
        return tagBer.clone();
    }

    @Override
    public double worstTagBer() {
        return worstTagBer;
    }

    @Override
    public double utilityValue() {
        return utilityValue;
    }

    @Override
    public boolean targetsMet() {
        return targetsMet;
    }
}
