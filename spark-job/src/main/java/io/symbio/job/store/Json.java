package io.symbio.job.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.symbio.job.text.JsonText;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** The manifest's JSON, which is read as the YAML that it also is. What is missing or of another type reads as empty. */
final class Json {
    private Json() {}

    static Map<?, ?> parse(byte[] bytes) {
        try {
            Object json = new Load(LoadSettings.builder().build()).loadFromString(new String(bytes, UTF_8));
            return json instanceof Map<?, ?> map ? map : Map.of();
        } catch (YamlEngineException e) {
            return Map.of();
        }
    }

    static String text(Map<?, ?> json, String key) {
        return json.get(key) instanceof String text ? text : "";
    }

    static long number(Map<?, ?> json, String key) {
        return json.get(key) instanceof Number number ? number.longValue() : 0;
    }

    static List<String> texts(Map<?, ?> json, String key) {
        return json.get(key) instanceof List<?> list
                ? list.stream().map(String::valueOf).toList()
                : List.of();
    }

    static Map<?, ?> object(Map<?, ?> json, String key) {
        return json.get(key) instanceof Map<?, ?> map ? map : Map.of();
    }

    /** Reads each of an object's values, given the object and the value's key. */
    static <T> Map<String, T> each(Map<?, ?> json, BiFunction<Map<?, ?>, String, T> read) {
        Map<String, T> values = new TreeMap<>();
        json.keySet().forEach(key -> values.put(key.toString(), read.apply(json, key.toString())));
        return values;
    }

    /** Gives each key a line. */
    static byte[] format(Map<String, Object> json) {
        return json.entrySet().stream()
                .map(entry -> "  " + JsonText.of(entry.getKey()) + ": " + JsonText.of(entry.getValue()))
                .collect(joining(",\n", "{\n", "\n}\n"))
                .getBytes(UTF_8);
    }
}
