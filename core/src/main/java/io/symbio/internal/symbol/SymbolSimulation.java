package io.symbio.internal.symbol;

import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.parameter.Reception;
import io.symbio.internal.random.Stream;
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
    private final double[] activity;

    private SymbolSimulation(Point point, long seed) {
        this.point = point;
        this.seed = seed;
        code = TagCode.of(point.get(Reception.TAG_CODE));
        activity = point.perTag(Radio.PER_TAG_ACTIVITY, Radio.ACTIVITY);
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
        return period * point.get(Reception.MAX_BITS) * code.wordBits / code.messageBits;
    }

    /**
     * Sends words until one tag has {@code max_bit_errors}, or each has sent {@code max_bits}.
     *
     * @param known the channel as the receiver knows it: the truth again, or its estimate
     */
    public BitErrors run(Channel truth, Channel known, Design design, long realization) {
        ReceiverChain chain = new ReceiverChain(point, seed, realization, truth, known, design);
        int tags = activity.length;
        UniformRandomProvider[] sources = new UniformRandomProvider[tags];
        Arrays.setAll(sources, k -> Stream.TAG_BITS.open(seed, realization, k));
        int maxErrors = point.get(Reception.MAX_BIT_ERRORS);
        int maxBits = point.get(Reception.MAX_BITS);
        int[] words = new int[tags];
        int[] received = new int[tags];
        long[] errors = new long[tags];
        long mostErrors = 0;
        long bits = 0;
        while (mostErrors < maxErrors && bits < maxBits) {
            for (int k = 0; k < tags; k++) {
                words[k] = code.encode(message(sources[k], activity[k]));
                received[k] = 0;
            }
            for (int bit = 0; bit < code.wordBits; bit++) {
                chain.send(words, bit, received);
            }
            // The last word may count only in part, so that the cap is met exactly.
            int counted = (int) Math.min(code.messageBits, maxBits - bits);
            for (int k = 0; k < tags; k++) {
                errors[k] += Integer.bitCount((code.decode(received[k]) ^ words[k]) & ((1 << counted) - 1));
                mostErrors = Math.max(mostErrors, errors[k]);
            }
            bits += counted;
        }
        return new BitErrors(
                Arrays.stream(errors).boxed().toList(),
                bits,
                chain.primaryErrors(),
                chain.primarySymbols(),
                mostErrors >= maxErrors ? BitErrors.Stop.MAX_BIT_ERRORS : BitErrors.Stop.MAX_BITS);
    }

    private int message(UniformRandomProvider source, double probabilityOfOne) {
        int message = 0;
        for (int bit = 0; bit < code.messageBits; bit++) {
            message |= (source.nextDouble() < probabilityOfOne ? 1 : 0) << bit;
        }
        return message;
    }
}
