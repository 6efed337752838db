package io.symbio.job.study;

import io.symbio.internal.scheme.Schemes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads the {@code schemes} key. */
final class SchemeNames {
    /** The paper's comparison. */
    static final List<String> DEFAULT = List.of("bspd", "direct-only", "superposition", "best-tag");

    private SchemeNames() {}

    static List<String> read(Field schemes) {
        List<String> names = new ArrayList<>();
        for (Field item : schemes.items()) {
            String name = canonical(item);
            if (names.contains(name)) {
                throw item.error(item.value().describe() + " is listed twice");
            }
            names.add(name);
        }
        return names;
    }

    /** Makes each plug-in once, so that a missing or broken one is found before Spark starts. */
    static void checkPlugIns(Field schemes, ClassLoader loader) {
        for (Field item : schemes.items()) {
            String name = canonical(item);
            if (Schemes.BUILT_IN.contains(name)) {
                continue;
            }
            try {
                Schemes.load(name, loader);
            } catch (IllegalArgumentException e) {
                Optional<String> nearest = Spelling.suggestion(name, Schemes.BUILT_IN);
                throw item.error(
                        nearest.isPresent() && e.getCause() instanceof ClassNotFoundException
                                ? "unknown scheme " + item.value().describe() + nearest.get()
                                        + " (A plug-in needs --jars.)"
                                : String.valueOf(e.getMessage()));
            }
        }
    }

    private static String canonical(Field item) {
        String name = item.text("a scheme's name");
        if (name.contains(",")) {
            throw item.error(item.value().describe() + " has a comma; write a list in brackets, as [bspd, exact]");
        }
        String builtIn = name.toLowerCase(Locale.ROOT).replace('_', '-');
        return Schemes.BUILT_IN.contains(builtIn) ? builtIn : name;
    }
}
