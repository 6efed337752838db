package io.symbio.internal.bspd;

import io.symbio.internal.lanes.LaneMatrix;
import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.utility.Constraint;
import io.symbio.internal.utility.Formulation;
import java.util.List;

/** Each lane's problem, as rows with an entry for each quantity. */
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
        int count = limits.columns();
        double[] limit = new double[count];
        double[] barrier = new double[count];
        double[] multiplier = new double[count];
        List<Constraint> constraints = run.problem.constraints();
        for (int c = 0; c < constraints.size(); c++) {
            int i = constraints.get(c).index(run.link.scene.tags);
            limit[i] = Math.max(limit[i], constraints.get(c).limit());
            barrier[i] += run.problem.barrierWeight(constraints.get(c));
            multiplier[i] += run.firstMultipliers[c];
        }
        lanes.write(lane, limits, limit);
        lanes.write(lane, barrierWeights, barrier);
        lanes.write(lane, multipliers, multiplier);
        double[] derivative = new double[count];
        differentiate(lanes, lane, run.problem, run.startSinr(), derivative);
        lanes.write(lane, averageSlopes, derivative);
    }

    /** Sets f's derivatives in one lane, and leaves its slopes in {@code buffer}. */
    void differentiate(Lanes lanes, int lane, Formulation problem, double[] values, double[] buffer) {
        double[] own = new double[problem.scene().tags + 1];
        problem.objective().curvature(values, own);
        System.arraycopy(own, 0, buffer, 0, own.length);
        lanes.write(lane, curvature, buffer);
        problem.objective().slopes(values, buffer);
        lanes.write(lane, slopes, buffer);
    }

    /** Returns one lane's λ for each of a problem's constraints. */
    double[] multipliers(Lanes lanes, int lane, Formulation problem) {
        return problem.constraints().stream()
                .mapToDouble(one -> lanes.read(lane, multipliers, 0, one.index(problem.scene().tags)))
                .toArray();
    }
}
