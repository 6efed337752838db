package io.symbio.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A problem as every solver sees it: maximize the utility
 *
 * <pre>f + (1/ψ) Σ w ln(value − limit)</pre>
 *
 * or, if some constraints are raised, the least value/limit among those. The other constraints must hold.
 *
 * @param objective f
 * @param barrierScale 1/ψ
 */
public record Formulation(Objective objective, List<Constraint> constraints, double barrierScale) {
    /** Returns the problem of raising some of these constraints together, while the others hold. */
    public static Formulation maxMin(List<Constraint> constraints, Predicate<Constraint> raised) {
        List<Constraint> marked = new ArrayList<>(constraints);
        marked.replaceAll(one -> raised.test(one) ? one.asRaised() : one);
        return new Formulation(Objective.NONE, marked, 0);
    }

    /** Returns the constraints that ask for something and pass a test. */
    public List<Constraint> select(Predicate<Constraint> test) {
        List<Constraint> selected = new ArrayList<>(constraints.size());
        for (Constraint constraint : constraints) {
            if (constraint.applies() && test.test(constraint)) {
                selected.add(constraint);
            }
        }
        return selected;
    }

    /** Returns the constraints that must hold. */
    public List<Constraint> required() {
        return select(one -> !one.raised());
    }

    /** Returns w/ψ, or 0 for a constraint that has no barrier term. */
    public double barrierWeight(Constraint constraint) {
        return barrierScale * constraint.weight();
    }

    /** Returns the utility, or −∞ if a constraint fails. */
    public double value(double[] quantities) {
        return value(quantities, 0);
    }

    /** The same, where a constraint that has no barrier term may be missed by the share {@code tolerance}. */
    public double value(double[] quantities, double tolerance) {
        double logs = 0;
        double product = 1;
        double leastRatio = Double.POSITIVE_INFINITY;
        for (int i = 0; i < constraints.size(); i++) {
            Constraint constraint = constraints.get(i);
            double ratio = constraint.applies() ? constraint.ratio(quantities) : Double.POSITIVE_INFINITY;
            double margin = quantities[constraint.quantity()] - constraint.limit();
            if (constraint.raised()) {
                leastRatio = Math.min(leastRatio, ratio);
            } else if (!(constraint.weight() > 0 ? margin > 0 : ratio >= 1 - tolerance)) {
                return Double.NEGATIVE_INFINITY;
            } else if (constraint.weight() > 0) {
                product *= margin;
                // Constraints of one weight share a logarithm, which is the dear part.
                boolean last =
                        i + 1 == constraints.size() || constraints.get(i + 1).weight() != constraint.weight();
                if (last || product < 1e-100 || product > 1e100) {
                    logs += constraint.weight() * StrictMath.log(product);
                    product = 1;
                }
            }
        }
        return leastRatio < Double.POSITIVE_INFINITY ? leastRatio : objective.value(quantities) + barrierScale * logs;
    }
}
