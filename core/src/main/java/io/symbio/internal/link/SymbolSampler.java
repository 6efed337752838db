package io.symbio.internal.link;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * Draws the random symbols in the form that the SINRs need: the energy of the L primary symbols, which is Gamma(L, 1),
 * and the second moments of the tags' bits.
 */
public final class SymbolSampler {
    private final UniformRandomProvider random;
    private final ContinuousSampler gamma;
    /** The binary digits of each ρ_k, from the top bit down. */
    private final long[] digits;

    private final long[] words;

    public SymbolSampler(Scene scene, UniformRandomProvider random) {
        this.random = random;
        gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random, scene.spreadingLength, 1);
        digits = new long[scene.tags];
        for (int k = 0; k < scene.tags; k++) {
            digits[k] = (long) (scene.activity[k] * 0x1p63) << 1;
        }
        words = new long[scene.tags + 1];
    }

    public double energy() {
        return gamma.sample();
    }

    /**
     * Draws 1 to 64 samples of β = (1, b_1 … b_K). Bit j of word i is β_i of sample j. The array is used again.
     */
    public long[] drawBits(int samples) {
        words[0] = -1L >>> (Long.SIZE - samples);
        for (int k = 0; k < digits.length; k++) {
            words[k + 1] = bits(digits[k], words[0]);
        }
        return words;
    }

    /** Overwrites {@code counts} with the lower triangle, row by row, of Σ ββᵀ over new samples. */
    public void countBits(int samples, int[] counts) {
        for (int done = 0; done < samples; done += Long.SIZE) {
            drawBits(Math.min(Long.SIZE, samples - done));
            for (int i = 0, at = 0; i < words.length; i++) {
                for (int j = 0; j <= i; j++, at++) {
                    counts[at] = (done == 0 ? 0 : counts[at]) + Long.bitCount(words[i] & words[j]);
                }
            }
        }
    }

    /** Returns where {@link #countBits} puts entry (i, j). */
    public static int position(int i, int j) {
        return i < j ? position(j, i) : i * (i + 1) / 2 + j;
    }

    /** Compares up to 64 uniform numbers with ρ at once, digit by digit, until each is known to be below or above. */
    private long bits(long rho, long samples) {
        long below = 0;
        long undecided = samples;
        for (long rest = rho; rest != 0 && undecided != 0; rest <<= 1) {
            long differs = random.nextLong() & undecided;
            below |= rest < 0 ? differs : 0;
            undecided &= ~differs;
        }
        return below;
    }
}
