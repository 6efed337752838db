package io.symbio.internal.link;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import java.util.Arrays;

/** The constants of a point in linear units. The arrays have an entry for each tag; never change them. */
public final class Scene {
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
    /** Λ = ρ(1 − ρ). */
    public final double[] variance;
    /** γ₀. */
    public final double[] target;

    public final Symbols symbols;

    public Scene(Point point) {
        tags = point.get(Radio.TAGS);
        spreadingLength = point.get(Radio.SPREADING_LENGTH);
        powerBudget = fromDecibels(point.get(Radio.TX_POWER_DBM) - 30);
        noisePower = fromDecibels(point.get(Radio.NOISE_POWER_DBM) - 30);
        residual = point.get(Radio.RESIDUAL_INTERFERENCE);
        reflection = point.perTag(Radio.PER_TAG_REFLECTION, Radio.REFLECTION);
        activity = point.perTag(Radio.PER_TAG_ACTIVITY, Radio.ACTIVITY);
        variance = Arrays.stream(activity).map(rho -> rho * (1 - rho)).toArray();
        target = Arrays.stream(point.perTag(Radio.PER_TAG_TARGET_SINR_DB, Radio.TARGET_SINR_DB))
                .map(Scene::fromDecibels)
                .toArray();
        symbols = Symbols.exact(spreadingLength, activity);
    }

    private static double fromDecibels(double decibels) {
        return StrictMath.pow(10, decibels / 10);
    }
}
