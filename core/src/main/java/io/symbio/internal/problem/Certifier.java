package io.symbio.internal.problem;

import io.symbio.internal.bound.Bounds;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.ReducedLink;
import io.symbio.internal.solver.MultiStart;
import io.symbio.internal.utility.Constraint;
import io.symbio.internal.utility.Formulation;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Works out a realization's {@link Certificate}, from its true channel alone. */
final class Certifier {
    /** The search for a design that meets the targets aims this far past them, which covers rounding. */
    private static final double MARGIN = 1 + 1e-6;

    private Certifier() {}

    /** {@code met} tells whether a design that meets the targets is known already. */
    static Certificate certify(Realization truth, boolean met) {
        Bounds bounds = truth.bounds();
        Formulation problem = truth.setup.utility().whole(truth.link);
        boolean infeasible = bounds.primarySinr().provesInfeasible();
        double power = Double.NaN;
        if (problem.savesPower()) {
            infeasible |= bounds.power().provesInfeasible();
            double share = Math.max(bounds.power().value(), infeasible ? 1 : 0);
            power = problem.scene().powerBudgetDbm + 10 * StrictMath.log10(share);
        }
        double worstSinr = Double.NaN;
        double worstRatio = Double.NaN;
        if (!problem.select(Constraint::raised).isEmpty()) {
            worstSinr = bounds.worstTagSinr();
            worstRatio = bounds.worstRatio().value();
            infeasible |= worstRatio < 1;
        }
        if (infeasible) {
            return new Certificate(
                    0,
                    power,
                    worstSinr,
                    worstRatio,
                    truth.setup.utility().objectiveBound(0, power, worstRatio),
                    Certificate.Feasibility.INFEASIBLE);
        }
        Certificate.Feasibility feasibility =
                met || findsDesign(truth) ? Certificate.Feasibility.FEASIBLE : Certificate.Feasibility.UNKNOWN;
        return new Certificate(
                bounds.primarySinr().value(),
                power,
                worstSinr,
                worstRatio,
                truth.setup.utility().objectiveBound(bounds.primarySinr().value(), power, worstRatio),
                feasibility);
    }

    /** Searches for a design that meets every target, whatever the utility. The evaluator has the last word. */
    private static boolean findsDesign(Realization truth) {
        ReducedLink link = truth.reduced();
        Supplier<List<ComplexVector>> beams = () -> Arrays.stream(Beam.values())
                .map(beam -> link.project(beam.of(truth)))
                .toList();
        return MultiStart.anyFeasible(link, truth.bounds(), beams, MARGIN)
                .filter(design -> truth.evaluate(truth.finish(design, link.scene.symbols, 0, true))
                        .targetsMet())
                .isPresent();
    }
}
