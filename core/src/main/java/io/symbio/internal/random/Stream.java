package io.symbio.internal.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * The independent random streams of a realization, one for each purpose.
 *
 * <p>A stream is addressed, never split off another, so a draw cannot depend on what was drawn before it. Distinct
 * addresses give distinct generator states.
 */
public enum Stream {
    // The codes are part of every stored result: never change or reuse one.
    TAG_POSITION(1),
    DIRECT(2),
    FORWARD(3),
    BACKWARD(4),
    DIRECT_PILOT_NOISE(5),
    TAG_PILOT_NOISE(6),
    MINI_BATCH(7),
    SAMPLE_AVERAGE(8),
    RESTART(9),
    PLUG_IN(10),
    PRIMARY_SYMBOLS(11),
    TAG_BITS(12),
    RECEIVER_NOISE(13),
    RANDOM_BEAM(14),
    USER_POSITION(15),
    READER_DIRECT(16),
    READER_BACKWARD(17),
    SURFACE_FORWARD(18),
    SURFACE_BACKWARD(19),
    SURFACE_READER(20),
    SURFACE_TAGS(21),
    RANDOM_PHASES(24),
    OWN_CHANNELS(25),
    TAIL(26);

    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;
    private static final int ROUNDS = 3;

    private final long code;

    Stream(long code) {
        this.code = code;
    }

    /**
     * Returns a generator at the start of a stream.
     *
     * @param index tells apart the streams of one purpose, such as one for each antenna or tag
     */
    public UniformRandomProvider open(long seed, long realization, long index) {
        long a = seed;
        long b = realization;
        long c = code;
        long d = index;
        // Each line can be undone, so the whole is a bijection of the 256-bit address.
        for (int round = 0; round < ROUNDS; round++) {
            a += mix(d);
            b += mix(a);
            c += mix(b);
            d += mix(c);
        }
        return new XoShiRo256PlusPlus(a, b, c, d);
    }

    /** One step of SplitMix64 (Steele, Lea and Flood, 2014). */
    private static long mix(long value) {
        long z = value + GOLDEN_RATIO;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
