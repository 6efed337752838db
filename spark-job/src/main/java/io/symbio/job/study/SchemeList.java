package io.symbio.job.study;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.scheme.Schemes;
import io.symbio.job.python.PythonSource;
import io.symbio.job.scheme.DesignSource;
import io.symbio.job.scheme.JavaSource;
import io.symbio.job.scheme.SchemeSource;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;

/**
 * The {@code schemes} key: the names, and where each scheme comes from. A source is looked for on first use, so stored
 * results can be read without their plug-ins.
 */
final class SchemeList {
    /** The paper's comparison. */
    private static final List<String> DEFAULT = List.of("bspd", "direct-only", "superposition", "best-tag");

    /** Where a scheme is listed, and how to find it for the study's points. */
    private record Listed(Place place, Function<List<Point>, SchemeSource> finder) {}

    private final Map<String, Listed> listed = new LinkedHashMap<>();
    private final Map<String, DesignReference> designs = new LinkedHashMap<>();
    private final Map<String, PythonReference> python = new LinkedHashMap<>();
    private final Map<String, SchemeSource> sources = new HashMap<>();

    /** @param folder the class loader of its settings sees the plug-ins */
    SchemeList(Document document, StudyFolder folder) {
        Place start = document.start();
        List<KeyValue> items = document.get("schemes")
                .map(KeyValue::items)
                .orElseGet(() -> DEFAULT.stream()
                        .map(name -> new KeyValue(start, "schemes", new Node.Scalar(start, name)))
                        .toList());
        for (KeyValue item : items) {
            Optional<PythonReference> function = PythonReference.of(item, document, folder);
            String name = name(item);
            KeyValue stored = document.fieldsOf(DesignReference.KEY).get(name);
            if (stored != null && function.isPresent()) {
                throw stored.error("this name is a Python function's too; choose another");
            } else if (stored != null) {
                DesignReference files = new DesignReference(stored, document, folder);
                designs.put(name, files);
                add(item, name, files::source);
            } else if (function.isPresent()) {
                python.put(name, function.get());
                add(item, name, points -> function.get().load(PythonSource::of));
            } else {
                add(item, canonical(name), points -> javaSource(item, canonical(name), folder.conf()));
            }
        }
    }

    private void add(KeyValue item, String name, Function<List<Point>, SchemeSource> finder) {
        if (listed.put(name, new Listed(item.place(), finder)) != null) {
            throw item.error(item.value().describe() + " is listed twice");
        }
    }

    /** Returns the schemes that are stored designs, by name. */
    Map<String, DesignReference> designs() {
        return designs;
    }

    /** Returns the schemes that are Python functions, by name. */
    Map<String, PythonReference> python() {
        return python;
    }

    /** Returns whether a scheme is Symbio's own. A user's may have the name of one that came later. */
    boolean isBuiltIn(String name) {
        return isJava(name) && Schemes.BUILT_IN.contains(name);
    }

    boolean hasPlugIns() {
        return names().stream().anyMatch(name -> isJava(name) && !isBuiltIn(name));
    }

    List<String> names() {
        return List.copyOf(listed.keySet());
    }

    /**
     * Finds one of the schemes.
     *
     * @param points all of the study's
     * @throws io.symbio.job.error.BadInputException if it is missing or broken
     */
    synchronized SchemeSource source(String name, List<Point> points) {
        return sources.computeIfAbsent(
                name, key -> Objects.requireNonNull(listed.get(key), key).finder.apply(points));
    }

    /** Refuses a scheme whose code is missing or broken. This is quick, unlike reading the study's files. */
    void checkCode() {
        names().stream().filter(name -> !designs.containsKey(name)).forEach(name -> source(name, List.of()));
    }

    /** @throws io.symbio.job.error.BadInputException if a scheme cannot serve one of the points */
    void checkServes(Study study) {
        listed.forEach((name, scheme) -> {
            SchemeSource source = source(name, study.points());
            for (Point point : study.points()) {
                source.refusal(point).ifPresent(reason -> {
                    throw scheme.place.error("schemes: " + reason);
                });
            }
        });
        designs.forEach((name, stored) -> stored.check((DesignSource) source(name, study.points()), study));
    }

    private boolean isJava(String name) {
        return !python.containsKey(name) && !designs.containsKey(name);
    }

    private static SchemeSource javaSource(KeyValue item, String name, Configuration conf) {
        try {
            return JavaSource.of(name, conf.getClassLoader());
        } catch (IllegalArgumentException e) {
            Optional<String> nearest = Spelling.suggestion(name, Schemes.BUILT_IN);
            throw item.error(
                    nearest.isPresent() && ExceptionUtils.indexOfType(e, ClassNotFoundException.class) >= 0
                            ? "unknown scheme " + item.value().describe() + nearest.get() + " (A plug-in needs --jars.)"
                            : String.valueOf(e.getMessage()));
        }
    }

    private static String name(KeyValue item) {
        String name = item.text("a scheme's name");
        if (name.contains(",")) {
            throw item.error(item.value().describe() + " has a comma; write a list in brackets, as [bspd, exact]");
        }
        return name;
    }

    static String canonical(String name) {
        String builtIn = name.toLowerCase(Locale.ROOT).replace('_', '-');
        return Schemes.BUILT_IN.contains(builtIn) ? builtIn : name;
    }
}
