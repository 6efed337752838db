package io.symbio.internal.link;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import java.util.Arrays;

/** The constants of a point in linear units. The arrays have an entry for each tag; never change them. */
public final class Scene {
    /** A design's power may miss the budget or a tag's threshold by this share, which allows for rounding. */
    public static final double POWER_ROUNDING = 1e-10;

    /**
     * A design may pass the budget or a reflection's range, or miss a target or a tag's waking power, by this share. That
     * is 0.004 dB, and covers what solvers such as SCS leave at their defaults.
     */
    public static final double TOLERANCE = 1e-3;

    /** K. */
    public final int tags;
    /** L. */
    public final int spreadingLength;
    /** In watts. */
    public final double powerBudget;
    /** In watts. */
    public final double noisePower;
    /** ϱ. */
    public final double residual;
    /** α. */
    public final double[] reflection;
    /** ρ. */
    public final double[] activity;

    public final Modulation modulation;

    public final PrimaryDetection detection;

    /** Whether a design may choose the α_k. */
    public final boolean optimizedReflection;

    /** μ, the mean of a tag's symbols. */
    public final double[] mean;

    /** E = μ² + Λ, their mean power. */
    public final double[] meanPower;

    /** P_th in watts: the power that a tag must keep to be awake. It is 0 for a tag with its own power. */
    public final double[] sensitivity;

    /** Whether any tag has a sensitivity. */
    public final boolean passive;

    /** γ₀,s, or 0 if the primary link has no target. */
    public final double primaryTarget;

    /** The power budget as the study gives it. */
    public final double powerBudgetDbm;

    /** Λ, the variance of a tag's symbols. */
    public final double[] variance;
    /** γ₀. */
    public final double[] target;

    public final Symbols symbols;

    /** Equally likely values that stand for the distribution of the primary symbols' energy. */
    final double[] energyLevels;

    public Scene(Point point) {
        tags = point.get(Radio.TAGS);
        spreadingLength = point.get(Radio.SPREADING_LENGTH);
        powerBudget = fromDecibels(point.get(Radio.TX_POWER_DBM) - 30);
        noisePower = fromDecibels(point.get(Radio.NOISE_POWER_DBM) - 30);
        residual = point.get(Radio.RESIDUAL_INTERFERENCE);
        reflection = point.perTag(Radio.PER_TAG_REFLECTION, Radio.REFLECTION);
        activity = point.perTag(Radio.PER_TAG_ACTIVITY, Radio.ACTIVITY);
        modulation = Modulation.of(point);
        detection = PrimaryDetection.of(point);
        optimizedReflection = point.get(Radio.REFLECTION_CONTROL).equals("optimized");
        mean = Arrays.stream(activity).map(modulation::mean).toArray();
        variance = Arrays.stream(activity).map(modulation::variance).toArray();
        meanPower = Arrays.stream(activity).map(modulation::meanPower).toArray();
        sensitivity = Arrays.stream(point.perTag(Radio.PER_TAG_SENSITIVITY_DBM, Radio.TAG_SENSITIVITY_DBM))
                .map(dbm -> fromDecibels(dbm - 30))
                .toArray();
        passive = Arrays.stream(sensitivity).anyMatch(watts -> watts > 0);
        primaryTarget = fromDecibels(point.get(Radio.PRIMARY_TARGET_SINR_DB));
        powerBudgetDbm = point.get(Radio.TX_POWER_DBM);
        target = Arrays.stream(point.perTag(Radio.PER_TAG_TARGET_SINR_DB, Radio.TARGET_SINR_DB))
                .map(Scene::fromDecibels)
                .toArray();
        symbols = Symbols.exact(spreadingLength, mean, meanPower);
        energyLevels = symbols.energy().levels();
    }

    /** Returns 1 − αE: the share of its incident power that a tag keeps, with a given reflection. */
    public double keptShare(int tag, double alpha) {
        return 1 - alpha * meanPower[tag];
    }

    /** Returns a share of the power budget in dBm. What differs from the budget only by rounding is the budget. */
    public double powerDbm(double share) {
        return Math.abs(share - 1) <= POWER_ROUNDING ? powerBudgetDbm : powerBudgetDbm + 10 * StrictMath.log10(share);
    }

    private static double fromDecibels(double decibels) {
        return StrictMath.pow(10, decibels / 10);
    }
}
