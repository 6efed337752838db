package io.symbio.internal.solver;

import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Climbs from one start after another, until the best optimum is good enough or has been found several times. */
public final class MultiStart {
    /** The search ends when this many starts have led to the best optimum. */
    private static final int AGREEING = 3;

    private MultiStart() {}

    /**
     * Returns the best optimum found.
     *
     * @param start gives each start, by its number from 0, of which at most {@code mostStarts} are tried
     * @param goodEnough is asked of feasible optima
     */
    public static LocalOptimum best(
            Ascent ascent,
            Formulation problem,
            IntFunction<double[]> start,
            int mostStarts,
            Predicate<LocalOptimum> goodEnough) {
        LocalOptimum best = LocalOptimum.from(start.apply(0), ascent, problem);
        for (int starts = 1, agreeing = 1; starts < mostStarts && agreeing < AGREEING; starts++) {
            if (best.feasible() && goodEnough.test(best)) {
                break;
            }
            ascent.stopNear(best.converged() ? best.point() : null);
            LocalOptimum next = LocalOptimum.from(start.apply(starts), ascent, problem);
            next = ascent.nearKnown() ? best : next;
            ascent.stopNear(null);
            if (next.matches(best)) {
                agreeing++;
            } else if (next.betterThan(best)) {
                agreeing = 1;
            }
            best = best.or(next);
        }
        return best;
    }
}
