package io.symbio.job.channelfile;

import io.symbio.api.Channel;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.CRC32C;
import org.ejml.data.ZMatrixRMaj;

/** The {@code channel_id} that an export gives each realization, and that ties a stored design to its channel. */
public final class ChannelId {
    public static final String NAME = "channel_id";

    private ChannelId() {}

    /** Returns the CRC-32C of the entries, which a double holds exactly. Users' files keep it, so it never changes. */
    public static double of(Channel channel) {
        CRC32C checksum = new CRC32C();
        Map<String, ZMatrixRMaj> links = Layout.arrays(channel);
        for (NamedArray array : Layout.CHANNEL) {
            ZMatrixRMaj link = links.getOrDefault(array.name(), new ZMatrixRMaj(0, 0));
            if (!array.required()
                    && Arrays.stream(link.data, 0, link.getDataLength()).allMatch(part -> part == 0)) {
                continue; // as if it were left out
            }
            ByteBuffer bytes =
                    ByteBuffer.allocate(link.getDataLength() * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (int i = 0; i < link.getDataLength(); i++) {
                bytes.putDouble(link.data[i] + 0.0); // a channel file's −0 is read as 0
            }
            checksum.update(bytes.flip());
        }
        return (double) checksum.getValue();
    }
}
