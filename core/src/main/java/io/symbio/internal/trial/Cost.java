package io.symbio.internal.trial;

import io.symbio.internal.estimation.ChannelEstimator;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.symbol.SymbolSimulation;
import java.util.Collection;

/** A rough model of a realization's time on one core. It sizes tasks and estimates, and never touches a result. */
final class Cost {
    /** Seconds for one complex multiply-add within a short loop. */
    private static final double OPERATION = 1e-9;

    /** About how many iterations BSPD's stopping rule allows. */
    private static final int USUAL_ITERATIONS = 150;

    /** About how many times a search evaluates the SINRs. */
    private static final int EVALUATIONS = 30;

    private static final int WIDEST_BATCH = 64;

    /** A batch takes a small share of the heap, because many tasks may run in it at once. */
    private static final double BATCH_BYTES =
            Math.min(128e6, Runtime.getRuntime().maxMemory() / 32.0);

    private Cost() {}

    /** Returns how many realizations to run side by side: enough to fill the vector loops, within a memory limit. */
    static int batchWidth(Point point) {
        double m = point.get(Radio.TX_ANTENNAS);
        double n = point.get(Radio.RX_ANTENNAS);
        double k = point.get(Radio.TAGS);
        double numbers = 7 * m * (n + k) + 20 * k * (n + 2 * k) + point.get(Optimization.BATCH_SIZE);
        return (int) Math.max(1, Math.min(WIDEST_BATCH, BATCH_BYTES / (Double.BYTES * numbers)));
    }

    static double of(Point point, Collection<String> schemes) {
        double m = point.get(Radio.TX_ANTENNAS);
        double n = point.get(Radio.RX_ANTENNAS);
        double k = point.get(Radio.TAGS);
        double rank = Math.min(m, n);
        double dimension = Math.min(m, n + k);
        double span = Math.min(n, k) + 1;
        double operations = 5000 + m * (n + k) * (10 + 0.7 * dimension) + 5 * rank * rank * n;
        double evaluation = 2000 + k * span * span * span + 2 * (k + 3) * dimension * dimension;
        int limit = point.get(Optimization.MAX_ITERATIONS);
        double iterations = point.get(Optimization.TOLERANCE) > 0 ? Math.min(limit, USUAL_ITERATIONS) : limit;
        double iteration =
                300 + point.get(Optimization.BATCH_SIZE) * (10 + 3 * k) + 4 * dimension * k + k * k * k * (4 + k / 6);
        for (String scheme : schemes) {
            operations += 3000 + 2 * m * (n + k);
            operations += switch (scheme) {
                case "bspd" -> 3 * evaluation + iterations * iteration;
                case "exact" -> 2 * EVALUATIONS * evaluation + 5 * dimension * dimension * dimension;
                case "saa" -> EVALUATIONS * (evaluation + 2 * k * point.get(Optimization.SAA_SAMPLES));
                default -> 0;
            };
        }
        return OPERATION * operations + ChannelEstimator.cost(point) + schemes.size() * SymbolSimulation.cost(point);
    }
}
