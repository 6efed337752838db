package io.symbio.internal.trial;

import io.symbio.internal.estimation.ChannelEstimator;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.scheme.Schemes;
import io.symbio.internal.scheme.Workload;
import io.symbio.internal.symbol.SymbolSimulation;
import java.util.Collection;

/** A rough model of a realization's time on one core. It sizes tasks and estimates, and never touches a result. */
final class Cost {
    /** Seconds for one complex multiply-add within a short loop. */
    private static final double OPERATION = 1e-9;

    /** A wider batch would leave fewer lanes idle at its end, but would not fit the processor's cache. */
    private static final int WIDEST_BATCH = 64;

    /** A batch takes a small share of the heap, because many tasks may run in it at once. */
    private static final double BATCH_BYTES =
            Math.min(128e6, Runtime.getRuntime().maxMemory() / 32.0);

    private Cost() {}

    /** Returns how many realizations to run side by side: enough to fill the vector loops, within a memory limit. */
    static int batchWidth(Point point) {
        double n = point.get(Radio.RX_ANTENNAS);
        double k = point.get(Radio.TAGS);
        double numbers = 7 * new Workload(point).entries() + 20 * k * (n + 2 * k) + point.get(Optimization.BATCH_SIZE);
        return (int) Math.max(1, Math.min(WIDEST_BATCH, BATCH_BYTES / (Double.BYTES * numbers)));
    }

    /** The cost of a scheme that is not built in is unknown, and taken as a baseline's. */
    static double of(Point point, Collection<String> schemes) {
        Workload workload = new Workload(point);
        double entries = workload.entries();
        double rank = Math.min(workload.txAntennas(), workload.rxAntennas());
        double drawAndReduction =
                5000 + entries * (10 + 0.7 * workload.dimension()) + 5 * rank * rank * workload.rxAntennas();
        double scoring = 3000 + 2 * entries;
        double operations = drawAndReduction;
        for (String name : schemes) {
            operations += scoring
                    + Schemes.builtIn(name)
                            .map(scheme -> scheme.operations(workload))
                            .orElse(0.0);
        }
        return OPERATION * operations + ChannelEstimator.cost(point) + schemes.size() * SymbolSimulation.cost(point);
    }
}
