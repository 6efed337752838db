package io.symbio.internal.bspd;

import io.symbio.internal.search.Search;
import io.symbio.internal.solver.Constraint;
import io.symbio.internal.solver.LocalOptimum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds where BSPD starts: the usual start, after a feasibility phase. */
public final class BspdStart {
    /** The feasibility phase hands over when every constraint has this many times its limit. */
    private static final double HANDOVER_MARGIN = 1.1;

    private BspdStart() {}

    /**
     * Returns the start, or the max-min design if it is not feasible. Where the power is chosen, the budget may be far too
     * much, and the iterations are slow to cross decades. So v is halved for as long as that gives a better start.
     */
    public static LocalOptimum find(Search search) {
        LocalOptimum start = search.reach(search.usualStart(), HANDOVER_MARGIN);
        int power = search.link.scene.quantities.power();
        while (search.utility.aim.choosesPower() && start.feasible()) {
            LocalOptimum lower = halved(search, start, power);
            if (!lower.betterThan(start) || lower.quantities()[power] > start.quantities()[power] / 2) {
                break;
            }
            start = lower;
        }
        return start;
    }

    private static LocalOptimum halved(Search search, LocalOptimum start, int power) {
        List<Constraint> constraints = new ArrayList<>(search.problem.select(one -> one.quantity() != power));
        constraints.add(Constraint.atMost(power, start.quantities()[power] / 3));
        search.ascent.moveTo(Arrays.stream(start.point()).map(x -> x / 2).toArray());
        return LocalOptimum.at(search.ascent, search.problem, search.ascent.reach(constraints, HANDOVER_MARGIN));
    }
}
