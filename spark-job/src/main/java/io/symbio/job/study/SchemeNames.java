package io.symbio.job.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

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

    private static String canonical(Field item) {
        String name = item.text("a scheme's name");
        if (name.contains(",")) {
            throw item.error(item.value().describe() + " has a comma; write a list in brackets, as [bspd, exact]");
        }
        String builtIn = name.toLowerCase(Locale.ROOT).replace('_', '-');
        return DEFAULT.contains(builtIn) || List.of("exact", "saa").contains(builtIn) ? builtIn : name;
    }
}
