package io.symbio.internal.problem;

import io.symbio.api.Metrics;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Scene;
import io.symbio.internal.solver.Constraint;
import io.symbio.internal.utility.RateUtility;
import java.util.Arrays;

/** The metrics that follow from a design's quantities. Immutable. */
public final class Score implements Metrics {
    private final double[] userSinr;
    private final double[] tagSinr;
    private final double[] tagBer;
    private final double[] incidentWatts;
    private final double[] reflection;
    private final boolean[] awake;
    private final double usedPowerDbm;
    private final double utilityValue;
    private final double objective;

    /** The least value/limit over every target and waking power. */
    private final double worstRatio;

    /** Takes all of a design's quantities, its tags' incident powers in the link's scale, and its reflections. */
    Score(Realization realization, double[] quantities, double[] incidentPower, double[] reflection) {
        Link link = realization.link;
        Scene scene = link.scene;
        this.reflection = reflection;
        userSinr = Arrays.copyOf(quantities, scene.users);
        tagSinr = Arrays.copyOfRange(quantities, scene.users, scene.users + scene.tags);
        tagBer = new double[scene.tags];
        incidentWatts = new double[scene.tags];
        awake = new boolean[scene.tags];
        for (int k = 0; k < scene.tags; k++) {
            tagBer[k] = scene.modulation.bitErrorRate(tagSinr[k], scene.activity[k]);
            incidentWatts[k] = incidentPower[k] * link.strength[k] * link.strength[k] * scene.powerBudget;
            awake[k] = link.awake(k, quantities[scene.quantities.keptPower(k)]);
        }
        usedPowerDbm = scene.powerDbm(quantities[scene.quantities.power()]);
        utilityValue = realization.wholeProblem().value(quantities, Scene.TOLERANCE);
        objective = realization.setup.utility().objective(userSinr, tagSinr, usedPowerDbm);
        worstRatio = Constraint.worstRatio(realization.requirements(), quantities);
    }

    /** Returns whether a tag, counted from 0, is awake. */
    public boolean awake(int tag) {
        return awake[tag];
    }

    /** Returns the least value/limit in dB over every target and waking power, or ∞ if there is none. */
    public double targetMarginDb() {
        return 10 * StrictMath.log10(worstRatio);
    }

    @Override
    public boolean targetsMet() {
        return worstRatio >= 1 - Scene.TOLERANCE;
    }

    @Override
    public double objective() {
        return objective;
    }

    @Override
    public double utilityValue() {
        return utilityValue;
    }

    @Override
    public double usedPowerDbm() {
        return usedPowerDbm;
    }

    @Override
    public double[] userSinr() {
        return userSinr.clone();
    }

    @Override
    public double primarySinr() {
        return extreme(userSinr, -1);
    }

    @Override
    public double primaryRate() {
        double rate = 0;
        for (double sinr : userSinr) {
            rate += RateUtility.rate(sinr);
        }
        return rate;
    }

    @Override
    public double[] tagSinr() {
        return tagSinr.clone();
    }

    @Override
    public double worstTagSinr() {
        return extreme(tagSinr, -1);
    }

    @Override
    public double[] tagBer() {
        return tagBer.clone();
    }

    @Override
    public double worstTagBer() {
        return extreme(tagBer, 1);
    }

    @Override
    public double[] tagIncidentDbm() {
        double[] dbm = new double[incidentWatts.length];
        Arrays.setAll(dbm, k -> 10 * StrictMath.log10(incidentWatts[k]) + 30);
        return dbm;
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

    /** Returns the greatest of some values for a sign of 1 and the least for −1, or NaN if there is none. */
    private static double extreme(double[] values, int sign) {
        double extreme = values.length > 0 ? values[0] : Double.NaN;
        for (double value : values) {
            extreme = sign * Math.max(sign * extreme, sign * value);
        }
        return extreme;
    }
}
