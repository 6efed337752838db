package io.symbio.job.study;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.scheme.Schemes;
import io.symbio.job.python.PythonSource;
import io.symbio.job.scheme.DesignSource;
import io.symbio.job.scheme.JavaSource;
import io.symbio.job.scheme.SchemeSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;

/**
 * The {@code schemes} key: the names, and where each scheme comes from. A source is looked for on first use, so stored
 * results can be read without their plug-ins.
 */
final class SchemeList {
    /** The paper's comparison. */
    private static final List<String> DEFAULT = List.of("bspd", "direct-only", "superposition", "best-tag");

    private final Map<String, Supplier<SchemeSource>> finders = new LinkedHashMap<>();
    private final Map<String, DesignReference> designs = new LinkedHashMap<>();
    private final Map<String, PythonReference> python = new LinkedHashMap<>();
    private final Map<String, Place> places = new HashMap<>();
    private final Place start;
    private final long pythonTimeout;
    private boolean hasPlugIns;
    private final Map<String, SchemeSource> sources = new HashMap<>();
    private final List<String> names = new ArrayList<>();

    /** @param folder the class loader of its settings sees the plug-ins */
    SchemeList(Document document, StudyFolder folder) {
        Configuration conf = folder.conf();
        start = document.start();
        pythonTimeout = PythonReference.timeout(document);
        Optional<KeyValue> schemes = document.get("schemes");
        if (schemes.isEmpty()) {
            names.addAll(DEFAULT);
            DEFAULT.forEach(name -> finders.put(name, () -> JavaSource.of(name, conf.getClassLoader())));
            return;
        }
        for (KeyValue item : schemes.get().items()) {
            Optional<PythonReference> function = PythonReference.of(item, document, folder);
            KeyValue stored = document.fieldsOf(DesignReference.KEY).get(name(item));
            if (stored != null && function.isPresent()) {
                throw stored.error("this name is a Python function's too; choose another");
            } else if (stored != null) {
                addName(item, name(item));
                designs.put(name(item), new DesignReference(stored, document, folder));
            } else if (function.isPresent()) {
                python.put(name(item), function.get());
                add(item, name(item), () -> function.get().load(PythonSource::of, pythonTimeout));
            } else {
                String name = canonical(name(item));
                hasPlugIns |= !Schemes.BUILT_IN.contains(name);
                add(item, name, () -> javaSource(item, name, conf));
            }
        }
    }

    private void add(KeyValue item, String name, Supplier<SchemeSource> finder) {
        addName(item, name);
        finders.put(name, finder);
    }

    private void addName(KeyValue item, String name) {
        if (places.put(name, item.place()) != null) {
            throw item.error(item.value().describe() + " is listed twice");
        }
        names.add(name);
    }

    /** Returns the schemes that are stored designs, by name. */
    Map<String, DesignReference> designs() {
        return designs;
    }

    /** Returns the schemes that are Python functions, by name. */
    Map<String, PythonReference> python() {
        return python;
    }

    long pythonTimeout() {
        return pythonTimeout;
    }

    boolean hasPlugIns() {
        return hasPlugIns;
    }

    List<String> names() {
        return List.copyOf(names);
    }

    /**
     * Finds one of the schemes.
     *
     * @param points all of the study's
     * @throws io.symbio.job.error.BadInputException if it is missing or broken
     */
    synchronized SchemeSource source(String name, List<Point> points) {
        DesignReference stored = designs.get(name);
        return sources.computeIfAbsent(
                name,
                key -> stored == null
                        ? Objects.requireNonNull(finders.get(key), key).get()
                        : stored.source(points));
    }

    /** Refuses a scheme whose code is missing or broken. This is quick, unlike reading the study's files. */
    void checkCode() {
        finders.keySet().forEach(name -> source(name, List.of()));
    }

    /** @throws io.symbio.job.error.BadInputException if a scheme cannot serve one of the points */
    void checkServes(Study study) {
        for (String name : names) {
            SchemeSource source = source(name, study.points());
            study.points().stream()
                    .flatMap(point -> source.refusal(point).stream())
                    .findFirst()
                    .ifPresent(reason -> {
                        throw places.getOrDefault(name, start).error("schemes: " + reason);
                    });
        }
        designs.forEach((name, stored) -> stored.check((DesignSource) source(name, study.points()), study));
    }

    private static SchemeSource javaSource(KeyValue item, String name, Configuration conf) {
        try {
            return JavaSource.of(name, conf.getClassLoader());
        } catch (IllegalArgumentException e) {
            Optional<String> nearest = Spelling.suggestion(name, Schemes.BUILT_IN);
            throw item.error(
                    nearest.isPresent() && e.getCause() instanceof ClassNotFoundException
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
