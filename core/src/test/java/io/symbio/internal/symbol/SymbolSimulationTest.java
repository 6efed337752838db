package io.symbio.internal.symbol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.internal.parameter.Point;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.RandomMatrices_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymbolSimulationTest {
    private static final int BITS = 200_000;
    /** A count outside the central 99.9% of its binomial distribution fails a test. */
    private static final double TAIL = 0.0005;

    private static final double[] QUARTER = {0.25};

    /** One antenna at each end, and 1 W from it. */
    private static final Design SCALAR = Design.of(matrix(1, 1, 0.6, 0.8), matrix(1, 2, 0, 2, -3, 4));

    @ParameterizedTest
    @CsvSource({"1, 0.5, 0", "4, 0.5, 0", "128, 0.5, 0", "1, 0.1, 0", "16, 0.8, 0", "16, 0.3, 0.01"})
    void oneTagHasTheExactErrorProbability(int length, double activity, double residual) {
        double snr = 12.0 / length;
        Point point =
                point(Map.of("spreading_length", length, "activity", activity, "residual_interference", residual));
        BitErrors counts = run(point, oneTag(100, snr), SCALAR);

        GammaDistribution energy = GammaDistribution.of(length, 1);
        int nodes = 4000;
        double exact = 0;
        for (int i = 0; i < nodes; i++) {
            double x = energy.inverseCumulativeProbability((i + 0.5) / nodes);
            exact += onOffErrors(x * snr / (1 + 100 * residual), activity) / nodes;
        }
        assertBinomial(counts.errors(), BITS, exact);
        assertThat(counts.primarySymbols()).isZero();
    }

    @Test
    void withErrorFreeQpskTheDespreadEnergyIsFixed() {
        BitErrors counts =
                run(point(Map.of("symbol_simulation", "qpsk", "spreading_length", 2)), oneTag(1e4, 5), SCALAR);
        assertThat(counts.primaryErrors()).isZero();
        assertThat(counts.primarySymbols()).isEqualTo(2L * BITS);
        assertBinomial(counts.errors(), BITS, onOffErrors(10, 0.5));
    }

    @ParameterizedTest
    @CsvSource({"qpsk, 4, 5", "16-qam, 16, 20", "16-qam, 16, 0.5"})
    void thePrimaryHasTheTextbookSymbolErrorRate(String symbols, int order, double snr) {
        BitErrors counts =
                run(point(Map.of("symbol_simulation", symbols, "spreading_length", 3)), oneTag(snr, 0), SCALAR);
        double axis = 2 * (1 - 1 / Math.sqrt(order)) * q(Math.sqrt(3 * snr / (order - 1)));
        assertBinomial(counts.primaryErrors(), 3 * BITS, 1 - (1 - axis) * (1 - axis));
    }

    /** Random beamformers and a wrong estimate, so that every term of the chain counts. */
    @ParameterizedTest
    @CsvSource({"gaussian, 0", "gaussian, 0.2", "qpsk, 0", "16-qam, 0.05"})
    void matchesTheChainThatDrawsEverySample(String symbols, double residual) {
        Random random = new Random(3);
        Channel truth = new Channel(uniform(2, 3, 1.3, random), uniform(2, 2, 1, random), uniform(3, 2, 1, random));
        Channel known = new Channel(
                near(truth.direct(), 0.1, random),
                near(truth.forward(), 0.2, random),
                near(truth.backward(), 0.2, random));
        ZMatrixRMaj transmit = uniform(2, 1, 1.5, random);
        ZMatrixRMaj receivers = new ZMatrixRMaj(3, 3);
        CommonOps_ZDRM.extract(LiteralChain.adjointTimes(known.direct(), transmit), 0, 3, 0, 1, receivers, 0, 0);
        CommonOps_ZDRM.extract(known.backward(), 0, 3, 0, 2, receivers, 0, 1);
        Design design = Design.of(transmit, near(receivers, 0.3, random));
        Point point = point(Map.of(
                "symbol_simulation",
                symbols,
                "residual_interference",
                residual,
                "spreading_length",
                3,
                "tags",
                2,
                "per_tag_activity",
                List.of(0.5, 0.3),
                "per_tag_reflection",
                List.of(0.6, 0.9)));

        BitErrors fast = SymbolSimulation.of(point, 1).run(truth, known, design, new double[] {0.6, 0.9}, 0);
        BitErrors literal = new LiteralChain(point, truth, known, design).run(BITS);
        for (int k = 0; k < 2; k++) {
            assertSameShare(fast.tagErrors().get(k), literal.tagErrors().get(k), BITS);
        }
        if (!symbols.equals("gaussian")) {
            assertSameShare(fast.primaryErrors(), literal.primaryErrors(), 3 * BITS);
        }
    }

    /**
     * Two BPSK tags on one antenna, in phase, with the amplitudes a > b. The stronger is decided against the weaker, and
     * then 1 − √ε of it is subtracted, as decided. Its errors pass on to the weaker, which would else err at Q(b√2).
     */
    @ParameterizedTest
    @CsvSource({"primary, 0", "primary, 0.04", "separate, 0", "monostatic, 0.04"})
    void cancellingPassesErrorsOn(String reader, double residual) {
        double a = 3;
        double b = 2;
        Point point = point(Map.of(
                "reader",
                reader,
                "tags",
                2,
                "tag_modulation",
                "bpsk",
                "tag_decoding",
                "sic",
                "sic_residual",
                residual,
                "symbol_simulation",
                "qpsk",
                "spreading_length",
                1));
        ZMatrixRMaj echoes = matrix(1, 2, 0, 2 * b, 0, 2 * a);
        Channel channel = new Channel(matrix(1, 1, 1e3, 0), matrix(1, 2, 1, 0, 1, 0), echoes);
        Design design = Design.of(SCALAR.transmit(), matrix(1, 3, 1, 0, 0, 1, 3, 4));
        if (!reader.equals("primary")) {
            // The user would rank the tags the other way round.
            channel = withReader(channel.with("backward", matrix(1, 2, 2, 0, 1, 0)), channel);
            design = Design.of(SCALAR.transmit(), matrix(1, 1, 1, 0)).with("reader_u", matrix(1, 2, 0, 1, 3, 4));
        }
        BitErrors counts = SymbolSimulation.of(point, 1).run(channel, channel, design, new double[] {0.25, 0.25}, 0);

        // By symmetry the stronger sends +1. The output y is normal, with the variance 1/2.
        double cut = (1 - Math.sqrt(residual)) * a;
        double weaker = 0;
        for (int sent : new int[] {-1, 1}) {
            NormalDistribution y = NormalDistribution.of(a + sent * b, Math.sqrt(0.5));
            double decidesPlus = y.survivalProbability(cut) + y.probability(-cut, 0);
            weaker += (sent > 0 ? 1 - decidesPlus : decidesPlus) / 2;
        }
        assertBinomial(counts.tagErrors().get(1), BITS, (q((a - b) * Math.sqrt(2)) + q((a + b) * Math.sqrt(2))) / 2);
        assertBinomial(counts.tagErrors().get(0), BITS, weaker);
        assertThat(weaker).isGreaterThan(10 * q(b * Math.sqrt(2)));
    }

    /** The primary errors are the user's. The reader hears no direct signal, so only one that sent it can despread. */
    @ParameterizedTest
    @CsvSource({"monostatic, true", "separate, false"})
    void onlyAMonostaticReaderKnowsThePrimarySymbols(String reader, boolean knows) {
        Point point = point(
                Map.of("reader", reader, "tag_modulation", "bpsk", "symbol_simulation", "qpsk", "spreading_length", 1));
        Channel channel = withReader(oneTag(5, 0), oneTag(0, 2));
        BitErrors counts = run(
                point, channel, Design.of(SCALAR.transmit(), matrix(1, 1, 1, 0)).with("reader_u", 1));

        assertBinomial(counts.errors(), BITS, knows ? q(2) : 0.5);
        assertBinomial(counts.primaryErrors(), BITS, 1 - Math.pow(1 - q(Math.sqrt(5)), 2));
    }

    private static Channel withReader(Channel atUser, Channel atReader) {
        return atUser.with("reader_direct", atReader.direct()).with("reader_backward", atReader.backward());
    }

    @Test
    void hammingCorrectsEverySingleError() {
        for (int message = 0; message < 16; message++) {
            int word = TagCode.HAMMING_7_4.encode(message);
            assertThat(TagCode.HAMMING_7_4.decode(word)).isEqualTo(message);
            for (int bit = 0; bit < 7; bit++) {
                assertThat(TagCode.HAMMING_7_4.decode(word ^ (1 << bit))).isEqualTo(message);
            }
        }
    }

    @Test
    void hammingHasTheTextbookErrorRate() {
        Point point = point(Map.of("symbol_simulation", "qpsk", "spreading_length", 1, "tag_code", "hamming-7-4"));
        BitErrors counts = run(point, oneTag(1e4, 5), SCALAR);
        double p = onOffErrors(5, 0.5);
        double[] wrongBits = {0, 0, 9, 19, 16, 12, 7, 1};
        double exact = 0;
        for (int flips = 0; flips <= 7; flips++) {
            exact += wrongBits[flips] * Math.pow(p, flips) * Math.pow(1 - p, 7 - flips);
        }
        // A wrong word has about two wrong bits, which doubles the variance.
        assertThat(counts.ber()).isCloseTo(exact, within(3.3 * Math.sqrt(2 * exact / BITS)));
        assertThat(counts.primarySymbols()).isEqualTo(BITS / 4 * 7L);
    }

    @Test
    void stopsAtTheErrorCountOrExactlyAtTheCap() {
        Point point = point(Map.of("max_bit_errors", 25, "max_bits", 1001));
        BitErrors weak = run(point, oneTag(100, 0.01), SCALAR);
        assertThat(weak.stop().label()).isEqualTo("max-bit-errors");
        assertThat(weak.worstTagErrors()).isEqualTo(25);
        assertThat(weak.bitsPerTag()).isLessThan(1001);
        assertThat(run(point(Map.of("max_bits", 1001, "tag_code", "hamming-7-4")), oneTag(100, 10), SCALAR))
                .isEqualTo(new BitErrors(List.of(0L), 1001, 0, 0, BitErrors.Stop.MAX_BITS));
    }

    @ParameterizedTest
    @CsvSource({"gaussian, 0.2", "16-qam, 0.8"})
    void aBlockedTagIsGuessedByItsPrior(String symbols, double activity) {
        Point point = point(Map.of("symbol_simulation", symbols, "activity", activity, "spreading_length", 1));
        BitErrors counts = run(point, oneTag(0, 0), Design.of(SCALAR.transmit(), new ZMatrixRMaj(1, 2)));
        assertBinomial(counts.errors(), BITS, 0.2);
    }

    @Test
    void physicalUnitsAndTheReceiversScaleChangeNothing() {
        Map<String, Object> settings = Map.of("symbol_simulation", "16-qam", "spreading_length", 4, "max_bits", 2000);
        Map<String, Object> physical = new HashMap<>(settings);
        physical.put("noise_power_dbm", -100);
        Design scaled = Design.of(SCALAR.transmit(), matrix(1, 2, 0, 2e-200, -3e200, 4e200));
        assertThat(run(point(physical), oneTag(50e-13, 1e-13), scaled))
                .isEqualTo(run(point(settings), oneTag(50, 1), SCALAR));
    }

    /** Stored results depend on these counts. */
    @Test
    void aRealizationHasItsOwnGoldenCounts() {
        Channel channel = oneTag(50, 1);
        SymbolSimulation simulation = SymbolSimulation.of(
                point(Map.of("symbol_simulation", "16-qam", "spreading_length", 4, "max_bits", 2000)), 1);
        BitErrors other = simulation.run(channel, channel, SCALAR, QUARTER, 1);
        assertThat(simulation.run(channel, channel, SCALAR, QUARTER, 0))
                .isNotEqualTo(other)
                .isEqualTo(new BitErrors(List.of(192L), 2000, 74, 8000, BitErrors.Stop.MAX_BITS));
    }

    private static BitErrors run(Point point, Channel channel, Design design) {
        return SymbolSimulation.of(point, 1).run(channel, channel, design, QUARTER, 0);
    }

    private static Point point(Map<String, Object> changes) {
        Map<String, Object> values = new HashMap<>(Map.of(
                "symbol_simulation",
                "gaussian",
                "noise_power_dbm",
                30,
                "tags",
                1,
                "reflection",
                0.25,
                "max_bits",
                BITS,
                "max_bit_errors",
                BITS));
        values.putAll(changes);
        return Point.of(values);
    }

    /** Takes the received powers of a primary symbol: the direct one, and the one that the tag reflects. */
    private static Channel oneTag(double direct, double reflected) {
        return new Channel(
                matrix(1, 1, 0, Math.sqrt(direct)), matrix(1, 1, 0.8, -0.6), matrix(1, 1, 2 * Math.sqrt(reflected), 0));
    }

    /** The MAP error probability of on-off keying, for the energy of a one over the noise density. */
    private static double onOffErrors(double snr, double activity) {
        double distance = Math.sqrt(2 * snr);
        double shift = Math.log((1 - activity) / activity) / distance;
        return activity * q(distance / 2 - shift) + (1 - activity) * q(distance / 2 + shift);
    }

    private static double q(double x) {
        return NormalDistribution.of(0, 1).survivalProbability(x);
    }

    private static void assertBinomial(long count, int trials, double probability) {
        BinomialDistribution counts = BinomialDistribution.of(trials, probability);
        assertThat((int) count)
                .isBetween(counts.inverseCumulativeProbability(TAIL), counts.inverseSurvivalProbability(TAIL));
    }

    private static void assertSameShare(long count, long otherCount, int trials) {
        double share = (count + otherCount) / (2.0 * trials);
        assertThat(share).isGreaterThan(0.005);
        assertThat((double) count)
                .isCloseTo((double) otherCount, within(4 * Math.sqrt(2 * trials * share * (1 - share))));
    }

    private static ZMatrixRMaj uniform(int rows, int columns, double limit, Random random) {
        return RandomMatrices_ZDRM.rectangle(rows, columns, -limit, limit, random);
    }

    private static ZMatrixRMaj near(ZMatrixRMaj matrix, double limit, Random random) {
        ZMatrixRMaj result = uniform(matrix.numRows, matrix.numCols, limit, random);
        CommonOps_ZDRM.add(result, matrix, result);
        return result;
    }

    private static ZMatrixRMaj matrix(int rows, int columns, double... values) {
        return new ZMatrixRMaj(rows, columns, true, values);
    }
}
