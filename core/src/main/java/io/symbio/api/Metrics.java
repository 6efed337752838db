package io.symbio.api;

/** How well a design does, by the exact expectations. SINRs are linear. Symbio implements every method of this interface; the defaults only keep older implementations compiling. */
public interface Metrics {
    /** Returns γ_s. With several users, it is the least of theirs. */
    double primarySinr();

    /** Returns log₂(1 + γ_s), in bit/s/Hz. With several users, it is the sum of theirs. */
    double primaryRate();

    /** Returns a copy of γ_1 … γ_K. */
    double[] tagSinr();

    /** Returns the least tag SINR, or NaN without tags. */
    double worstTagSinr();

    /** Returns a copy of each tag's bit error rate, with the interference taken as Gaussian. */
    double[] tagBer();

    /** Returns the greatest tag BER, or NaN without tags. */
    double worstTagBer();

    /** Returns the study's utility. It is −∞ outside the utility's domain, such as a barrier with a target missed. */
    double utilityValue();

    /** Returns whether every tag is awake and every tag and user reaches its target, to a relative 1e-3. */
    boolean targetsMet();

    /**
     * Returns what the point optimizes, in its own unit: under {@code barrier} the primary SINR in dB, under {@code
     * least-power} the power in dBm, under {@code max-min} the least tag SINR in dB, and otherwise the utility. It takes
     * no notice of a missed target.
     */
    default double objective() {
        return utilityValue();
    }

    /** Returns a copy of each user's SINR. */
    default double[] userSinr() {
        return new double[] {primarySinr()};
    }

    /** Returns the power that reaches each tag, in dBm. */
    default double[] tagIncidentDbm() {
        return new double[0];
    }

    /** Returns ‖v‖² in dBm. A design at full power has exactly {@code tx_power_dbm}. */
    default double usedPowerDbm() {
        return Double.NaN;
    }

    /** Returns how many tags are awake. A tag with its own power always is. */
    default int tagsAwake() {
        return tagSinr().length;
    }

    /** Returns a copy of α_1 … α_K: the design's, or else the study's. A tag that is not awake reflects nothing. */
    default double[] tagReflection() {
        return new double[0];
    }
}
