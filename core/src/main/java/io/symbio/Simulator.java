package io.symbio;

import io.symbio.api.Channel;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.estimation.ChannelEstimator;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.problem.Setup;
import io.symbio.internal.scheme.Schemes;
import io.symbio.internal.symbol.SymbolSimulation;
import java.util.Map;

/**
 * Symbio as a library: the realizations of one point, with the same bits as a study gives them. The channel is known
 * perfectly. An instance may be shared between threads; the problems that it returns may not.
 */
public final class Simulator {
    private final Setup setup;

    private Simulator(Setup setup) {
        this.setup = setup;
    }

    /**
     * Lays study parameters, by name, over the paper's defaults.
     *
     * @throws IllegalArgumentException for an unknown name, a bad value, or a parameter that only a study can honour
     */
    public static Simulator of(long seed, Map<String, ?> parameters) {
        return of(seed, parameters, Map.of());
    }

    /**
     * The same, with values of your own for {@link Problem#parameter}, as a study's {@code own_parameters} give them.
     *
     * @throws IllegalArgumentException also if one has a name of Symbio's, or is no Integer, Double or String
     */
    public static Simulator of(long seed, Map<String, ?> parameters, Map<String, ?> ownParameters) {
        ownParameters.forEach((name, value) -> {
            if (Point.find(name).isPresent()) {
                throw new IllegalArgumentException(name + ": Symbio has this name already");
            }
            if (!(value instanceof Integer || value instanceof Double || value instanceof String)) {
                throw new IllegalArgumentException(
                        name + ": must be an Integer, a Double or a String, but is " + value);
            }
        });
        Point point = Point.of(parameters, ownParameters);
        if (ChannelEstimator.isOn(point) || SymbolSimulation.isOn(point)) {
            throw new IllegalArgumentException("channel_knowledge and symbol_simulation work in studies only");
        }
        return new Simulator(Setup.of(point, seed));
    }

    /**
     * Returns a scheme by the name that a study would give it, such as {@code bspd}.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Scheme scheme(String name) {
        return Schemes.load(name, Thread.currentThread().getContextClassLoader());
    }

    /** Draws a realization, counted from 0. */
    public Problem problem(long realization) {
        return problem(
                realization, FadingChannels.of(setup.point(), setup.seed()).channel(realization));
    }

    /**
     * Returns the problem for a channel of your own. {@code realization} picks the schemes' random streams.
     *
     * @throws IllegalArgumentException if its arrays do not have the point's sizes, such as {@code tx_antennas}
     */
    public Problem problem(long realization, Channel channel) {
        return new Realization(setup, realization, channel);
    }
}
