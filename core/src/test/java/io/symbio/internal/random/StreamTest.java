package io.symbio.internal.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamTest {
    /** The values come from a separate implementation in Python. Stored results depend on them. */
    @ParameterizedTest
    @CsvSource({
        "TAG_POSITION, 113f8150a10be8a7, c49e780833ca1c78",
        "DIRECT, 2f7191c6dafdfc00, ec0a9ed128b3c0b9",
        "FORWARD, 0fccfa7dd7c349b8, cc27050d487fb7eb",
        "BACKWARD, 7d3ed09e2c03e3c7, e97ce1dea339ab4f",
        "DIRECT_PILOT_NOISE, dc7157132ca48326, fa8953c50aa4cad4",
        "TAG_PILOT_NOISE, c583c23b31418129, 8d2eba1d74db8f3f",
        "MINI_BATCH, 5eaae437a58c87a9, 57591002b77008b4",
        "SAMPLE_AVERAGE, 1e193303efc2d52d, 630237b930885f63",
        "RESTART, b4b9c7bff7e892a0, ff199b7c36eb1a2d",
        "PLUG_IN, 97e7d57e52c47b21, 0c72f6016e4c118a",
        "PRIMARY_SYMBOLS, 70e9df4ccff5ceb2, 695b2af3dece49c2",
        "TAG_BITS, 7e3fe15131a62399, c8b15496f1cb1632",
        "RECEIVER_NOISE, eedac0a0442823e3, 82bd7cf6e77d239c"
    })
    void startsWithItsGoldenSequence(Stream stream, String first, String second) {
        UniformRandomProvider random = stream.open(1, 2, 3);
        assertThat(random.nextLong()).isEqualTo(HexFormat.fromHexDigitsToLong(first));
        assertThat(random.nextLong()).isEqualTo(HexFormat.fromHexDigitsToLong(second));
    }

    /** A generator seeded with seed + realization, or split by jumping, would repeat numbers here. */
    @Test
    void adjacentAddressesShareNoNumber() {
        Set<Long> seen = new HashSet<>();
        int drawn = 0;
        for (Stream stream : Stream.values()) {
            for (int address = 0; address < 8 * 8 * 8; address++) {
                UniformRandomProvider random = stream.open(address / 64 - 2, address / 8 % 8, address % 8);
                for (int i = 0; i < 16; i++, drawn++) {
                    seen.add(random.nextLong());
                }
            }
        }
        assertThat(seen.size()).isEqualTo(drawn);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0", "0, 1, 0", "0, 0, 1", "1, -1, 0"})
    void adjacentAddressesAreUncorrelatedFromTheirFirstNumber(int seedStep, int realizationStep, int indexStep) {
        int pairs = 50_000;
        double sum = 0;
        for (int r = 0; r < pairs; r++) {
            double one = Stream.DIRECT.open(1, r, 0).nextDouble();
            double next = Stream.DIRECT
                    .open(1 + seedStep, r + realizationStep, indexStep)
                    .nextDouble();
            sum += 12 * (one - 0.5) * (next - 0.5);
        }
        assertThat(sum / pairs).isCloseTo(0, within(4 / Math.sqrt(pairs)));
    }
}
