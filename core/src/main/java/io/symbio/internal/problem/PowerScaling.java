package io.symbio.internal.problem;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.Crossing;
import io.symbio.internal.link.Choices;
import io.symbio.internal.link.ExpectedSinr;
import io.symbio.internal.link.Quantities;
import io.symbio.internal.link.Scene;
import io.symbio.internal.link.Waves;
import io.symbio.internal.solver.Constraint;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Finds the least power at which a fixed direction meets the targets, with the baselines' receivers. */
final class PowerScaling {
    /** The power is found to this share. */
    private static final double ACCURACY = 1e-10;

    private final Realization realization;
    private final Choices direction;

    private PowerScaling(Realization realization, Choices direction) {
        this.realization = realization;
        this.direction = direction;
    }

    /** Returns choices of full power scaled to that power, or as they are if none meets the targets. */
    static Choices least(Realization realization, Choices direction) {
        PowerScaling scaling = new PowerScaling(realization, direction);
        return scaling.at(scaling.leastLogPower());
    }

    private double leastLogPower() {
        Quantities index = realization.link.scene.quantities;
        List<Constraint> onSinrs = realization.wholeProblem().select(one -> index.isSinr(one.quantity()));
        List<Constraint> onWaking = realization.wholeProblem().select(one -> index.isKeptPower(one.quantity()));
        double[] full = quantities(0);
        // Below this a tag falls asleep. The tags' powers are proportional to the transmitter's, so it needs no search.
        double waking = -logMargin(onWaking, full);
        double above = 0;
        double atAbove = logMargin(onSinrs, full);
        if (!(atAbove > 0 && waking < 0)) {
            return 0;
        }
        DoubleUnaryOperator sinrMargin = logPower -> logMargin(onSinrs, quantities(logPower));
        for (double drop = 1.5 * atAbove + ACCURACY; ; drop *= 2) {
            double below = Math.max(waking, above - drop);
            double atBelow = sinrMargin.applyAsDouble(below);
            if (!(atBelow >= 0)) {
                return Crossing.find(sinrMargin, below, atBelow, above, atAbove, ACCURACY)
                        .above();
            }
            if (below == waking) {
                return waking;
            }
            above = below;
            atAbove = atBelow;
        }
    }

    /** Returns the log of the least value/limit of some constraints, less an allowance for rounding. */
    private static double logMargin(List<Constraint> constraints, double[] quantities) {
        return StrictMath.log(Constraint.worstRatio(constraints, quantities)) - Scene.POWER_ROUNDING;
    }

    private double[] quantities(double logPower) {
        Waves waves = Waves.of(realization.link, at(logPower));
        return ExpectedSinr.of(waves, waves, realization.decodings(), realization.baselineReceivers(waves));
    }

    private Choices at(double logPower) {
        ComplexMatrix transmit = direction.transmit().copy();
        transmit.scale(StrictMath.exp(logPower / 2));
        return direction.with(transmit);
    }
}
