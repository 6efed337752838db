package io.symbio.internal.bound;

import io.symbio.internal.linalg.ComplexMatrix;

/**
 * A limit that no design can pass, from a convex relaxation of the problem.
 *
 * @param value the limit, as each method of {@link Bounds} defines it
 * @param provesInfeasible whether it shows that no design within the budget meets the constraints
 * @param needs the least powers that the limit rests on
 * @param power the transmit power of the designs that the relaxation finds best
 * @param focus maps a V towards those designs
 */
public record Bound(double value, boolean provesInfeasible, LeastPowers needs, double power, Focus focus) {
    /** Inverse iteration with the dual's slack, whose null space holds the relaxation's solutions. */
    @FunctionalInterface
    public interface Focus {
        Focus NONE = (direction, rounds) -> direction;

        /** Returns a V of power 1. Each round takes it nearer. */
        ComplexMatrix apply(ComplexMatrix direction, int rounds);
    }

    static Bound outOfReach(double value, LeastPowers needs) {
        return new Bound(value, true, needs, 1, Focus.NONE);
    }

    /** Returns a limit on something else, which the same designs reach. */
    Bound as(double otherValue) {
        return new Bound(otherValue, false, needs, power, focus);
    }
}
