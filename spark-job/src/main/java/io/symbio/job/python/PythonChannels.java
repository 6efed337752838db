package io.symbio.job.python;

import io.symbio.api.Channel;
import io.symbio.api.ChannelModel;
import io.symbio.api.Problem;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.RejectedDesign;
import io.symbio.internal.scheme.SchemeFailure;
import io.symbio.job.scheme.Source;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Channels from a Python function, which is given the built-in draw and returns the arrays that it replaces or adds. */
public final class PythonChannels extends BatchCalls<ChannelModel> {
    private PythonChannels(PythonFunction function, long seed) {
        super(function, seed);
    }

    /** Loads the function, as {@link PythonSource#of} does. */
    public static Source<ChannelModel> of(File file, String function, double limitSeconds) {
        return PythonFunction.of(file, function, limitSeconds).as(PythonChannels::new);
    }

    @Override
    public ChannelModel at(Point point) {
        return new ChannelModel() {
            @Override
            public Channel draw(Problem builtIn) {
                return drawBatch(List.of(builtIn)).get(0);
            }

            @Override
            public List<Channel> drawBatch(List<? extends Problem> builtIn) {
                return channels(point, List.copyOf(builtIn));
            }
        };
    }

    private List<Channel> channels(Point point, List<Problem> builtIn) {
        Batches batches = new Batches(point);
        Exchange<Problem, Channel> exchange = new Exchange<>(
                problems -> Map.of("call", "channels", "problem", batches.problems(seed, problems)),
                (problems, reply) -> {
                    Map<String, NdArray> arrays = reply.map("arrays", NdArray.class);
                    List<Channel> drawn =
                            problems.stream().map(Problem::channel).toList();
                    return ifFinite(batches.replaced(drawn, arrays), arrays);
                });
        List<Channel> channels = new ArrayList<>();
        for (Supplier<Channel> result : results(point, builtIn, exchange)) {
            try {
                channels.add(result.get());
            } catch (SchemeFailure | RejectedDesign e) {
                long index = builtIn.get(channels.size()).index();
                throw new SchemeFailure("on realization " + index + ", " + e.getMessage() + takeTracebacks());
            }
        }
        return channels;
    }
}
