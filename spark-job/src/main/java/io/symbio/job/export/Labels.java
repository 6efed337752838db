package io.symbio.job.export;

import io.symbio.internal.link.Scene;
import io.symbio.internal.parameter.Point;
import io.symbio.job.export.Variable.ArrayVariable;
import io.symbio.job.export.Variable.EntryType;
import io.symbio.job.export.Variable.TextVariable;
import io.symbio.job.study.PointId;
import io.symbio.job.study.Values;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What an export says of its point, and what it calls each scheme. */
final class Labels {
    /** MATLAB's names end at 63 characters, which must also hold a prefix and a counter. */
    private static final int MAX_SCHEME_NAME = 44;

    private Labels() {}

    static List<Variable> ofPoint(Point point, long seed) {
        Scene scene = new Scene(point);
        String parameters = point.values().entrySet().stream()
                .map(entry -> json(entry.getKey()) + ": " + json(entry.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
        return List.of(
                new TextVariable("point_id", PointId.of(point)),
                scalar("seed", EntryType.INTEGER, seed),
                new TextVariable("parameters", parameters),
                scalar("power_budget", EntryType.REAL, Double.doubleToLongBits(scene.powerBudget)),
                scalar("noise_power", EntryType.REAL, Double.doubleToLongBits(scene.noisePower)));
    }

    /**
     * Returns how each scheme's variables end: with the last word of its name, after any package or file. Where that does
     * not tell the schemes apart, as in "gain 0.5", they stand a second time, under the whole name.
     */
    static Map<String, List<String>> suffixes(List<String> schemes) {
        Set<String> taken = new HashSet<>();
        Map<String, List<String>> suffixes = new HashMap<>();
        schemes.forEach(scheme -> suffixes.put(scheme, List.of(free(lastWord(scheme), taken))));
        List<String> lastWords = schemes.stream().map(Labels::lastWord).toList();
        for (String scheme : schemes) {
            String word = lastWord(scheme);
            boolean telling = word.matches("[A-Za-z_].*") && Collections.frequency(lastWords, word) == 1;
            if (!telling && !word.equals(scheme)) {
                String whole = free(scheme.replaceFirst("^(?:.*/)?(.*)\\.py:", "$1:"), taken);
                suffixes.computeIfPresent(scheme, (name, first) -> List.of(first.get(0), whole));
            }
        }
        return suffixes;
    }

    private static String lastWord(String scheme) {
        return scheme.replaceFirst(".*[.:]", "");
    }

    /** Takes a suffix that MATLAB allows, and that no other scheme has. */
    private static String free(String name, Set<String> taken) {
        String plain = name.replaceAll("[^A-Za-z0-9]", "_");
        String stem = "_" + plain.substring(0, Math.min(plain.length(), MAX_SCHEME_NAME));
        String suffix = stem;
        for (int count = 2; !taken.add(suffix); count++) {
            suffix = stem + "_" + count;
        }
        return suffix;
    }

    private static Variable scalar(String name, EntryType type, long bits) {
        return new ArrayVariable(
                name,
                type,
                List.of(),
                ArrayVariable.NO_AXIS,
                sink -> sink.accept(ByteBuffer.allocate(Long.BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putLong(0, bits)));
    }

    private static String json(Object value) {
        if (value instanceof List<?> entries) {
            return entries.stream().map(Labels::json).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof String text) {
            return text.chars()
                    .mapToObj(
                            c -> c > '~' || c == '"' || c == '\\' ? String.format("\\u%04x", c) : Character.toString(c))
                    .collect(Collectors.joining("", "\"", "\""));
        }
        return Values.isUnset(value) ? "null" : Values.format(value);
    }
}
