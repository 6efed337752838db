package io.symbio.internal.estimation;

import io.symbio.api.Channel;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Scene;
import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.parameter.Reception;
import io.symbio.internal.random.Stream;
import io.symbio.internal.system.Layout;
import java.util.Arrays;
import java.util.Map;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The paper's two-phase uplink training, by least squares.
 *
 * <p>In each of K + 1 slots the receiver sends T orthogonal pilots with the total power P. In the first no tag reflects,
 * which gives Ĥ. Then one tag at a time does, with a known symbol of unit size whatever its modulation, and its slot's estimate less Ĥ gives √α_k h_k g_kᴴ.
 *
 * <p>With orthogonal pilots a slot's estimate is its true channel plus white Gaussian error of variance σ²N/(PT). That
 * error is drawn directly, so the cost does not depend on T, and points that differ in T or P share it up to scale.
 *
 * <p>A reader of its own trains in the same way, in slots of its own. Its cascade has the same h_k, so both are fitted
 * together.
 */
public final class ChannelEstimator {
    // Rough costs in core-seconds, for sizing tasks.
    private static final double ENTRY_COST = 8e-9;
    private static final double PRODUCT_COST = 0.6e-9;

    /** A reader's antennas are numbered from here, past any user's. */
    private static final int FIRST_READER_ANTENNA = 1 << 16;

    private final long seed;
    private final int userAntennas;
    /** Null where the first user is the reader. */
    private final @Nullable JointArray jointArray;
    /** Each tag's α during training: the study's, or 1 where a design may choose it. */
    private final double[] reflection;

    private final boolean passive;
    /** Of the real and of the imaginary part of each error. */
    private final double deviation;

    private ChannelEstimator(Point point, long seed) {
        this.seed = seed;
        userAntennas = point.get(Radio.RX_ANTENNAS);
        jointArray = Layout.hasOwnReader(point) ? new JointArray(userAntennas, Network.readerAntennas(point)) : null;
        Scene scene = new Scene(point);
        reflection = Arrays.stream(scene.reflection)
                .map(alpha -> scene.optimizedReflection ? 1 : alpha)
                .toArray();
        passive = scene.passive;
        double noiseToPilot =
                StrictMath.pow(10, (point.get(Radio.NOISE_POWER_DBM) - point.get(Reception.PILOT_POWER_DBM)) / 10);
        deviation = Math.sqrt(noiseToPilot * userAntennas / point.get(Reception.PILOT_LENGTH) / 2);
    }

    public static ChannelEstimator of(Point point, long seed) {
        return new ChannelEstimator(point, seed);
    }

    /** Returns whether the schemes of a point design on estimates. */
    public static boolean isOn(Point point) {
        return point.get(Reception.CHANNEL_KNOWLEDGE).equals("estimated");
    }

    /** Returns the core-seconds for one realization, or 0 with perfect knowledge. */
    public static double cost(Point point) {
        if (!isOn(point)) {
            return 0;
        }
        int txAntennas = point.get(Radio.TX_ANTENNAS);
        int rxAntennas =
                point.get(Radio.RX_ANTENNAS) + (Layout.hasOwnReader(point) ? Network.readerAntennas(point) : 0);
        double side = Math.min(txAntennas, rxAntennas);
        double entries = (double) txAntennas * rxAntennas;
        double slot = ENTRY_COST * entries + PRODUCT_COST * side * (entries + 6 * side * side);
        return (point.get(Radio.TAGS) + 1) * slot;
    }

    /**
     * Returns the estimate. Training sees only the product h_k g_kᴴ, so the split is a convention: ĝ_k has unit length.
     * A scheme must know a passive tag's incident power, so there ĥ_k has the true length of h_k instead.
     * A tag that reflects nothing, or a passive one that nothing reaches, cannot be seen, and gets a zero channel.
     */
    public Channel estimate(Channel truth, long realization) {
        return jointArray == null
                ? train(truth, realization)
                : jointArray.split(train(jointArray.join(truth), realization));
    }

    private Channel train(Channel truth, long realization) {
        ComplexMatrix directError = error(Stream.DIRECT_PILOT_NOISE, realization, 0, truth);
        ComplexMatrix direct = ComplexMatrix.of(truth.direct(), 1);
        for (int n = 0; n < direct.columns(); n++) {
            direct.column(n).add(1, directError.column(n));
        }
        ZMatrixRMaj forward = new ZMatrixRMaj(truth.txAntennas(), truth.tags());
        ZMatrixRMaj backward = new ZMatrixRMaj(truth.rxAntennas(), truth.tags());
        for (int k = 0; k < truth.tags(); k++) {
            boolean reached =
                    !passive || ComplexVector.column(truth.forward(), k, 1).power() > 0;
            if (reflection[k] > 0 && reached) {
                RankOne fit = RankOne.nearest(cascade(truth, realization, k, directError));
                double backwardLength = passive ? backwardLength(fit, truth, k) : 1;
                fit.left().store(forward, k, 1 / (Math.sqrt(reflection[k]) * backwardLength));
                fit.right().store(backward, k, backwardLength);
            }
        }
        return new Channel(direct.toEjml(), forward, backward, Map.of(), truth.extra());
    }

    /** Returns the ‖ĝ_k‖ for which ‖ĥ_k‖ = ‖h_k‖. */
    private double backwardLength(RankOne fit, Channel truth, int tag) {
        double forwardPower = ComplexVector.column(truth.forward(), tag, 1).power();
        return Math.sqrt(fit.left().power() / (reflection[tag] * forwardPower));
    }

    /** Returns a tag's slot less Ĥ. H cancels, and is left out so that its rounding cannot drown a weak tag. */
    private ComplexMatrix cascade(Channel truth, long realization, int tag, ComplexMatrix directError) {
        ComplexVector forward = ComplexVector.column(truth.forward(), tag, Math.sqrt(reflection[tag]));
        ComplexVector backward = ComplexVector.column(truth.backward(), tag, 1);
        ComplexMatrix cascade = error(Stream.TAG_PILOT_NOISE, realization, tag, truth);
        for (int n = 0; n < cascade.columns(); n++) {
            cascade.column(n).add(-1, directError.column(n));
            cascade.column(n).add(backward.re[n], -backward.im[n], forward);
        }
        return cascade;
    }

    /** Each column has its own stream, so that a larger array extends a smaller one's draw. */
    private ComplexMatrix error(Stream stream, long realization, long slot, Channel truth) {
        return new ComplexMatrix(truth.txAntennas(), truth.rxAntennas(), n -> {
            int antenna = n < userAntennas ? n : FIRST_READER_ANTENNA + n - userAntennas;
            var normal = ZigguratSampler.NormalizedGaussian.of(
                    stream.open(seed, realization, (slot << Integer.SIZE) | antenna));
            ComplexVector column = new ComplexVector(truth.txAntennas());
            for (int m = 0; m < column.size(); m++) {
                column.set(m, deviation * normal.sample(), deviation * normal.sample());
            }
            return column;
        });
    }
}
