package io.symbio.internal.channel;

import io.symbio.api.Channel;

/** Where realizations come from: a fading model or a file. One thread uses an instance at a time. */
@FunctionalInterface
public interface ChannelSource {
    /** Returns a realization in new matrices. It depends on the index alone, not on earlier calls. */
    Channel channel(long realization);
}
