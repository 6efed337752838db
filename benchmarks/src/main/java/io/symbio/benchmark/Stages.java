package io.symbio.benchmark;

import io.symbio.Simulator;
import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.internal.bound.Bound;
import io.symbio.internal.bound.Bounds;
import io.symbio.internal.channel.ChannelSource;
import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.link.Reduction;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.problem.Setup;
import io.symbio.internal.scheme.Exact;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Each stage of a default realization on its own, cycling over many channels. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class Stages {
    private static final int COUNT = 64;

    private final Point point = Point.of(Map.of());
    private final Setup setup = Setup.of(point, 1);
    private final ChannelSource channels = FadingChannels.of(point, 1);
    private final List<Realization> realizations = LongStream.range(0, COUNT)
            .mapToObj(i -> new Realization(setup, i, channels.channel(i)))
            .toList();
    private final List<Design> designs =
            realizations.stream().map(Simulator.scheme("superposition")::design).toList();
    private int index;

    @Benchmark
    public Channel draw() {
        return channels.channel(next());
    }

    @Benchmark
    public Reduction reduction() {
        return new Reduction(realizations.get(next()).link);
    }

    @Benchmark
    public Bound bound() {
        return Bounds.of(realizations.get(next()).reduced().link, 1)
                .orElseThrow()
                .primarySinr();
    }

    /** Without the reduction and the bound, which a realization keeps. */
    @Benchmark
    public Design exact() {
        return new Exact(true).design(realizations.get(next()));
    }

    @Benchmark
    public Metrics evaluator() {
        int at = next();
        return realizations.get(at).evaluate(designs.get(at));
    }

    private int next() {
        index = (index + 1) % COUNT;
        return index;
    }
}
