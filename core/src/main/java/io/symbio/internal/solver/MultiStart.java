package io.symbio.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Climbs from one start after another, until one more is not worth its time.
 *
 * <p>If n starts have led to w different optima, the others draw about the share w(w + 1)/(n(n − 1)) of all starts (Boender
 * and Rinnooy Kan, 1987). That times what a better optimum could gain is what one more start is worth.
 */
public final class MultiStart {
    /** A gain of this share, 0.017 dB, is not worth a start. */
    public static final double NEGLIGIBLE = 0.004;

    /** Gives the starts after the first. */
    @FunctionalInterface
    public interface Restarts {
        /** Returns a start by its number from 1, given the best point so far. */
        double[] start(int number, double[] best);
    }

    private MultiStart() {}

    /**
     * Returns the best optimum found.
     *
     * @param accuracy of each climb. The best is climbed on from, if that is less than the full accuracy.
     * @param room gives the share that might still be gained over an optimum
     */
    public static LocalOptimum best(
            Ascent ascent,
            Formulation problem,
            double[] first,
            Restarts restarts,
            int mostStarts,
            double accuracy,
            ToDoubleFunction<LocalOptimum> room) {
        LocalOptimum best = LocalOptimum.from(first, ascent, problem, accuracy);
        List<LocalOptimum> seen = new ArrayList<>(List.of(best));
        for (int starts = 1; starts < mostStarts; starts++) {
            double unseen = Math.min(1, seen.size() * (seen.size() + 1.0) / (starts * (starts - 1.0)));
            if (!(unseen * room.applyAsDouble(best) > NEGLIGIBLE)) {
                break;
            }
            ascent.stopNear(seen);
            LocalOptimum next = LocalOptimum.from(restarts.start(starts, best.point()), ascent, problem, accuracy);
            if (!ascent.nearKnown()) {
                best = best.or(next);
                if (seen.stream().noneMatch(next::matches)) {
                    seen.add(next);
                }
            }
            ascent.stopNear(List.of());
        }
        return accuracy > LocalOptimum.ACCURACY && best.feasible()
                ? LocalOptimum.from(best.point(), ascent, problem)
                : best;
    }
}
