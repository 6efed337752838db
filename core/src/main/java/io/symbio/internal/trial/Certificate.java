package io.symbio.internal.trial;

import java.util.Locale;

/**
 * What is proved about a realization.
 *
 * @param primarySinrBound no design that meets the targets has a higher primary SINR; 0 when none meets them
 */
public record Certificate(double primarySinrBound, Feasibility feasibility) {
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
