package io.symbio;

import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Choices;
import io.symbio.internal.link.Decoding;
import io.symbio.internal.link.Receivers;
import io.symbio.internal.link.Scene;
import io.symbio.internal.link.Waves;
import io.symbio.internal.paper.Dense;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.trial.Outcome;
import io.symbio.internal.trial.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Short ways to make problems and run schemes. Parameters are given as name, value, name, value. */
public final class Fixtures {
    private Fixtures() {}

    public static Map<String, Object> parameters(Object... pairs) {
        Map<String, Object> parameters = new HashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            parameters.put((String) pairs[i], pairs[i + 1]);
        }
        return parameters;
    }

    public static Realization realization(long index, Object... pairs) {
        return Realization.of(Simulator.of(1, parameters(pairs)).problem(index));
    }

    /** Returns a realization of seed 1, at the point of some lines of YAML such as "tags: 2, utility: sum". Later ones win. */
    public static Realization described(long index, String... settings) {
        return Realization.of(Simulator.of(1, settings(settings)).problem(index));
    }

    public static Map<String, Object> settings(String... lines) {
        Map<String, Object> parameters = new HashMap<>();
        for (String line : lines) {
            Map<?, ?> some = (Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromString("{" + line + "}");
            some.forEach((name, value) -> parameters.put((String) name, value));
        }
        return parameters;
    }

    public static Metrics score(String scheme, Problem problem) {
        return problem.evaluate(Simulator.scheme(scheme).design(problem));
    }

    /** Returns a design with the receivers that give each of its SINRs the most. */
    public static Design withBestReceivers(Realization problem, Choices choices) {
        Scene scene = problem.link.scene;
        ComplexVector[] best = Receivers.of(
                Waves.of(problem.link, choices),
                Decoding.declare(problem.link, scene.symbols),
                scene.symbols,
                Receivers.TagRule.BEST);
        return problem.setup.designs().withReceivers(problem.setup.designs().of(choices, 0, true), best);
    }

    /** Returns one scheme's outcomes on the first realizations of seed 1. */
    public static List<Outcome> outcomes(String scheme, int count, Object... pairs) {
        return outcomes(Simulator.scheme(scheme), count, pairs);
    }

    public static List<Outcome> outcomes(Scheme scheme, int count, Object... pairs) {
        Point point = Point.of(parameters(pairs));
        List<Outcome> outcomes = new ArrayList<>();
        Trial.of(point, 1, FadingChannels.of(point, 1), Map.of("scheme", scheme))
                .run(0, count, false, (some, index) -> outcomes.addAll(some));
        return outcomes;
    }

    /** Returns a matrix whose real and imaginary parts are standard normal. */
    public static Dense gaussian(int rows, int columns, Random random) {
        Dense matrix = Dense.zero(rows, columns);
        Arrays.setAll(matrix.matrix().data, i -> random.nextGaussian());
        return matrix;
    }

    /** Returns x xᴴ. */
    public static Dense outer(Dense x) {
        return x.times(x.adjoint());
    }

    public static double quantile(DoubleStream values, double share) {
        double[] sorted = values.toArray();
        Arrays.sort(sorted);
        return sorted[(int) Math.ceil(share * sorted.length) - 1];
    }

    public static double decibels(double ratio) {
        return 10 * Math.log10(ratio);
    }
}
