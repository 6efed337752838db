package io.symbio.internal.problem;

import io.symbio.api.Metrics;
import io.symbio.internal.link.BitErrorRate;
import io.symbio.internal.link.Scene;
import io.symbio.internal.utility.RateUtility;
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

    /** Takes γ_s, γ_1 … γ_K. */
    public Score(Setup setup, double[] sinr) {
        Scene scene = setup.scene();
        primarySinr = sinr[0];
        primaryRate = RateUtility.rate(primarySinr);
        tagSinr = Arrays.copyOfRange(sinr, 1, sinr.length);
        tagBer = new double[scene.tags];
        double leastSinr = Double.POSITIVE_INFINITY;
        double greatestBer = 0;
        boolean met = true;
        for (int k = 0; k < scene.tags; k++) {
            tagBer[k] = BitErrorRate.of(tagSinr[k], scene.activity[k]);
            leastSinr = Math.min(leastSinr, tagSinr[k]);
            greatestBer = Math.max(greatestBer, tagBer[k]);
            met &= tagSinr[k] >= scene.target[k];
        }
        worstTagSinr = leastSinr;
        worstTagBer = greatestBer;
        targetsMet = met;
        utilityValue = setup.utility().value(sinr);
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
