package io.symbio.internal.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.symbio.api.Channel;
import io.symbio.api.Metrics;
import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.scheme.Schemes;
import io.symbio.internal.trial.Outcome;
import io.symbio.internal.trial.Trial;
import java.util.Map;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Schemes that design on estimates, scored on the truth. */
class EstimatedTrialTest {
    /** The estimate splits each tag's gain differently from the truth, which no scheme may depend on. */
    @ParameterizedTest
    @ValueSource(strings = {"direct-only", "superposition", "best-tag", "exact", "bspd"})
    void strongPilotsGiveThePerfectResult(String scheme) {
        for (int r = 0; r < 5; r++) {
            Metrics perfect = run(Map.of(), scheme, r).metrics();
            Metrics estimated = run(Map.of("channel_knowledge", "estimated", "pilot_power_dbm", 130), scheme, r)
                    .metrics();
            assertThat(estimated.primarySinr()).isCloseTo(perfect.primarySinr(), withinPercentage(0.1));
            assertThat(estimated.worstTagSinr()).isCloseTo(perfect.worstTagSinr(), withinPercentage(1));
        }
    }

    /** With one tag and a long tag symbol, the SINR is nearly L S / (L |u₁ᴴ(H − Ĥ)ᴴv|² + σ²‖u₁‖²). */
    @Test
    void theDirectSignalThatAWrongEstimateLeavesIsInterference() {
        Map<String, Object> values =
                Map.of("channel_knowledge", "estimated", "pilot_power_dbm", 5, "tags", 1, "spreading_length", 10_000);
        Channel truth = FadingChannels.of(Point.of(values), 1).channel(0);
        ZMatrixRMaj error = truth.direct().createLike();
        CommonOps_ZDRM.subtract(
                truth.direct(),
                ChannelEstimator.of(Point.of(values), 1).estimate(truth, 0).direct(),
                error);
        Outcome outcome = run(values, "superposition", 0);
        ZMatrixRMaj v = outcome.design().transmit();
        ZMatrixRMaj u = CommonOps_ZDRM.extract(outcome.design().receivers(), 0, 16, 1, 2);

        double signal = 0.1 * 0.25 * power(u, truth.backward()) * power(truth.forward(), v);
        double left = power(u, adjointTimes(error, v));
        double noise = 1e-13 * Math.sqrt(power(u, u)) / 10_000;
        assertThat(left).isGreaterThan(noise);
        assertThat(outcome.metrics().worstTagSinr()).isCloseTo(signal / (left + noise), withinPercentage(0.01));
    }

    private static Outcome run(Map<String, Object> values, String scheme, long realization) {
        Point point = Point.of(values);
        var schemes = Map.of(scheme, Schemes.load(scheme, EstimatedTrialTest.class.getClassLoader()));
        return Trial.of(point, 1, FadingChannels.of(point, 1), schemes)
                .run(realization, false)
                .get(0);
    }

    /** Returns |aᴴb|². */
    private static double power(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = adjointTimes(a, b);
        return Math.pow(product.getReal(0, 0), 2) + Math.pow(product.getImag(0, 0), 2);
    }

    private static ZMatrixRMaj adjointTimes(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numCols, b.numCols);
        CommonOps_ZDRM.multTransA(a, b, product);
        return product;
    }
}
