package io.symbio.internal.search;

import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Quantities;
import io.symbio.internal.solver.Ascent;
import io.symbio.internal.solver.Constraint;
import io.symbio.internal.solver.Formulation;
import io.symbio.internal.solver.LocalOptimum;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The design for a link on which the constraints cannot all be met. It is the max-min one, which brings the worst
 * constraint as near to its limit as it can.
 *
 * <p>With passive tags that would leave all of them just short of waking. So the tags that need the most power are given
 * up, one by one, until the rest can be woken. Those are then served as the utility asks, or else in the max-min way.
 */
final class Fallback {
    private final Search search;
    private final Ascent ascent;
    private final Quantities index;
    private final BitSet givenUp = new BitSet();
    private Formulation problem;

    private Fallback(Search search) {
        this.search = search;
        ascent = search.ascent;
        index = search.link.scene.quantities;
        problem = search.problem;
    }

    /** Returns the design to use in place of {@code found}, which is {@code found} itself if that is feasible. */
    static LocalOptimum of(LocalOptimum found, Search search) {
        return found.feasible() || !hasWaking(search) ? found : wakeSome(search);
    }

    static boolean hasWaking(Search search) {
        return !new Fallback(search).waking().isEmpty();
    }

    /** Returns whether it is plain that not all tags can be woken. */
    static boolean cannotWakeAll(Search search) {
        return new Fallback(search).plainlyOutOfReach();
    }

    static LocalOptimum wakeSome(Search search) {
        Fallback fallback = new Fallback(search);
        LocalOptimum served = fallback.serve();
        fallback.givenUp.stream().forEach(tag -> search.response.silence(tag, false));
        return served;
    }

    private LocalOptimum serve() {
        while (!wake()) {
            int neediest = index.tag(Collections.max(waking(), Comparator.comparingDouble(Constraint::limit))
                    .quantity());
            givenUp.set(neediest);
            search.response.silence(neediest, true);
            problem = search.utility.without(search.link, givenUp::get);
        }
        LocalOptimum awake = LocalOptimum.at(ascent, problem, false);
        LocalOptimum served = LocalOptimum.from(awake.point(), ascent, problem);
        if (served.feasible() && givenUp.isEmpty()) {
            return served; // waking the tags first is another route to the constraints, and now and then the one
        }
        if (!served.feasible() && !waking().isEmpty()) {
            ascent.moveTo(awake.point());
            Formulation maxMin = Formulation.maxMin(problem.constraints(), one -> index.isSinr(one.quantity()));
            boolean converged = ascent.climb(maxMin, Ascent.MAX_MIN_ACCURACY, Double.POSITIVE_INFINITY);
            served = ascent.worstRatio(waking()) >= Ascent.MET ? LocalOptimum.at(ascent, problem, converged) : awake;
        }
        return new LocalOptimum(served.point(), served.quantities(), false, 0, served.converged());
    }

    /** Moves to a design that wakes every tag of the problem, and returns whether it found one. */
    private boolean wake() {
        if (plainlyOutOfReach()) {
            return false;
        }
        ascent.moveTo(search.usualStart(problem));
        if (!waking().isEmpty()) {
            ascent.reach(problem.select(one -> !index.isSinr(one.quantity())), Ascent.JUST_MET);
        }
        return ascent.worstRatio(waking()) >= Ascent.MET;
    }

    /** Σ |h_kᴴv|² is at most λ_max of the Gram matrix of the h_k, and so at most its greatest row sum. */
    private boolean plainlyOutOfReach() {
        Link link = search.link;
        ComplexVector product = new ComplexVector(1);
        double total = 0;
        double greatest = 0;
        for (Constraint one : link.scene.choosesPhases() ? List.<Constraint>of() : waking()) {
            if (one.limit() > 1) {
                return true;
            }
            total += one.limit();
            double row = 0;
            for (Constraint other : waking()) {
                link.forward
                        .column(index.tag(one.quantity()))
                        .dot(link.forward.column(index.tag(other.quantity())), product, 0);
                row += Math.sqrt(product.power());
            }
            greatest = Math.max(greatest, row);
        }
        return total > greatest;
    }

    private List<Constraint> waking() {
        return problem.select(one -> index.isKeptPower(one.quantity()));
    }
}
