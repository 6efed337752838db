package io.symbio.internal.symbol;

import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;

/**
 * Decides one tag's bit from its despread output, by the MAP rule with the other tags taken as Gaussian. It knows the
 * channel as the schemes do, and the energy of the detected primary symbols.
 */
final class TagDetector {
    private final Complex_F64 gain = new Complex_F64();
    /** The projection on the gain of the point midway between a one and a zero, for ‖ŝ‖ = 1. */
    private final double midpoint;

    private final double noisePower;
    private final double interferencePower;
    private final double logOddsOfZero;

    TagDetector(int tag, Arrivals known, double[] activity, double residual) {
        int output = tag + 1;
        ZMatrixRMaj reflected = known.reflected();
        reflected.get(output, tag, gain);
        Complex_F64 other = new Complex_F64();
        double centre = gain.getMagnitude2() / 2;
        double variance = 0;
        for (int j = 0; j < activity.length; j++) {
            if (j != tag) {
                reflected.get(output, j, other);
                centre += activity[j] * project(other.real, other.imaginary);
                variance += activity[j] * (1 - activity[j]) * other.getMagnitude2();
            }
        }
        known.direct().get(output, 0, other);
        midpoint = centre;
        interferencePower = variance;
        noisePower = 1 + residual * other.getMagnitude2();
        logOddsOfZero = StrictMath.log((1 - activity[tag]) / activity[tag]);
    }

    /** Returns 1 or 0, given the despread output and ‖ŝ‖. */
    int decide(double real, double imaginary, double norm) {
        double evidence = 2 * norm * (project(real, imaginary) - norm * midpoint);
        return evidence > logOddsOfZero * (noisePower + norm * norm * interferencePower) ? 1 : 0;
    }

    private double project(double real, double imaginary) {
        return gain.real * real + gain.imaginary * imaginary;
    }
}
