package io.symbio.api;

/** How well a design does, by the exact expectations. SINRs are linear. Symbio implements this interface. */
public interface Metrics {
    /** Returns γ_s. */
    double primarySinr();

    /** Returns log₂(1 + γ_s), in bit/s/Hz. */
    double primaryRate();

    /** Returns a copy of γ_1 … γ_K. */
    double[] tagSinr();

    /** Returns the least tag SINR. */
    double worstTagSinr();

    /** Returns a copy of each tag's bit error rate, with the interference taken as Gaussian. */
    double[] tagBer();

    /** Returns the greatest tag BER. */
    double worstTagBer();

    /** Returns the study's utility. It is −∞ outside the utility's domain, such as a barrier with a target missed. */
    double utilityValue();

    /** Returns whether every tag reaches its target. */
    boolean targetsMet();
}
