package io.symbio.internal.scheme;

import io.symbio.api.Scheme;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Beam;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds a scheme by the name that a study gives it. */
public final class Schemes {
    /** They keep no state, so threads share them. */
    private static final Map<String, BuiltInScheme> BY_NAME = table();

    public static final List<String> BUILT_IN = List.copyOf(BY_NAME.keySet());

    private Schemes() {}

    private static Map<String, BuiltInScheme> table() {
        Map<String, BuiltInScheme> schemes = new LinkedHashMap<>();
        schemes.put("bspd", new BspdScheme());
        schemes.put("direct-only", new Baseline(Beam.DIRECT_ONLY));
        schemes.put("superposition", new Baseline(Beam.SUPERPOSITION));
        schemes.put("best-tag", new Baseline(Beam.BEST_TAG));
        schemes.put("exact", new Exact(true));
        schemes.put("saa", new SampleAverage());
        schemes.put("random", new Baseline(Beam.RANDOM));
        schemes.put("bspd-paper", new PaperBspdScheme());
        schemes.put("maximum-ratio", new Baseline(Beam.MAXIMUM_RATIO));
        schemes.put("zero-forcing", new Baseline(Beam.ZERO_FORCING));
        schemes.put("random-phases", new Exact(false));
        return schemes;
    }

    /** Returns the built-in scheme of that name, or nothing for any other name. */
    public static Optional<BuiltInScheme> builtIn(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    /** Returns why a scheme cannot run at a point, as a sentence that names the schemes that can. */
    public static Optional<String> refusal(String name, Scheme scheme, Point point) {
        return unservedSetting(scheme, point).map(setting -> {
            List<String> able = BUILT_IN.stream()
                    .filter(other -> builtIn(other)
                            .flatMap(one -> unservedSetting(one, point))
                            .isEmpty())
                    .toList();
            return name + " cannot serve " + setting + "; these can: " + String.join(", ", able);
        });
    }

    private static Optional<String> unservedSetting(Scheme scheme, Point point) {
        return scheme instanceof BuiltInScheme builtIn ? builtIn.unserved(point) : scheme.unservedSetting(point::value);
    }

    /**
     * Returns a built-in scheme or a new instance of a plug-in. A plug-in goes by its class's full name, or by its
     * simple name if its jar lists it in {@code META-INF/services/io.symbio.api.Scheme}.
     *
     * @throws IllegalArgumentException with the cause, if there is no such scheme or it cannot be made
     */
    public static Scheme load(String name, ClassLoader loader) {
        Scheme builtIn = BY_NAME.get(name);
        return builtIn != null ? builtIn : plugIn(name, loader);
    }

    private static Scheme plugIn(String name, ClassLoader loader) {
        try {
            return PlugIns.load(name, Scheme.class, loader);
        } catch (IllegalArgumentException e) {
            if (e.getCause() instanceof ClassNotFoundException) {
                throw new IllegalArgumentException(
                        "'" + name + "' is none of " + String.join(", ", BUILT_IN)
                                + ", and no jar in --jars has a class of that name",
                        e);
            }
            throw e;
        }
    }
}
