package io.symbio.internal.problem;

import io.symbio.internal.bound.Bounds;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Scene;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.problem.Certificate.Feasibility;
import io.symbio.internal.search.ExactSearch;
import io.symbio.internal.search.Search;
import io.symbio.internal.solver.LocalOptimum;
import io.symbio.internal.utility.Aim;
import io.symbio.internal.utility.Utility;
import java.util.Map;
import java.util.Optional;

/** Works out a realization's {@link Certificate}, from its true channel alone. */
final class Certifier {
    private Certifier() {}

    /** {@code met} tells whether a design that meets the targets is known already. */
    static Certificate certify(Realization truth, boolean met) {
        Optional<Bounds> known = truth.bounds();
        if (known.isEmpty()) {
            return new Certificate(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, search(truth, met));
        }
        Utility utility = truth.setup.utility();
        Link link = truth.reduced().link;
        Bounds exact = known.get();
        Bounds bounds = exact;
        Feasibility feasibility;
        if (!provesInfeasible(exact, utility.aim)) {
            feasibility = search(truth, met);
        } else {
            // The proof is about the exact targets. A design may still meet them within the evaluator's tolerance.
            Bounds tolerant = Bounds.of(link, 1 - Scene.TOLERANCE).orElseThrow();
            boolean found = !provesInfeasible(tolerant, utility.aim) && search(truth, met) == Feasibility.FEASIBLE;
            feasibility = found ? Feasibility.FEASIBLE : Feasibility.INFEASIBLE;
            bounds = found ? tolerant : exact;
        }
        boolean infeasible = feasibility == Feasibility.INFEASIBLE;

        boolean oneUser = link.scene.users == 1;
        double primarySinr =
                !oneUser ? Double.NaN : infeasible ? 0 : bounds.primarySinr().value();
        double power = Double.NaN;
        if (utility.aim == Aim.LEAST_POWER) {
            double share = Math.max(bounds.power().value(), infeasible ? 1 : 0);
            power = link.scene.powerBudgetDbm + 10 * StrictMath.log10(share);
        }
        boolean raises = utility.aim == Aim.MAX_MIN;
        double worstRatio = raises ? exact.worstRatio().value() : Double.NaN;
        return new Certificate(
                primarySinr,
                power,
                raises ? exact.worstTagSinr() : Double.NaN,
                worstRatio,
                utility.aim == Aim.ENERGY_EFFICIENCY && oneUser
                        ? bounds.efficiency(utility.efficiency()).value()
                        : utility.objectiveBound(primarySinr, power, worstRatio),
                feasibility);
    }

    private static boolean provesInfeasible(Bounds bounds, Aim aim) {
        return bounds.provesInfeasible()
                || (aim == Aim.LEAST_POWER && bounds.power().provesInfeasible());
    }

    /** Searches for a design that meets every target, whatever the utility. The evaluator has the last word. */
    private static Feasibility search(Realization truth, boolean met) {
        if (met) {
            return Feasibility.FEASIBLE;
        }
        Utility meeting = Utility.of(truth.setup.point().with(Map.of(Optimization.UTILITY.name(), "primary-rate")));
        Search search = new Search(truth.reduced().link, meeting);
        LocalOptimum found = new ExactSearch(search, truth.bounds()).anyFeasible(truth::baselineStarts);
        boolean meets = truth.evaluate(truth.design(search.choices(found), truth.link.scene.symbols, 0, true))
                .targetsMet();
        return meets ? Feasibility.FEASIBLE : Feasibility.UNKNOWN;
    }
}
