package io.symbio.job.channelfile;

import io.symbio.api.Channel;
import io.symbio.internal.channel.ChannelSource;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.ZMatrixRMaj;

/** An open channel file. Nearby realizations are the fastest to read, and a file that has changed fails the run. */
public final class ChannelReader implements AutoCloseable {
    private final WindowReader reader;
    private final OwnArrays own;

    ChannelReader(WindowReader reader, OwnArrays own) {
        this.reader = reader;
        this.own = own;
    }

    /** Returns the channels of a point that the file fits: just its arrays, with zeros for a link that is left out. */
    public ChannelSource at(Point point) {
        List<NamedArray> declared = Layout.channelArrays(point);
        return realization -> {
            Map<String, ZMatrixRMaj> stored = reader.matrices(realization);
            Map<String, ZMatrixRMaj> arrays = new HashMap<>();
            for (NamedArray array : declared) {
                arrays.put(
                        array.name(),
                        stored.computeIfAbsent(
                                array.name(),
                                name -> new ZMatrixRMaj(
                                        array.rows().length(point),
                                        array.columns().length(point))));
            }
            return Layout.channel(arrays, own.of(realization));
        };
    }

    /** Returns a realization with every array that the file has. */
    public Channel channel(long realization) {
        return Layout.channel(reader.matrices(realization), own.of(realization));
    }

    @Override
    public void close() {
        reader.close();
        own.close();
    }
}
