package io.symbio.internal.symbol;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Scene;
import java.util.Arrays;

/**
 * A receiver, for one design on one realization: detect the primary, cancel it, beamform, despread and decide.
 * Under SIC it subtracts each tag's echo as it has decided it, rightly or not, before it decides the next.
 *
 * <p>Only the noise along u_s can change ŝ, so only that is drawn symbol by symbol. The rest is independent of ŝ, and
 * despreading turns it into one Gaussian vector for each tag symbol. This is exact, and saves a factor of N.
 */
final class ReceiverChain {
    final PrimaryLink primary;

    private final ComplexMatrix beamformers;
    /** Uᴴu_s. */
    private final ComplexVector overlapWithPrimary;

    private final Arrivals actual;
    private final Arrivals known;
    /** The primary is detected before the tags' symbols are known, so with their mean. */
    private final ComplexVector expected;

    private final Scene scene;
    private final int[] order;
    /** The share of a decided echo's amplitude that is subtracted. */
    private final double cancelled;

    private final double residualAmplitude;
    private final TagDetector[] detectors;
    private final ComplexNoise antennaNoise;
    private final ComplexNoise residualNoise;

    private final ComplexVector gains;
    private final ComplexVector noise;
    private final ComplexVector outputs;

    /**
     * @param beamformers U: u_s and then each tag's, of unit length
     * @param order the tags that it decides, first to last
     * @param truth the signals at the antennas
     * @param estimate the same as the receiver knows them
     */
    ReceiverChain(
            Scene scene,
            ComplexMatrix beamformers,
            int[] order,
            Arrivals truth,
            Arrivals estimate,
            PrimaryLink primary,
            ComplexNoise antennaNoise,
            ComplexNoise residualNoise) {
        this.scene = scene;
        this.order = order;
        this.primary = primary;
        this.beamformers = beamformers;
        this.antennaNoise = antennaNoise;
        this.residualNoise = residualNoise;
        overlapWithPrimary = Arrivals.adjointTimes(beamformers, beamformers.column(0));
        actual = truth.behind(beamformers);
        known = estimate.behind(beamformers);
        expected = known.steady(scene.mean);
        residualAmplitude = Math.sqrt(scene.residual);
        detectors = new TagDetector[scene.tags];
        cancelled = 1 - Math.sqrt(scene.leftOfDecoded);
        double[] powerLeft = new double[scene.tags];
        Arrays.fill(powerLeft, 1);
        for (int k : order) {
            detectors[k] = new TagDetector(k, known, scene, powerLeft);
            powerLeft[k] = scene.leftOfDecoded;
        }
        gains = new ComplexVector(beamformers.columns());
        noise = new ComplexVector(beamformers.rows());
        outputs = new ComplexVector(beamformers.columns());
    }

    /** Receives one symbol from each tag, and overwrites {@code decided} with the bits that it takes each to carry. */
    void receive(ComplexVector tagSymbols, int[] decided) {
        actual.sum(tagSymbols, gains);
        primary.send(gains, expected);

        despreadNoise();
        outputs.add(primary.norm + primary.mismatch.real, primary.mismatch.imaginary, gains);
        outputs.add(-primary.norm, known.direct());
        if (residualAmplitude > 0) {
            double real = residualAmplitude * residualNoise.component();
            outputs.add(real, residualAmplitude * residualNoise.component(), actual.direct());
        }
        for (int k : order) {
            decided[k] = detectors[k].decide(outputs, primary.norm);
            // The detectors allow for each tag's mean themselves.
            outputs.add(
                    -cancelled * primary.norm * (scene.modulation.real(decided[k]) - scene.mean[k]),
                    -cancelled * primary.norm * scene.modulation.imaginary(decided[k]),
                    known.echoes().column(k));
        }
    }

    /** Sets the outputs to white noise whose part along u_s is the one that the primary detector saw. */
    private void despreadNoise() {
        for (int n = 0; n < noise.size(); n++) {
            noise.set(n, antennaNoise.component(), antennaNoise.component());
        }
        beamformers.adjointTimes(noise, outputs);
        outputs.add(primary.noise.real - outputs.re[0], primary.noise.imaginary - outputs.im[0], overlapWithPrimary);
    }
}
