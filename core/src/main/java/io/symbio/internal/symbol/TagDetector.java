package io.symbio.internal.symbol;

import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Modulation;
import io.symbio.internal.link.Scene;
import org.ejml.data.Complex_F64;

/**
 * Decides one tag's symbol from its despread output, by the MAP rule with the other tags taken as Gaussian. It knows the
 * channel as the schemes do, and the energy of the detected primary symbols.
 */
final class TagDetector {
    private final int output;
    /** The other tags' mean at the output, for ‖ŝ‖ = 1. */
    private final Complex_F64 offset = new Complex_F64();
    /** Each symbol at the output, for ‖ŝ‖ = 1. */
    private final Complex_F64[] points;

    private final double[] logPriors;
    private final double noisePower;
    private final double interferencePower;

    /** @param powerLeft for each other tag, the share of its varying echo's power that is there when this one is decided */
    TagDetector(int tag, Arrivals known, Scene scene, double[] powerLeft) {
        output = tag + 1;
        double variance = 0;
        for (int j = 0; j < scene.tags; j++) {
            if (j != tag) {
                ComplexVector echo = known.echoes().column(j);
                offset.real += scene.mean[j] * echo.re[output];
                offset.imaginary += scene.mean[j] * echo.im[output];
                variance += powerLeft[j] * scene.variance[j] * echo.power(output);
            }
        }
        interferencePower = variance;
        noisePower = 1 + scene.residual * known.direct().power(output);

        ComplexVector own = known.echoes().column(tag);
        Complex_F64 gain = new Complex_F64(own.re[output], own.im[output]);
        Modulation modulation = scene.modulation;
        double one = modulation.probabilityOfOne(scene.activity[tag]);
        points = new Complex_F64[1 << modulation.bitsPerSymbol()];
        logPriors = new double[points.length];
        for (int bits = 0; bits < points.length; bits++) {
            points[bits] = gain.times(new Complex_F64(modulation.real(bits), modulation.imaginary(bits)));
            logPriors[bits] = Integer.bitCount(bits) * StrictMath.log(one / (1 - one));
        }
    }

    /** Returns the bits of the likeliest symbol, given the despread outputs and ‖ŝ‖. */
    int decide(ComplexVector outputs, double norm) {
        double ownReal = outputs.re[output] - norm * offset.real;
        double ownImaginary = outputs.im[output] - norm * offset.imaginary;
        double disturbance = noisePower + norm * norm * interferencePower;
        int best = 0;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int bits = 0; bits < points.length; bits++) {
            Complex_F64 point = points[bits];
            double overlap = point.real * ownReal + point.imaginary * ownImaginary;
            double score = norm * (2 * overlap - norm * point.getMagnitude2()) + disturbance * logPriors[bits];
            if (score > bestScore) {
                best = bits;
                bestScore = score;
            }
        }
        return best;
    }
}
