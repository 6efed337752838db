package io.symbio.internal.problem;

import java.util.Locale;

/**
 * What is proved about a realization, on its true channel. A bound that the utility does not call for is NaN.
 *
 * @param primarySinrBound no design that meets the targets has a higher primary SINR; 0 when none meets them
 * @param powerBoundDbm under {@code least-power}: no design meets the targets with less. It is above the budget, and may
 *     be ∞, when none within the budget meets them.
 * @param worstTagSinrBound under {@code max-min}: no design that wakes every tag and meets the primary's target has a
 *     higher worst tag SINR; 0 when there is no such design
 * @param worstRatioBound the same for the utility of {@code max-min}, min_k γ_k/γ₀,k. It differs from the last by more
 *     than a factor only where the tags' targets differ.
 * @param objectiveBound no design that meets the constraints has a better {@code objective}
 */
public record Certificate(
        double primarySinrBound,
        double powerBoundDbm,
        double worstTagSinrBound,
        double worstRatioBound,
        double objectiveBound,
        Feasibility feasibility) {
    /** Makes a certificate with no bound on the objective. */
    public Certificate(
            double primarySinrBound,
            double powerBoundDbm,
            double worstTagSinrBound,
            double worstRatioBound,
            Feasibility feasibility) {
        this(primarySinrBound, powerBoundDbm, worstTagSinrBound, worstRatioBound, Double.NaN, feasibility);
    }

    /** The values of the {@code feasibility} column. */
    public enum Feasibility {
        /** A design that meets the targets was found. */
        FEASIBLE,
        /** It is proved that none exists. */
        INFEASIBLE,
        UNKNOWN;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
