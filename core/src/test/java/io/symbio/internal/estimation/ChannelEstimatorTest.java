package io.symbio.internal.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.symbio.api.Channel;
import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.parameter.Point;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.assertj.core.util.DoubleComparator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.ejml.dense.row.RandomMatrices_ZDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelEstimatorTest {
    private static final int REALIZATIONS = 2000;

    /**
     * A slot's error has the variance ε = σ²N/(PT) in each entry. A tag's has 2ε, of which the rank-one fit keeps the
     * M + N − 1 dimensions that are tangent to the rank-one matrices, once the pilots are strong.
     */
    @ParameterizedTest
    @CsvSource({"12, 4, 64, 70", "3, 8, 1024, 60", "6, 1, 1, 90"})
    void errorVariancesMatchTheory(int m, int n, int pilotLength, double pilotDbm) {
        Point point = point(Map.of(
                "tx_antennas", m,
                "rx_antennas", n,
                "pilot_length", pilotLength,
                "pilot_power_dbm", pilotDbm,
                "tags", 2,
                "per_tag_reflection", List.of(0.9, 0.2)));
        double direct = 0;
        double cascaded = 0;
        for (int r = 0; r < REALIZATIONS; r++) {
            Channel truth = FadingChannels.of(point, 1).channel(r);
            Channel estimate = ChannelEstimator.of(point, 1).estimate(truth, r);
            direct += squaredDistance(estimate.direct(), truth.direct()) / REALIZATIONS;
            cascaded += squaredDistance(cascade(estimate, 1), cascade(truth, 1)) / REALIZATIONS;
        }
        double epsilon = Math.pow(10, (-100 - pilotDbm) / 10) * n / pilotLength;
        assertThat(direct).isCloseTo(epsilon * m * n, withinPercentage(400 / Math.sqrt(REALIZATIONS * m * n)));
        assertThat(cascaded)
                .isCloseTo(
                        2 * epsilon * (m + n - 1) / 0.2, withinPercentage(400 / Math.sqrt(REALIZATIONS * (m + n - 1))));
    }

    /**
     * The reader's slots have their own ε. Weighted by those, the errors of a tag's two cascades are white, and the fit
     * keeps M + N + N_r − 1 dimensions of them, where two fits apart would keep M − 1 more.
     */
    @ParameterizedTest
    @CsvSource({"separate, 9", "monostatic, 6"})
    void aReaderTrainsInSlotsOfItsOwn(String reader, int antennas) {
        Point point = point(Map.of(
                "reader",
                reader,
                "reader_antennas",
                antennas,
                "tx_antennas",
                6,
                "rx_antennas",
                2,
                "tags",
                1,
                "pilot_power_dbm",
                100));
        double perAntenna = 1e-20 / 1024;
        double direct = 0;
        double cascaded = 0;
        for (int r = 0; r < REALIZATIONS; r++) {
            Channel truth = FadingChannels.of(point, 1).channel(r);
            Channel estimate = ChannelEstimator.of(point, 1).estimate(truth, r);
            direct +=
                    squaredDistance(atReader(estimate).direct(), atReader(truth).direct()) / antennas;
            cascaded += squaredDistance(cascade(estimate, 0), cascade(truth, 0)) / 2
                    + squaredDistance(cascade(atReader(estimate), 0), cascade(atReader(truth), 0)) / antennas;
        }
        assertThat(direct / REALIZATIONS).isCloseTo(perAntenna * 6 * antennas, withinPercentage(1.5));
        assertThat(cascaded / REALIZATIONS)
                .isCloseTo(2 * perAntenna * (6 + 2 + antennas - 1) / 0.1, withinPercentage(2.5));
    }

    private static Channel atReader(Channel channel) {
        return new Channel(
                channel.arrays().get("reader_direct"),
                channel.forward(),
                channel.arrays().get("reader_backward"));
    }

    /** With one receive antenna the fit changes nothing, so the errors of the slots can be seen. */
    @Test
    void everyTagInheritsTheErrorOfTheFirstPhase() {
        int m = 16_000;
        Point point = point(Map.of("tx_antennas", m, "rx_antennas", 1, "reflection", 1));
        Channel truth = new Channel(new ZMatrixRMaj(m, 1), new ZMatrixRMaj(m, 4), new ZMatrixRMaj(1, 4));
        Channel estimate = ChannelEstimator.of(point, 1).estimate(truth, 0);
        double slot = m * 1e-12 / 1024;
        assertThat(squaredDistance(cascade(estimate, 0), cascade(estimate, 1)))
                .isCloseTo(2 * slot, withinPercentage(4));
        assertThat(squaredDistance(cascade(estimate, 0), estimate.direct())).isCloseTo(5 * slot, withinPercentage(4));
    }

    @Test
    void estimatesApproachTheTruthAsPilotPowerGrows() {
        Channel truth = FadingChannels.of(point(Map.of()), 1).channel(3);
        double previous = Double.POSITIVE_INFINITY;
        for (int dbm = -10; dbm <= 150; dbm += 20) {
            Channel estimate = ChannelEstimator.of(point(Map.of("pilot_power_dbm", dbm)), 1)
                    .estimate(truth, 3);
            double error = squaredDistance(cascade(estimate, 2), cascade(truth, 2))
                    / Math.pow(NormOps_ZDRM.normF(cascade(truth, 2)), 2);
            assertThat(error).isLessThan(previous / 10);
            previous = error;
        }
        assertThat(previous).isLessThan(1e-12);
    }

    /** By Eckart and Young, what is left is the energy beyond the first singular value. */
    @ParameterizedTest
    @CsvSource({"7, 4", "4, 7", "5, 5", "1, 6", "6, 1"})
    void theFitIsTheNearestRankOneMatrix(int rows, int columns) {
        ZMatrixRMaj matrix = RandomMatrices_ZDRM.rectangle(rows, columns, new Random(1));
        DMatrixRMaj embedding = new DMatrixRMaj(2 * rows, 2 * columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                embedding.set(i, j, matrix.getReal(i, j));
                embedding.set(rows + i, columns + j, matrix.getReal(i, j));
                embedding.set(rows + i, j, matrix.getImag(i, j));
                embedding.set(i, columns + j, -matrix.getImag(i, j));
            }
        }
        double largest = SingularOps_DDRM.singularValues(embedding)[0];
        RankOne fit = RankOne.nearest(ComplexMatrix.of(matrix, 1));
        Channel channel = new Channel(matrix, new ZMatrixRMaj(rows, 1), new ZMatrixRMaj(columns, 1));
        fit.left().store(channel.forward(), 0, 1);
        fit.right().store(channel.backward(), 0, 1);
        assertThat(squaredDistance(cascade(channel, 0), matrix))
                .isCloseTo(Math.pow(NormOps_ZDRM.normF(matrix), 2) - largest * largest, within(1e-10));
    }

    @Test
    void aTagThatReflectsNothingIsEstimatedAsZero() {
        Point point = point(Map.of("per_tag_reflection", List.of(0.1, 0, 0.1, 0.1)));
        Channel estimate = ChannelEstimator.of(point, 1)
                .estimate(FadingChannels.of(point, 1).channel(0), 0);
        assertThat(Arrays.stream(cascade(estimate, 1).data).allMatch(value -> value == 0))
                .isTrue();
        assertThat(NormOps_ZDRM.normF(cascade(estimate, 0))).isPositive();
    }

    @Test
    void aPassiveTagsEstimateHasTheTrueIncidentPowerAndTheSameCascade() {
        Channel truth = FadingChannels.of(point(Map.of()), 1).channel(0);
        for (int m = 0; m < truth.txAntennas(); m++) {
            truth.forward().set(m, 3, 0, 0);
        }
        Channel active = estimate(truth, Map.of("pilot_power_dbm", 80));
        Channel passive = estimate(truth, Map.of("pilot_power_dbm", 80, "tag_sensitivity_dbm", -90));

        ZMatrixRMaj beam = RandomMatrices_ZDRM.rectangle(truth.txAntennas(), 1, new Random(1));
        for (int k = 0; k < 3; k++) {
            assertThat(incidentPower(passive, beam, k)).isCloseTo(incidentPower(truth, beam, k), withinPercentage(1));
            assertThat(squaredDistance(cascade(passive, k), cascade(active, k)))
                    .isLessThan(1e-28 * Math.pow(NormOps_ZDRM.normF(cascade(active, k)), 2));
        }
        assertThat(incidentPower(passive, beam, 3)).isZero();
    }

    @Test
    void tagsThatChooseTheirReflectionTrainAtTheFullOneWhateverTheirModulation() {
        Channel truth = FadingChannels.of(point(Map.of()), 1).channel(0);
        Channel choosing =
                estimate(truth, Map.of("reflection_control", "optimized", "reflection", 0, "tag_modulation", "qpsk"));

        assertThat(cascade(choosing, 1).data).isEqualTo(cascade(estimate(truth, Map.of("reflection", 1)), 1).data);
    }

    /** Stored results depend on this draw. */
    @Test
    void thePilotNoiseKeepsItsGoldenValues() {
        Point point = point(Map.of());
        Channel estimate = ChannelEstimator.of(point, 1)
                .estimate(FadingChannels.of(point, 1).channel(0), 0);
        assertThat(List.of(estimate.direct().getReal(5, 3), cascade(estimate, 2).getImag(5, 3)))
                .usingElementComparator(new DoubleComparator(1e-18))
                .containsExactly(5.272755937209908e-6, 1.5944293059685072e-7);
    }

    private static Channel estimate(Channel truth, Map<String, Object> changes) {
        return ChannelEstimator.of(point(changes), 1).estimate(truth, 0);
    }

    private static double incidentPower(Channel channel, ZMatrixRMaj beam, int tag) {
        ZMatrixRMaj incident = new ZMatrixRMaj(channel.tags(), 1);
        CommonOps_ZDRM.multTransA(channel.forward(), beam, incident);
        return Math.pow(incident.getReal(tag, 0), 2) + Math.pow(incident.getImag(tag, 0), 2);
    }

    private static Point point(Map<String, Object> changes) {
        Map<String, Object> values = new HashMap<>(changes);
        values.put("channel_knowledge", "estimated");
        return Point.of(values);
    }

    private static ZMatrixRMaj cascade(Channel channel, int tag) {
        ZMatrixRMaj product = new ZMatrixRMaj(channel.txAntennas(), channel.rxAntennas());
        CommonOps_ZDRM.multTransB(
                CommonOps_ZDRM.extract(channel.forward(), 0, channel.txAntennas(), tag, tag + 1),
                CommonOps_ZDRM.extract(channel.backward(), 0, channel.rxAntennas(), tag, tag + 1),
                product);
        return product;
    }

    private static double squaredDistance(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj difference = a.createLike();
        CommonOps_ZDRM.subtract(a, b, difference);
        return Math.pow(NormOps_ZDRM.normF(difference), 2);
    }
}
