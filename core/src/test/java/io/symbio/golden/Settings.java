package io.symbio.golden;

import io.symbio.Simulator;
import io.symbio.api.Scheme;
import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.trial.Outcome;
import io.symbio.internal.trial.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The named points of {@code settings.yaml}, and the rows that a scheme gives there. */
final class Settings {
    static final Path FOLDER = Path.of("src/test/resources/golden");

    private static final long SEED = 7;

    private Settings() {}

    static Map<String, Point> read() throws IOException {
        Map<?, ?> settings = (Map<?, ?>) new Load(LoadSettings.builder().build())
                .loadFromString(Files.readString(FOLDER.resolve("settings.yaml")));
        Map<String, Point> points = new LinkedHashMap<>();
        settings.forEach((name, setting) -> {
            Map<String, Object> values = new HashMap<>();
            ((Map<?, ?>) setting).forEach((key, value) -> values.put((String) key, value));
            Object like = values.remove("like");
            points.put(
                    (String) name,
                    like == null ? Point.of(values) : points.get((String) like).with(values));
        });
        return points;
    }

    static List<Outcome> rows(String name, Point point, int count) {
        Scheme scheme = Simulator.scheme(name);
        List<Outcome> rows = new ArrayList<>();
        Trial.of(point, SEED, FadingChannels.of(point, SEED), Map.of(name, scheme))
                .run(0, count, false, (outcomes, index) -> rows.addAll(outcomes));
        return rows;
    }
}
