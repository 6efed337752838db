package io.symbio.internal.trial;

import io.symbio.api.Channel;
import io.symbio.api.ChannelModel;
import io.symbio.internal.channel.ChannelSource;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.problem.Setup;
import io.symbio.internal.system.Layout;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.LongStream;

/** The channels that a user's model makes of Symbio's own draws. Each is checked before any scheme sees it. */
public final class OwnChannels implements ChannelSource {
    private final Setup setup;
    private final ChannelSource builtIn;
    private final ChannelModel model;
    private final Function<String, RuntimeException> failure;

    /** @param failure makes the exception for a model that fails, from words that go on from its name */
    public OwnChannels(
            Point point,
            long seed,
            ChannelSource builtIn,
            ChannelModel model,
            Function<String, RuntimeException> failure) {
        setup = Setup.of(point, seed);
        this.builtIn = builtIn;
        this.model = model;
        this.failure = failure;
    }

    @Override
    public Channel channel(long realization) {
        return channels(new long[] {realization}).get(0);
    }

    @Override
    public List<Channel> channels(long from, long to) {
        return channels(LongStream.range(from, to).toArray());
    }

    List<Channel> channels(long[] realizations) {
        List<Realization> problems = Arrays.stream(realizations)
                .mapToObj(index -> new Realization(setup, index, builtIn.channel(index)).forChannelModel())
                .toList();
        List<Channel> channels;
        try {
            channels = model.drawBatch(problems).stream()
                    .map(channel -> Layout.copy(Objects.requireNonNull(channel, "it returned null")))
                    .toList();
        } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
            throw failure.apply("failed: " + UserFailure.describe(e));
        }
        if (channels.size() != problems.size()) {
            throw failure.apply("gave " + channels.size() + " channels for " + problems.size() + " problems");
        }
        for (int i = 0; i < realizations.length; i++) {
            check(channels.get(i), realizations[i]);
        }
        return channels;
    }

    private void check(Channel channel, long realization) {
        try {
            new Realization(setup, realization, channel);
        } catch (IllegalArgumentException misfit) {
            throw failure.apply("gave a channel that does not fit: " + misfit.getMessage());
        }
        Layout.arrays(channel).forEach((name, array) -> {
            if (!Arrays.stream(array.data, 0, array.getDataLength()).allMatch(Double::isFinite)) {
                throw failure.apply("gave a " + name + " that is not finite in realization " + realization);
            }
        });
    }
}
