package io.symbio.internal.bspd;

import io.symbio.internal.lanes.LaneMatrix;
import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.solver.Constraint;
import io.symbio.internal.solver.Objective;
import java.util.Arrays;
import java.util.List;

/** Each lane's problem, as rows in the order of {@link io.symbio.internal.link.Quantities}. */
final class LaneUtility {
    /** γ₀. */
    final LaneMatrix limits;

    /** b = w/ψ. */
    final LaneMatrix barrierWeights;

    /** λ. */
    final LaneMatrix multipliers;

    /** ∇f at the last γ̃, and its running average. */
    final LaneMatrix slopes;

    final LaneMatrix averageSlopes;

    /** The diagonal of −∇²f there. */
    final LaneMatrix curvature;

    /** The slope of f in ‖v‖² there. */
    final LaneMatrix powerSlope = LaneMatrix.variable(1, 1).real();

    LaneUtility(int quantities) {
        limits = LaneMatrix.fixed(1, quantities).real();
        barrierWeights = LaneMatrix.fixed(1, quantities).real();
        multipliers = LaneMatrix.variable(1, quantities).real();
        slopes = LaneMatrix.variable(1, quantities).real();
        averageSlopes = LaneMatrix.variable(1, quantities).real();
        curvature = LaneMatrix.variable(1, quantities).real();
    }

    /** Takes a run's constraints, and its weights at the start. */
    void load(Lanes lanes, int lane, BspdRun run) {
        int count = run.response.quantities();
        double[] limit = new double[count];
        double[] barrier = new double[count];
        double[] multiplier = new double[count];
        double[] first = run.firstMultipliers();
        for (int c = 0; c < first.length; c++) {
            Constraint constraint = run.exact.constraints.get(c);
            limit[constraint.quantity()] = constraint.limit();
            barrier[constraint.quantity()] = run.exact.problem.barrierWeight(constraint);
            multiplier[constraint.quantity()] = first[c];
        }
        lanes.write(lane, limits, limit);
        lanes.write(lane, barrierWeights, barrier);
        lanes.write(lane, multipliers, multiplier);
        double[] buffer = new double[count];
        differentiate(lanes, lane, run.exact.problem.objective(), run.start.quantities(), buffer);
        lanes.write(lane, averageSlopes, buffer);
    }

    /** Sets f's derivatives in one lane, and leaves its slopes in {@code buffer}. */
    void differentiate(Lanes lanes, int lane, Objective objective, double[] quantities, double[] buffer) {
        Arrays.fill(buffer, 0);
        objective.curvature(quantities, buffer);
        lanes.write(lane, curvature, buffer);
        objective.slopes(quantities, buffer);
        lanes.write(lane, slopes, buffer);
        lanes.write(lane, powerSlope, buffer[buffer.length - 1]);
    }

    /** Returns one lane's λ for each of some constraints. The power limit has none. */
    double[] multipliers(Lanes lanes, int lane, List<Constraint> constraints) {
        double[] values = new double[constraints.size()];
        for (int c = 0; c < values.length; c++) {
            int quantity = constraints.get(c).quantity();
            values[c] = quantity < multipliers.columns() ? lanes.read(lane, multipliers, 0, quantity) : 0;
        }
        return values;
    }
}
