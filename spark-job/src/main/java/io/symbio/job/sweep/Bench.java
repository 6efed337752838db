package io.symbio.job.sweep;

import io.symbio.api.Scheme;
import io.symbio.internal.channel.ChannelSource;
import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.scheme.Schemes;
import io.symbio.internal.trial.Trial;
import io.symbio.job.channelfile.ChannelFile;
import io.symbio.job.channelfile.ChannelReader;
import io.symbio.job.error.RunFailedException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Sets up trials within one task, which keeps the channel file open from point to point. */
final class Bench implements AutoCloseable {
    private final long seed;
    private final @Nullable ChannelReader file;

    Bench(long seed, @Nullable ChannelFile channels, Configuration conf) {
        this.seed = seed;
        file = channels == null ? null : channels.open(conf);
    }

    Trial trial(Point point, List<String> schemeNames) {
        Map<String, Scheme> schemes = new LinkedHashMap<>();
        for (String name : schemeNames) {
            try {
                // Spark puts the jars of --jars on the task thread's loader.
                schemes.put(name, Schemes.load(name, Thread.currentThread().getContextClassLoader()));
            } catch (IllegalArgumentException e) {
                throw new RunFailedException("an executor could not load a scheme: " + e.getMessage());
            }
        }
        ChannelSource channels = file != null ? file : FadingChannels.of(point, seed);
        return Trial.of(point, seed, channels, schemes);
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }
}
