package io.symbio.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.symbio.Fixtures;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.HermitianEigen;
import io.symbio.internal.linalg.RealRows;
import io.symbio.internal.paper.Dense;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.random.Stream;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseTest {
    private static final double STEP = 1e-5;

    private final Random random = new Random(4);

    /**
     * An exponent of 8 hides the direct link, so that the user's receiver needs a full decomposition. Twelve tags share one
     * factorization.
     */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "tx_antennas: 12, rx_antennas: 5, tags: 3",
                "tx_antennas: 3, rx_antennas: 9, tags: 2, residual_interference: 0.05",
                "tx_antennas: 2, rx_antennas: 2, tags: 5, spreading_length: 1",
                "tx_antennas: 1, rx_antennas: 1, tags: 1, spreading_length: 2, residual_interference: 0.1",
                "spreading_length: 4, residual_interference: 0.01, tag_modulation: bpsk, reflection_control: optimized",
                "spreading_length: 16, direct_exponent: 8",
                "spreading_length: 16, direct_exponent: 8, tag_modulation: qpsk, reflection_control: optimized",
                "spreading_length: 16, primary_detection: parasitic, reflection_control: optimized",
                "rx_antennas: 2, tags: 5, residual_interference: 0.02, tag_modulation: bpsk, primary_detection: parasitic",
                "direct_exponent: 5, tag_modulation: qpsk, primary_detection: parasitic, reflection_control: optimized",
                "tx_antennas: 16, rx_antennas: 11, tags: 12",
                "tx_antennas: 16, rx_antennas: 12, tags: 12, residual_interference: 0.01, primary_detection: parasitic",
                "tx_antennas: 20, reader: separate, tag_decoding: sic, sic_residual: 0.1, spreading_length: 4",
                "tx_antennas: 20, reader: separate, residual_interference: 0.01, users: 2, rx_antennas: 2",
                "reader: monostatic, residual_interference: 1.0e-6, tag_beam: own",
                "users: 3, rx_antennas: 4, tags: 1, direct_exponent: 5, tag_decoding: sic",
                "users: 2, rx_antennas: 1, tag_beam: own, primary_detection: parasitic, reflection_control: optimized",
                "tags: 0, users: 2, surface_elements: 7",
                "tx_antennas: 30, surface_elements: 5, reader: separate, residual_interference: 0.1, direct_exponent: 5",
                "tag_elements: 3, surface_elements: 4, users: 2, reflection_control: optimized, spreading_length: 2"
            })
    void theReducedResponseHasTheTrueValuesTheBestReceiversAndTheirGradients(String settings) {
        Realization realization = Fixtures.described(
                0, "tx_antennas: 8, rx_antennas: 6, tags: 3, tx_power_dbm: 35, activity: 0.3", settings);
        Link link = realization.reduced().link;
        Scene scene = link.scene;
        Response response = new Response(link, Variables.of(link, true), scene.symbols);
        double[] at = random.doubles(response.space().size(), 0.1, 0.6).toArray();
        double[] values = evaluate(response, at);
        double[][] gradients = new double[values.length][at.length];
        for (int i = 0; i < values.length; i++) {
            double[] weights = new double[values.length];
            weights[i] = 1;
            response.gradient(weights, gradients[i]);
        }

        Choices reduced = response.variables.choices(at);
        Waves waves =
                Waves.of(realization.link, reduced.with(realization.reduced().lift(reduced.transmit())));
        List<Decoding> decodings = Decoding.declare(realization.link, scene.symbols);
        for (int trial = 0; trial < 20; trial++) {
            ComplexVector[] receivers = Receivers.of(waves, decodings, scene.symbols, Receivers.TagRule.BEST);
            for (ComplexVector receiver : receivers) {
                receiver.add(
                        trial == 0 ? 0 : 1e-5,
                        Fixtures.gaussian(receiver.size(), 1, random).toVector());
            }
            double[] scored = ExpectedSinr.of(waves, waves, decodings, receivers);
            for (int i = 0; i < values.length; i++) {
                assertThat(scored[i]).isLessThan(values[i] * (1 + 1e-10));
                assertThat(scored[i]).isCloseTo(values[i], withinPercentage(trial == 0 ? 1e-8 : 1));
            }
        }

        double[] direction = random.doubles(at.length, -0.3, 0.3).toArray();
        double[] above = evaluate(response, moved(at, direction, STEP));
        double[] below = evaluate(response, moved(at, direction, -STEP));
        for (int i = 0; i < values.length; i++) {
            assertThat(RealRows.dot(gradients[i], direction))
                    .isCloseTo((above[i] - below[i]) / (2 * STEP), within(1e-5 * values[i]));
        }
    }

    @ParameterizedTest
    @CsvSource({"12,5,3", "3,9,2", "2,2,5", "64,16,4"})
    void theReductionKeepsOnlyTheSpanOfTheLinks(int m, int n, int tags) {
        Reduction reduction = Fixtures.realization(0, "tx_antennas", m, "rx_antennas", n, "tags", tags)
                .reduced();
        ComplexMatrix v = ComplexMatrix.of(
                Fixtures.gaussian(Math.min(m, n + tags), 2, random).matrix(), 1);

        assertThat(reduction.link.dimension()).isEqualTo(v.rows());
        assertThat(new Dense(reduction.project(reduction.lift(v)).toEjml())
                        .minus(new Dense(v.toEjml()))
                        .norm())
                .isLessThan(1e-13);
    }

    /** A sample of QPSK has complex moments, whose C is checked against the sum over its symbols. */
    @Test
    void thePrimarysSampleAverageIsThatOfTheSymbolsDrawn() {
        Realization realization = Fixtures.realization(0, "tag_modulation", "qpsk", "direct_exponent", 4.5);
        Link link = realization.reduced().link;
        int samples = 5;
        SymbolSampler sampler = new SymbolSampler(link.scene, realization.open(Stream.SAMPLE_AVERAGE));
        Symbols symbols = sampler.sample(samples);
        ComplexVector v = Fixtures.gaussian(link.dimension(), 1, random).unit().toVector();
        Response response = new Response(link, Variables.of(link, false), symbols);
        double[] sinr = evaluate(response, response.variables.point(Choices.of(ComplexMatrix.of(v), link.scene)));

        ComplexVector direct = new ComplexVector(link.reader.antennas());
        link.reader.direct.adjointTimes(v, direct);
        Dense covariance = Dense.zero(direct.size(), direct.size());
        for (int j = 0; j < samples; j++) {
            Dense received = Dense.of(direct);
            for (int k = 0; k < 4; k++) {
                Complex_F64 symbol = new Complex_F64(
                        Modulation.QPSK.real(sampler.symbol(k, j)), Modulation.QPSK.imaginary(sampler.symbol(k, j)));
                received = received.plus(Dense.of(link.reader.backward.column(k))
                        .times(Dense.of(link.forward.column(k)).dot(Dense.of(v)))
                        .times(symbol));
            }
            covariance = covariance.plus(
                    received.times(received.dot(Dense.identity(direct.size()))).times(1.0 / samples));
        }
        HermitianEigen eigen = new HermitianEigen(ComplexMatrix.of(covariance.matrix(), 1));
        assertThat(sinr[0]).isCloseTo(eigen.values()[eigen.dominant()], withinPercentage(1e-8));
    }

    private static double[] evaluate(Response response, double[] at) {
        response.moveTo(at);
        return IntStream.range(0, response.quantities())
                .mapToDouble(response::value)
                .toArray();
    }

    private static double[] moved(double[] at, double[] direction, double length) {
        return IntStream.range(0, at.length)
                .mapToDouble(j -> at[j] + length * direction[j])
                .toArray();
    }
}
