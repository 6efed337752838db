package io.symbio.job.channelfile;

import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.internal.system.Layout;
import java.util.Map;
import java.util.function.Supplier;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** An open file of designs. Nearby realizations are the fastest to read, and a file that has changed fails the run. */
public final class DesignReader implements AutoCloseable {
    private final WindowReader reader;
    private final OwnArrays own;

    /**
     * One realization's entries of the file's arrays.
     *
     * @param channelId null if the file has none
     */
    public record StoredDesign(Design design, @Nullable Double channelId) {
        /** Returns false only if the file says that the design was made for another channel. */
        public boolean mayBeFor(Supplier<Channel> channel) {
            return channelId == null || channelId == ChannelId.of(channel.get());
        }
    }

    DesignReader(WindowReader reader, OwnArrays own) {
        this.reader = reader;
        this.own = own;
    }

    public StoredDesign design(long realization) {
        Map<String, ZMatrixRMaj> arrays = reader.matrices(realization);
        ZMatrixRMaj id = arrays.remove(ChannelId.NAME);
        return new StoredDesign(
                Layout.design(arrays, own.of(realization), 0, true), id == null ? null : id.getReal(0, 0));
    }

    @Override
    public void close() {
        reader.close();
        own.close();
    }
}
