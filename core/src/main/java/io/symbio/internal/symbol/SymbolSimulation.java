package io.symbio.internal.symbol;

import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Modulation;
import io.symbio.internal.link.Scene;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.parameter.Reception;
import io.symbio.internal.random.Stream;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.ZMatrixRMaj;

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

    // The parts of the receiver's noise stream.
    private static final int ALONG_PRIMARY = 0;
    private static final int ANTENNAS = 1;
    private static final int RESIDUAL = 2;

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
        int antennas = point.get(Radio.RX_ANTENNAS);
        int tags = point.get(Radio.TAGS);
        double period = point.get(Radio.SPREADING_LENGTH) * (detected ? DETECTED_SYMBOL_COST : GAUSSIAN_SYMBOL_COST)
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
        ComplexVector transmit = ComplexVector.column(design.transmit(), 0, 1 / Math.sqrt(scene.noisePower));
        PrimaryLink primary = PrimaryLink.of(
                point.get(Reception.SYMBOL_SIMULATION),
                point.get(Radio.SPREADING_LENGTH),
                Stream.PRIMARY_SYMBOLS.open(seed, realization, 0),
                noise(realization, ALONG_PRIMARY));
        ReceiverChain chain = new ReceiverChain(
                scene,
                unitColumns(design.receivers()),
                Signals.of(truth.direct(), truth.forward(), truth.backward(), transmit, reflection),
                Signals.of(known.direct(), known.forward(), known.backward(), transmit, reflection),
                primary,
                noise(realization, ANTENNAS),
                noise(realization, RESIDUAL));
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
            int[][] received = send(words, chain);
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
                primary.errors,
                primary.symbols,
                mostErrors >= maxErrors ? BitErrors.Stop.MAX_BIT_ERRORS : BitErrors.Stop.MAX_BITS);
    }

    /** Sends each tag's words side by side, word w on bit w of its symbols, and returns them as received. */
    private int[][] send(int[][] words, ReceiverChain chain) {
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
            chain.receive(symbols, decided);
            for (int w = 0; w < words.length; w++) {
                for (int k = 0; k < scene.tags; k++) {
                    received[w][k] |= ((decided[k] >> w) & 1) << bit;
                }
            }
        }
        return received;
    }

    private ComplexNoise noise(long realization, int part) {
        return new ComplexNoise(Stream.RECEIVER_NOISE.open(seed, realization, part));
    }

    /** A plug-in's receivers may have any scale, at which a square could overflow. */
    private static ComplexMatrix unitColumns(ZMatrixRMaj matrix) {
        ComplexMatrix columns = ComplexMatrix.of(matrix, 1);
        for (int j = 0; j < columns.columns(); j++) {
            ComplexVector column = columns.column(j);
            double largest = Double.MIN_NORMAL;
            for (int n = 0; n < column.size(); n++) {
                largest = Math.max(largest, Math.max(Math.abs(column.re[n]), Math.abs(column.im[n])));
            }
            column.scale(1 / largest);
            column.normalize();
        }
        return columns;
    }

    private int message(UniformRandomProvider source, double probabilityOfOne) {
        int message = 0;
        for (int bit = 0; bit < code.messageBits; bit++) {
            message |= (source.nextDouble() < probabilityOfOne ? 1 : 0) << bit;
        }
        return message;
    }
}
