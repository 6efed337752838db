package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * Draws the random symbols in the form that the SINRs need: the energy of the L primary symbols, which is Gamma(L, 1),
 * and the tags' symbols, 64 samples at a time.
 */
public final class SymbolSampler {
    private final UniformRandomProvider random;
    private final ContinuousSampler gamma;
    private final int tags;

    /** The bits in a symbol. */
    private final int width;

    private final double[] energyLevels;

    /** The binary digits of each word's probability of a one, from the top bit down. */
    private final long[] digits;

    private final long[] words;

    /** A value other than 0 that an entry of β = (1, b_1 … b_K) can take, and the bits that it carries. */
    private record SymbolValue(int entry, int bits, double re, double im) {}

    /** All of those, entry by entry, and the samples of the last draw that hold each. */
    private final SymbolValue[] values;

    private final long[] holders;

    public SymbolSampler(Scene scene, UniformRandomProvider random) {
        this.random = random;
        Modulation modulation = scene.modulation;
        energyLevels = scene.energyLevels;
        gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random, scene.spreadingLength, 1);
        tags = scene.tags;
        width = modulation.bitsPerSymbol();
        words = new long[1 + tags * width];
        digits = new long[words.length];
        for (int i = 1; i < words.length; i++) {
            digits[i] = (long) (modulation.probabilityOfOne(scene.activity[(i - 1) / width]) * 0x1p63) << 1;
        }
        List<SymbolValue> all = new ArrayList<>(List.of(new SymbolValue(0, 0, 1, 0)));
        for (int entry = 1; entry <= scene.tags; entry++) {
            for (int bits = 0; bits < 1 << width; bits++) {
                if (modulation.real(bits) != 0 || modulation.imaginary(bits) != 0) {
                    all.add(new SymbolValue(entry, bits, modulation.real(bits), modulation.imaginary(bits)));
                }
            }
        }
        values = all.toArray(SymbolValue[]::new);
        holders = new long[values.length];
    }

    public double energy() {
        return gamma.sample();
    }

    /** Fills an array with energies from {@link Scene#energyLevels}, which is many times faster than {@link #energy}. */
    public void drawEnergyLevels(double[] energies) {
        for (int j = 0; j < energies.length; ) {
            long word = random.nextLong();
            for (int end = Math.min(energies.length, j + Long.SIZE / Energy.LEVEL_BITS); j < end; j++) {
                energies[j] = energyLevels[(int) word & ((1 << Energy.LEVEL_BITS) - 1)];
                word >>>= Energy.LEVEL_BITS;
            }
        }
    }

    /**
     * Draws 1 to 64 samples of the tags' bits, into an array that is used again. Bit j of each word belongs to sample j.
     * Word 0 is all ones. Then come the first tag's bits, lowest first, then the second tag's, and so on.
     */
    public long[] drawBits(int samples) {
        words[0] = -1L >>> (Long.SIZE - samples);
        for (int i = 1; i < words.length; i++) {
            words[i] = bits(digits[i], words[0]);
        }
        return words;
    }

    /** Returns the bits of a tag's symbol in one sample of the last {@link #drawBits}, as {@link Modulation} takes them. */
    public int symbol(int tag, int sample) {
        int bits = 0;
        for (int bit = 0; bit < width; bit++) {
            bits |= (int) ((words[1 + tag * width + bit] >>> sample) & 1) << bit;
        }
        return bits;
    }

    /** Draws samples of all the symbols, the energies first, and returns their distribution. */
    public Symbols sample(int samples) {
        double[] energies = new double[samples];
        Arrays.setAll(energies, j -> energy());
        ComplexMatrix moments = new ComplexMatrix(tags + 1, tags + 1);
        double[] counts = new double[pairs()];
        for (int done = 0; done < samples; done += Long.SIZE) {
            countPairs(Math.min(Long.SIZE, samples - done), counts);
            forEachPair((pair, i, j, re, im) -> {
                moments.column(j).re[i] += counts[pair] * re;
                moments.column(j).im[i] += counts[pair] * im;
            });
        }
        for (int j = 0; j < moments.columns(); j++) {
            ComplexVector column = moments.column(j);
            column.scale(1.0 / samples);
            for (int i = 0; i <= j; i++) {
                moments.column(i).set(j, column.re[i], -column.im[i]);
            }
        }
        return new Symbols(Energy.samples(energies), moments, true);
    }

    /** Returns how many pairs of values two entries of β = (1, b_1 … b_K) can hold, without zeros. */
    public int pairs() {
        return values.length * (values.length + 1) / 2;
    }

    /** Is shown that each sample that holds a pair of values adds re + j·im to Σ β_i conj(β_j), where i ≤ j. */
    @FunctionalInterface
    public interface PairVisitor {
        void visit(int pair, int i, int j, double re, double im);
    }

    /** Visits the pairs that a sample can hold. */
    public void forEachPair(PairVisitor visitor) {
        for (int v = 0, pair = 0; v < values.length; v++) {
            SymbolValue right = values[v];
            for (int w = 0; w <= v; w++, pair++) {
                SymbolValue left = values[w];
                if (w == v || left.entry != right.entry) {
                    visitor.visit(
                            pair,
                            left.entry,
                            right.entry,
                            left.re * right.re + left.im * right.im,
                            left.im * right.re - left.re * right.im);
                }
            }
        }
    }

    /** Draws samples of the tags' symbols, and overwrites {@code counts} with how many of them hold each pair. */
    public void countPairs(int samples, double[] counts) {
        for (int done = 0; done < samples; done += Long.SIZE) {
            drawBits(Math.min(Long.SIZE, samples - done));
            holders[0] = words[0];
            for (int v = 1; v < values.length; v++) {
                holders[v] = holding(values[v].entry, values[v].bits);
            }
            for (int pair = 0, v = 0, w = 0; pair < counts.length; pair++) {
                counts[pair] = (done == 0 ? 0 : counts[pair]) + Long.bitCount(holders[v] & holders[w]);
                if (++w > v) {
                    w = 0;
                    v++;
                }
            }
        }
    }

    /** Returns the samples in which β_i, for i from 1, carries {@code bits}. */
    private long holding(int i, int bits) {
        // A symbol has few bits, and a loop that counts up would cost more than its work.
        long samples = words[0];
        for (int rest = bits | 1 << width, word = 1 + (i - 1) * width; rest != 1; rest >>= 1, word++) {
            samples &= words[word] ^ ((rest & 1) - 1);
        }
        return samples;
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
