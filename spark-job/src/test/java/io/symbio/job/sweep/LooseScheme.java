package io.symbio.job.sweep;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import org.ejml.data.ZMatrixRMaj;

/** The user's scheme of the folder {@code format-2-own-scheme}. As a solver might, it can pass the budget by a hair. */
public final class LooseScheme implements Scheme {
    static volatile int antenna;

    @Override
    public Design design(Problem problem) {
        double excess = problem.index() == 1 ? ((Number) problem.parameter("excess")).doubleValue() : 0;
        ZMatrixRMaj v = new ZMatrixRMaj(problem.channel().txAntennas(), 1);
        v.set(antenna, 0, Math.sqrt((1 + excess) * problem.powerBudget()), 0);
        return problem.withReceivers(v);
    }
}
