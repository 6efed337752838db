package io.symbio.internal.symbol;

import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Modulation;
import io.symbio.internal.link.Scene;
import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.parameter.Reception;
import io.symbio.internal.random.Stream;
import io.symbio.internal.system.Layout;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Measures bit errors by sending symbols through the receiver chain. Every design of a realization meets the same
 * bits, symbols and noise.
 */
public final class SymbolSimulation {
    // Rough costs in core-seconds, for sizing tasks.
    private static final double GAUSSIAN_SYMBOL_COST = 3e-9;
    private static final double DETECTED_SYMBOL_COST = 20e-9;
    private static final double ANTENNA_COST = 7e-9;
    private static final double PRODUCT_COST = 2e-9;

    private final Point point;
    private final long seed;
    private final TagCode code;
    private final Scene scene;

    private SymbolSimulation(Point point, long seed) {
        this.point = point;
        this.seed = seed;
        code = TagCode.of(point.get(Reception.TAG_CODE));
        scene = new Scene(point);
    }

    public static SymbolSimulation of(Point point, long seed) {
        return new SymbolSimulation(point, seed);
    }

    /** Returns whether a point asks for the simulation. */
    public static boolean isOn(Point point) {
        return !point.get(Reception.SYMBOL_SIMULATION).equals("none");
    }

    /** Returns the core-seconds for one design that runs to {@code max_bits}, or 0 if the simulation is off. */
    public static double cost(Point point) {
        if (!isOn(point)) {
            return 0;
        }
        boolean detected = !point.get(Reception.SYMBOL_SIMULATION).equals("gaussian");
        int antennas = Network.readerAntennas(point);
        int tags = point.get(Radio.TAGS);
        int receivers = Layout.hasOwnReader(point) ? 2 : 1;
        double period =
                receivers * point.get(Radio.SPREADING_LENGTH) * (detected ? DETECTED_SYMBOL_COST : GAUSSIAN_SYMBOL_COST)
                        + antennas * ANTENNA_COST
                        + (tags + 1) * PRODUCT_COST * (antennas + tags + 10);
        TagCode code = TagCode.of(point.get(Reception.TAG_CODE));
        return period
                * point.get(Reception.MAX_BITS)
                * code.wordBits
                / code.messageBits
                / Modulation.of(point).bitsPerSymbol();
    }

    /**
     * Sends words until one tag has {@code max_bit_errors}, or each has sent {@code max_bits}.
     *
     * @param known the channel as the receiver knows it: the truth again, or its estimate
     * @param reflection the α_k in force, which is 0 for a tag that sleeps. The receiver knows them.
     */
    public BitErrors run(Channel truth, Channel known, Design design, double[] reflection, long realization) {
        Air air = new Air(point, scene, seed, realization, truth, known, design, reflection);
        int tags = scene.tags;
        UniformRandomProvider[] sources = new UniformRandomProvider[tags];
        Arrays.setAll(sources, k -> Stream.TAG_BITS.open(seed, realization, k));
        int maxErrors = point.get(Reception.MAX_BIT_ERRORS);
        int maxBits = point.get(Reception.MAX_BITS);
        // Each bit of a symbol carries a word of its own, so that one faded symbol cannot hit a word twice.
        int[][] words = new int[scene.modulation.bitsPerSymbol()][tags];
        long[] errors = new long[tags];
        long mostErrors = 0;
        long bits = 0;
        while (mostErrors < maxErrors && bits < maxBits) {
            for (int[] word : words) {
                for (int k = 0; k < tags; k++) {
                    word[k] = code.encode(message(sources[k], scene.modulation.probabilityOfOne(scene.activity[k])));
                }
            }
            int[][] received = send(words, air);
            for (int w = 0; w < words.length; w++) {
                // The last words may count only in part, so that the cap is met exactly.
                int counted = (int) Math.min(code.messageBits, maxBits - bits);
                for (int k = 0; k < tags; k++) {
                    errors[k] += Integer.bitCount((code.decode(received[w][k]) ^ words[w][k]) & ((1 << counted) - 1));
                    mostErrors = Math.max(mostErrors, errors[k]);
                }
                bits += counted;
            }
        }
        return new BitErrors(
                Arrays.stream(errors).boxed().toList(),
                bits,
                air.usersLink().errors,
                air.usersLink().symbols,
                mostErrors >= maxErrors ? BitErrors.Stop.MAX_BIT_ERRORS : BitErrors.Stop.MAX_BITS);
    }

    /** Sends each tag's words side by side, word w on bit w of its symbols, and returns them as received. */
    private int[][] send(int[][] words, Air air) {
        int[][] received = new int[words.length][scene.tags];
        ComplexVector symbols = new ComplexVector(scene.tags);
        int[] decided = new int[scene.tags];
        for (int bit = 0; bit < code.wordBits; bit++) {
            for (int k = 0; k < scene.tags; k++) {
                int bits = 0;
                for (int w = 0; w < words.length; w++) {
                    bits |= ((words[w][k] >> bit) & 1) << w;
                }
                symbols.set(k, scene.modulation.real(bits), scene.modulation.imaginary(bits));
            }
            air.send(symbols, decided);
            for (int w = 0; w < words.length; w++) {
                for (int k = 0; k < scene.tags; k++) {
                    received[w][k] |= ((decided[k] >> w) & 1) << bit;
                }
            }
        }
        return received;
    }

    private int message(UniformRandomProvider source, double probabilityOfOne) {
        int message = 0;
        for (int bit = 0; bit < code.messageBits; bit++) {
            message |= (source.nextDouble() < probabilityOfOne ? 1 : 0) << bit;
        }
        return message;
    }
}
