package io.symbio.internal.symbol;

import io.symbio.internal.linalg.ComplexVector;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.data.Complex_F64;

/**
 * Sends the L primary symbols s of one tag symbol, and detects them as ŝ. Of each such period it keeps the three sums
 * that despreading with ŝ needs. Symbols and noise have unit power.
 */
abstract class PrimaryLink {
    final int length;

    /** ‖ŝ‖. */
    double norm;

    /** ŝᴴs/‖ŝ‖ − ‖ŝ‖, which is 0 where every symbol was detected correctly. */
    final Complex_F64 mismatch = new Complex_F64();

    /** ŝᴴn/‖ŝ‖, where n is the noise behind the primary beamformer. */
    final Complex_F64 noise = new Complex_F64();

    long symbols;
    long errors;

    private PrimaryLink(int length) {
        this.length = length;
    }

    /** @param known whether the receiver knows the symbols, as their transmitter does. Gaussian ones are always known. */
    static PrimaryLink of(String choice, boolean known, int length, UniformRandomProvider source, ComplexNoise noise) {
        return switch (choice) {
            case "gaussian" -> new Gaussian(length, source, noise);
            case "qpsk" -> new Qam(length, 1, known, source, noise);
            case "16-qam" -> new Qam(length, 2, known, source, noise);
            default -> throw new IllegalArgumentException("'" + choice + "' names no primary symbols");
        };
    }

    /**
     * Runs one period. Of each vector it reads the first entry, which is the primary beamformer's.
     *
     * @param gains from a symbol to the beamformers' outputs, which depend on the tags' current bits
     * @param expected what the receiver takes them to be
     */
    abstract void send(ComplexVector gains, ComplexVector expected);

    /** Gaussian symbols that the receiver knows, as in the paper. Then only their powers matter. */
    private static final class Gaussian extends PrimaryLink {
        private final ZigguratSampler symbolPower;
        private final ComplexNoise noiseSource;

        Gaussian(int length, UniformRandomProvider source, ComplexNoise noiseSource) {
            super(length);
            this.symbolPower = ZigguratSampler.Exponential.of(source);
            this.noiseSource = noiseSource;
        }

        @Override
        void send(ComplexVector gains, ComplexVector expected) {
            double energy = 0;
            for (int l = 0; l < length; l++) {
                energy += symbolPower.sample();
            }
            norm = Math.sqrt(energy);
            noise.setTo(noiseSource.component(), noiseSource.component());
        }
    }

    /** Square QAM with a nearest-point detector. It works on the odd integers ±1, ±3, … of each axis. */
    private static final class Qam extends PrimaryLink {
        private final int axisBits;
        private final boolean known;
        private final int topLevel;
        private final double levelRms;
        private final UniformRandomProvider source;
        private final ComplexNoise noiseSource;

        Qam(int length, int axisBits, boolean known, UniformRandomProvider source, ComplexNoise noiseSource) {
            super(length);
            this.axisBits = axisBits;
            this.known = known;
            this.topLevel = (1 << axisBits) - 1;
            this.levelRms = Math.sqrt(2.0 * ((1 << (2 * axisBits)) - 1) / 3);
            this.source = source;
            this.noiseSource = noiseSource;
        }

        @Override
        void send(ComplexVector gains, ComplexVector expected) {
            double power = expected.power(0);
            double equalizerRe = power > 0 ? expected.re[0] / power : 0;
            double equalizerIm = power > 0 ? -expected.im[0] / power : 0;
            double gainRe = gains.re[0];
            double gainIm = gains.im[0];
            long energy = 0;
            long overlapRe = 0;
            long overlapIm = 0;
            double noiseRe = 0;
            double noiseIm = 0;
            for (int l = 0; l < length; l++) {
                long bits = source.nextLong();
                int sentRe = level(bits);
                int sentIm = level(bits >>> axisBits);
                double nRe = noiseSource.component();
                double nIm = noiseSource.component();
                double yRe = gainRe * sentRe - gainIm * sentIm + levelRms * nRe;
                double yIm = gainRe * sentIm + gainIm * sentRe + levelRms * nIm;
                int re = known ? sentRe : nearestLevel(equalizerRe * yRe - equalizerIm * yIm);
                int im = known ? sentIm : nearestLevel(equalizerRe * yIm + equalizerIm * yRe);
                errors += re == sentRe && im == sentIm ? 0 : 1;
                energy += re * re + im * im;
                overlapRe += re * sentRe + im * sentIm;
                overlapIm += re * sentIm - im * sentRe;
                noiseRe += re * nRe + im * nIm;
                noiseIm += re * nIm - im * nRe;
            }
            symbols += length;
            double levelNorm = Math.sqrt((double) energy);
            norm = levelNorm / levelRms;
            mismatch.setTo((overlapRe - energy) / (levelNorm * levelRms), overlapIm / (levelNorm * levelRms));
            noise.setTo(noiseRe / levelNorm, noiseIm / levelNorm);
        }

        private int level(long bits) {
            return 2 * (int) (bits & topLevel) - topLevel;
        }

        /** The cast rounds towards zero, which differs from rounding down only below the lowest level. */
        private int nearestLevel(double value) {
            int index = (int) (0.5 * (value + topLevel + 1));
            return 2 * Math.max(0, Math.min(topLevel, index)) - topLevel;
        }
    }
}
