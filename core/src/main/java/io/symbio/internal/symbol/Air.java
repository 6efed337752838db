package io.symbio.internal.symbol;

import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Scene;
import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.parameter.Reception;
import io.symbio.internal.random.Stream;
import io.symbio.internal.system.Layout;
import java.util.Objects;
import org.ejml.data.ZMatrixRMaj;

/**
 * Carries the tags' symbols to the user, and to a reader of its own, for one design on one realization.
 *
 * <p>A monostatic reader knows the primary symbols. A separate one detects them itself, behind a matched filter.
 */
final class Air {
    // The parts of a receiver's noise stream. The reader's follow the user's.
    private static final int ALONG_PRIMARY = 0;
    private static final int ANTENNAS = 1;
    private static final int RESIDUAL = 2;
    private static final int READER = 3;

    private final Point point;
    private final long seed;
    private final long realization;
    private final ReceiverChain user;
    private final ReceiverChain reader;

    /** {@code reflection} holds the α_k in force, which is 0 for a tag that sleeps. */
    Air(
            Point point,
            Scene scene,
            long seed,
            long realization,
            Channel truth,
            Channel known,
            Design design,
            double[] reflection) {
        this.point = point;
        this.seed = seed;
        this.realization = realization;
        ComplexVector transmit = ComplexVector.column(design.transmit(), 0, 1 / Math.sqrt(scene.noisePower));
        int[] order = scene.decodingOrder(known);
        user = new ReceiverChain(
                scene,
                unitColumns(ComplexMatrix.of(design.receivers(), 1)),
                scene.ownReader ? new int[0] : order,
                Arrivals.of(truth, Layout.DIRECT, Layout.BACKWARD, transmit, reflection),
                Arrivals.of(known, Layout.DIRECT, Layout.BACKWARD, transmit, reflection),
                primaryLink(0, false),
                noise(ANTENNAS),
                noise(RESIDUAL));
        if (!scene.ownReader) {
            reader = user;
            return;
        }
        Arrivals expected = Arrivals.of(known, Layout.READER_DIRECT, Layout.READER_BACKWARD, transmit, reflection);
        ComplexVector matched = expected.steady(scene.mean);
        ZMatrixRMaj tagReceivers = Objects.requireNonNull(design.arrays().get(Layout.READER_RECEIVERS.name()));
        reader = new ReceiverChain(
                scene,
                unitColumns(new ComplexMatrix(matched.size(), 1, first -> matched)
                        .beside(ComplexMatrix.of(tagReceivers, 1))),
                order,
                Arrivals.of(truth, Layout.READER_DIRECT, Layout.READER_BACKWARD, transmit, reflection),
                expected,
                primaryLink(READER, point.get(Network.READER).equals("monostatic")),
                noise(READER + ANTENNAS),
                noise(READER + RESIDUAL));
    }

    /** Sends one symbol from each tag, and overwrites {@code decided} with the bits that the reader takes each to carry. */
    void send(ComplexVector tagSymbols, int[] decided) {
        user.receive(tagSymbols, decided);
        if (!reader.equals(user)) {
            reader.receive(tagSymbols, decided);
        }
    }

    /** Returns the link that counts the user's errors in the primary symbols. */
    PrimaryLink usersLink() {
        return user.primary;
    }

    /** Each receiver's link draws the same symbols. */
    private PrimaryLink primaryLink(int receiver, boolean known) {
        return PrimaryLink.of(
                point.get(Reception.SYMBOL_SIMULATION),
                known,
                point.get(Radio.SPREADING_LENGTH),
                Stream.PRIMARY_SYMBOLS.open(seed, realization, 0),
                noise(receiver + ALONG_PRIMARY));
    }

    private ComplexNoise noise(int part) {
        return new ComplexNoise(Stream.RECEIVER_NOISE.open(seed, realization, part));
    }

    /** Scales in place. A plug-in's receivers may have any scale, at which a square could overflow. */
    private static ComplexMatrix unitColumns(ComplexMatrix matrix) {
        for (int j = 0; j < matrix.columns(); j++) {
            ComplexVector column = matrix.column(j);
            double largest = Double.MIN_NORMAL;
            for (int n = 0; n < column.size(); n++) {
                largest = Math.max(largest, Math.max(Math.abs(column.re[n]), Math.abs(column.im[n])));
            }
            column.scale(1 / largest);
            column.normalize();
        }
        return matrix;
    }
}
