package io.symbio.internal.channel;

import io.symbio.api.Channel;
import java.util.List;
import java.util.stream.LongStream;

/** Where realizations come from: a fading model or a file. One thread uses an instance at a time. */
@FunctionalInterface
public interface ChannelSource {
    /** Returns a realization in new matrices. It depends on the index alone, not on earlier calls. */
    Channel channel(long realization);

    /** Returns realizations {@code from} to {@code to} − 1. */
    default List<Channel> channels(long from, long to) {
        return LongStream.range(from, to).mapToObj(this::channel).toList();
    }
}
