package io.symbio.internal.solver;

import io.symbio.internal.linalg.RealRows;

/** B⁻¹, where B stands for minus the Hessian of the Lagrangian. It starts from a guess, and learns by damped BFGS updates. */
abstract class InverseCurvature {
    /** With more coordinates than this, a full matrix costs more than the steps that it saves. */
    private static final int MOST_IN_FULL = 128;

    /** Powell's damping: one update removes at most 80% of the curvature along its direction. */
    private static final double DAMPING = 0.2;

    static InverseCurvature of(int coordinates) {
        return coordinates <= MOST_IN_FULL ? new FullCurvature(coordinates) : new RecentCurvature(coordinates);
    }

    /** Starts again from a diagonal B. */
    abstract void reset(double[] curvature);

    /** out = B⁻¹x. */
    abstract void times(double[] x, double[] out);

    /** Makes B take the step to {@code measured}. {@code found} is their product, and is positive. */
    abstract void update(double[] step, double[] measured, double found);

    /** Betters the guess by B −= weight · x xᵀ, or as much of that as leaves the share {@code kept} along x. */
    void flatten(double weight, double[] x, double kept) {}

    /** Returns whether it forgets old steps, and so wants {@link #guessAgain} at each new point. */
    boolean forgets() {
        return false;
    }

    /** Replaces the diagonal guess, and keeps what was learned. */
    void guessAgain(double[] curvature) {}

    /**
     * Learns from one step, and returns whether that needed no damping.
     *
     * @param modelled B times the step
     * @param measured by how much the Lagrangian's gradient fell; overwritten
     */
    final boolean learn(double[] step, double[] modelled, double[] measured) {
        double expected = RealRows.dot(step, modelled);
        double found = RealRows.dot(step, measured);
        if (!(expected > 0)) {
            return false;
        }
        boolean damps = found < DAMPING * expected;
        if (damps) {
            double share = (1 - DAMPING) * expected / (expected - found);
            for (int j = 0; j < measured.length; j++) {
                measured[j] = share * measured[j] + (1 - share) * modelled[j];
            }
            found = DAMPING * expected;
        }
        update(step, measured, found);
        return !damps;
    }
}
