package io.symbio.internal.bspd;

import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import java.util.Arrays;
import java.util.List;

/** BSPD's parameters at one point. Immutable. */
public final class BspdSettings {
    /** What BSPD reads of a point, beside the problem. */
    public static final List<Parameter<?>> PARAMETERS = List.of(
            Optimization.BATCH_SIZE,
            Optimization.MAX_ITERATIONS,
            Optimization.TOLERANCE,
            Optimization.XI_EXPONENT,
            Optimization.OMEGA_OFFSET,
            Optimization.TAU_V,
            Optimization.TAU_U);

    /** The step sizes of this many iterations are worked out beforehand. */
    private static final int TABULATED = 1000;

    final int batchSize;
    final int maxIterations;
    final double tolerance;
    final double transmitProximity;
    final double receiveProximity;

    private final double omegaOffset;
    private final double xiExponent;
    private final double[] xi;

    public BspdSettings(Point point) {
        batchSize = point.get(Optimization.BATCH_SIZE);
        maxIterations = point.get(Optimization.MAX_ITERATIONS);
        tolerance = point.get(Optimization.TOLERANCE);
        transmitProximity = point.get(Optimization.TAU_V);
        receiveProximity = point.get(Optimization.TAU_U);
        omegaOffset = point.get(Optimization.OMEGA_OFFSET);
        xiExponent = point.get(Optimization.XI_EXPONENT);
        xi = new double[Math.min(maxIterations, TABULATED) + 1];
        Arrays.setAll(xi, this::computeXi);
    }

    /** Returns ξ at iteration t, from 1. The first is 1, so that the averages do not start from zero. */
    double xi(int iteration) {
        return iteration < xi.length ? xi[iteration] : computeXi(iteration);
    }

    /** Returns ω at iteration t, from 1. */
    double omega(int iteration) {
        return omegaOffset / (omegaOffset + iteration);
    }

    private double computeXi(int iteration) {
        return iteration <= 1 ? 1 : StrictMath.pow(1.0 + iteration, -xiExponent);
    }
}
