package io.symbio.internal.scheme;

import io.symbio.internal.parameter.Parameter;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The parameters that only some built-in schemes read. A test runs every scheme to keep their word on that true. */
public final class SchemeSettings {
    private SchemeSettings() {}

    /**
     * Returns why a parameter changes nothing for a study's schemes, as the rest of a sentence that starts with its name.
     * A scheme that is not built in may read any parameter.
     */
    public static Optional<String> whyUnread(Parameter<?> parameter, Collection<String> schemes) {
        List<String> readers = Schemes.BUILT_IN.stream()
                .filter(name -> Schemes.builtIn(name).orElseThrow().settings().contains(parameter))
                .toList();
        boolean unread =
                !readers.isEmpty() && Schemes.BUILT_IN.containsAll(schemes) && Collections.disjoint(readers, schemes);
        return unread
                ? Optional.of("has no effect unless schemes has " + String.join(" or ", readers))
                : Optional.empty();
    }
}
