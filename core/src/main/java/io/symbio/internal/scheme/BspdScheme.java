package io.symbio.internal.scheme;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.internal.bspd.Bspd;
import io.symbio.internal.linalg.Vec;
import io.symbio.internal.link.ReducedLink;
import io.symbio.internal.link.Symbols;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.problem.Score;
import io.symbio.internal.problem.Setup;
import io.symbio.internal.random.Stream;
import io.symbio.internal.solver.Ascent;
import io.symbio.internal.solver.FirstPhase;
import io.symbio.internal.solver.Start;
import io.symbio.internal.utility.Barrier;
import io.symbio.internal.utility.Utility;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code bspd}: a feasibility phase, then the paper's algorithm, then the best receivers for its v. */
public final class BspdScheme implements Scheme {
    /** The feasibility phase hands over when every tag has this many times its target. */
    private static final double HANDOVER_MARGIN = 1.1;

    /** A trace has every iteration up to this one, and a bounded number after it. */
    private static final int TRACED = 1000;

    @Override
    public Design design(Problem problem) {
        return design(Realization.of(problem), null);
    }

    /** Designs, and adds the iterates' metrics to {@code trace}. That does not change the design. */
    public Design design(Realization realization, @Nullable List<Progress> trace) {
        Setup setup = realization.setup;
        ReducedLink link = realization.reduced();
        Symbols symbols = setup.scene().symbols;
        Utility utility = setup.utility().reachable(link);
        Vec start = Start.of(link, utility).nearStrongestMode();
        if (utility instanceof Barrier) {
            Ascent ascent = new Ascent(link, symbols);
            ascent.moveTo(start);
            boolean converged = FirstPhase.climb(ascent, HANDOVER_MARGIN);
            start = ascent.transmit();
            if (!(FirstPhase.worstRatio(ascent) > 1)) {
                if (trace != null) {
                    trace.add(new Progress(0, new Score(setup, ascent.sinr())));
                }
                return realization.finish(start, symbols, 0, converged);
            }
        }
        Bspd bspd = new Bspd(link, utility, setup.bspd(), start, realization.open(Stream.MINI_BATCH));
        while (true) {
            if (trace != null && (bspd.finished() || traced(bspd.iterations()))) {
                trace.add(new Progress(bspd.iterations(), new Score(setup, bspd.sinr())));
            }
            if (bspd.finished()) {
                return realization.finish(bspd.best(), symbols, bspd.iterations(), bspd.converged());
            }
            bspd.iterate();
        }
    }

    private static boolean traced(int iteration) {
        return iteration <= TRACED || iteration % Integer.highestOneBit(iteration / 100) == 0;
    }
}
