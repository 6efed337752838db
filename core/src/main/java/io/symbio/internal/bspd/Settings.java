package io.symbio.internal.bspd;

import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Point;
import java.util.Arrays;

/** BSPD's parameters at one point, with the step sizes worked out. Immutable. */
public final class Settings {
    final int batchSize;
    final int maxIterations;
    final double tolerance;
    final double transmitProximity;
    final double receiveProximity;

    private final double omegaOffset;
    private final double[] xi;

    public Settings(Point point) {
        batchSize = point.get(Optimization.BATCH_SIZE);
        maxIterations = point.get(Optimization.MAX_ITERATIONS);
        tolerance = point.get(Optimization.TOLERANCE);
        transmitProximity = point.get(Optimization.TAU_V);
        receiveProximity = point.get(Optimization.TAU_U);
        omegaOffset = point.get(Optimization.OMEGA_OFFSET);
        double exponent = point.get(Optimization.XI_EXPONENT);
        xi = new double[maxIterations + 1];
        Arrays.setAll(xi, t -> t <= 1 ? 1 : StrictMath.pow(1.0 + t, -exponent));
    }

    /** Returns ξ at iteration t, from 1. The first is 1, so that no estimate starts outside the utility's domain. */
    double xi(int iteration) {
        return xi[iteration];
    }

    /** Returns ω at iteration t, from 1. */
    double omega(int iteration) {
        return omegaOffset / (omegaOffset + iteration);
    }
}
