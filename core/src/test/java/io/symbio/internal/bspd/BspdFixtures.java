package io.symbio.internal.bspd;

import io.symbio.Simulator;
import io.symbio.internal.link.SymbolSampler;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.random.Stream;
import io.symbio.internal.search.Search;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Problems and runs, from parameters written as {@code "tags=2 utility=sum"}. */
final class BspdFixtures {
    private BspdFixtures() {}

    static Map<String, Object> parameters(String text) {
        Map<String, Object> parameters = new HashMap<>();
        Pattern.compile("(\\w+)=(\\S+)")
                .matcher(text)
                .results()
                .forEach(pair -> parameters.put(pair.group(1), value(pair.group(2))));
        return parameters;
    }

    static Realization realization(long index, String parameters) {
        return Realization.of(Simulator.of(1, parameters(parameters)).problem(index));
    }

    static BspdRun run(Realization realization) {
        Search search = new Search(realization.reduced().link, realization.setup.utility());
        return new BspdRun(
                new BspdSettings(realization.setup.point()),
                search.response,
                search.problem,
                BspdStart.find(search).point(),
                new SymbolSampler(search.link.scene, realization.open(Stream.MINI_BATCH)),
                null);
    }

    private static Object value(String text) {
        if (text.matches("-?\\d+")) {
            return Integer.valueOf(text);
        }
        return text.matches("-?\\d.*") ? Double.valueOf(text) : text;
    }
}
