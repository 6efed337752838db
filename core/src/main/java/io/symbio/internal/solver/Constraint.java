package io.symbio.internal.solver;

import java.util.List;

/**
 * A limit on one of a {@link Model}'s quantities.
 *
 * @param limit 0 where there is nothing to ask
 * @param weight w, if the utility has the barrier term (w/ψ) ln(value − limit); otherwise 0
 */
public record Constraint(int quantity, Sense sense, double limit, double weight) {
    public enum Sense {
        AT_LEAST,
        AT_MOST,
        /** The limit is only a yardstick: the utility is the least value/limit of such constraints. */
        RAISED
    }

    public static Constraint atLeast(int quantity, double limit) {
        return new Constraint(quantity, Sense.AT_LEAST, limit, 0);
    }

    public static Constraint atMost(int quantity, double limit) {
        return new Constraint(quantity, Sense.AT_MOST, limit, 0);
    }

    /** Returns the least {@link #ratio} of some constraints, all of which apply, or ∞ if there is none. */
    public static double worstRatio(List<Constraint> constraints, double[] quantities) {
        double worst = Double.POSITIVE_INFINITY;
        for (int i = 0; i < constraints.size(); i++) {
            worst = Math.min(worst, constraints.get(i).ratio(quantities));
        }
        return worst;
    }

    /** Returns value/limit, or limit/value for an upper limit. The constraint holds where this is at least 1. */
    public double ratio(double[] quantities) {
        return sense == Sense.AT_MOST ? limit / quantities[quantity] : quantities[quantity] / limit;
    }

    /** Returns whether it asks for anything. */
    public boolean applies() {
        return limit > 0;
    }

    public boolean raised() {
        return sense == Sense.RAISED;
    }

    /** Returns a lower limit as a yardstick. An upper limit stays as it is. */
    public Constraint asRaised() {
        return sense == Sense.AT_MOST ? this : new Constraint(quantity, Sense.RAISED, limit, 0);
    }
}
