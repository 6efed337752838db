package io.symbio.internal.estimation;

import io.symbio.api.Channel;
import io.symbio.internal.system.Layout;
import java.util.Map;
import java.util.Objects;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/**
 * The user's N antennas and the reader's N_r as one array. A slot's errors grow with the antennas that share the pilot
 * power, so the reader's gains are weighted by √(N/N_r), which makes all errors equally large.
 */
record JointArray(int userAntennas, int readerAntennas) {
    Channel join(Channel channel) {
        int m = channel.txAntennas();
        int k = channel.tags();
        int all = userAntennas + readerAntennas;
        ZMatrixRMaj direct = new ZMatrixRMaj(m, all);
        ZMatrixRMaj backward = new ZMatrixRMaj(all, k);
        insert(channel.direct(), 1, direct, 0, 0);
        insert(channel.backward(), 1, backward, 0, 0);
        insert(
                Objects.requireNonNull(channel.arrays().get(Layout.READER_DIRECT.name())),
                weight(),
                direct,
                0,
                userAntennas);
        insert(
                channel.arrays().getOrDefault(Layout.READER_BACKWARD.name(), new ZMatrixRMaj(0, 0)),
                weight(),
                backward,
                userAntennas,
                0);
        return new Channel(direct, channel.forward(), backward, Map.of(), channel.extra());
    }

    Channel split(Channel joint) {
        int m = joint.txAntennas();
        int k = joint.tags();
        int all = userAntennas + readerAntennas;
        return new Channel(
                CommonOps_ZDRM.extract(joint.direct(), 0, m, 0, userAntennas),
                joint.forward(),
                CommonOps_ZDRM.extract(joint.backward(), 0, userAntennas, 0, k),
                Map.of(
                        Layout.READER_DIRECT.name(),
                        scaled(CommonOps_ZDRM.extract(joint.direct(), 0, m, userAntennas, all), 1 / weight()),
                        Layout.READER_BACKWARD.name(),
                        scaled(CommonOps_ZDRM.extract(joint.backward(), userAntennas, all, 0, k), 1 / weight())),
                joint.extra());
    }

    private double weight() {
        return Math.sqrt((double) userAntennas / readerAntennas);
    }

    private static void insert(ZMatrixRMaj part, double scale, ZMatrixRMaj whole, int row, int column) {
        CommonOps_ZDRM.extract(scaled(part, scale), 0, part.numRows, 0, part.numCols, whole, row, column);
    }

    private static ZMatrixRMaj scaled(ZMatrixRMaj matrix, double scale) {
        ZMatrixRMaj copy = matrix.copy();
        CommonOps_ZDRM.scale(scale, 0, copy);
        return copy;
    }
}
