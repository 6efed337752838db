package io.symbio.internal.scheme;

import io.symbio.api.Scheme;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Finds a scheme by the name that a study gives it. */
public final class Schemes {
    public static final List<String> BUILT_IN =
            List.of("bspd", "direct-only", "superposition", "best-tag", "exact", "saa");

    private Schemes() {}

    /**
     * Returns a built-in scheme or a new instance of a plug-in. A plug-in goes by its class's full name, or by its
     * simple name if its jar lists it in {@code META-INF/services/io.symbio.api.Scheme}.
     *
     * @throws IllegalArgumentException with the cause, if there is no such scheme or it cannot be made
     */
    public static Scheme load(String name, ClassLoader loader) {
        return switch (name) {
            case "bspd" -> new BspdScheme();
            case "direct-only" -> Baseline.DIRECT_ONLY;
            case "superposition" -> Baseline.SUPERPOSITION;
            case "best-tag" -> Baseline.BEST_TAG;
            case "exact" -> new Exact();
            case "saa" -> new SampleAverage();
            default -> plugIn(name, loader);
        };
    }

    private static Scheme plugIn(String name, ClassLoader loader) {
        try {
            Class<?> type = find(name, loader);
            if (!Scheme.class.isAssignableFrom(type)) {
                throw new IllegalArgumentException("'" + name + "' does not implement " + Scheme.class.getName());
            }
            return type.asSubclass(Scheme.class).getConstructor().newInstance();
        } catch (InvocationTargetException e) {
            throw new IllegalArgumentException("the constructor of '" + name + "' threw " + e.getCause(), e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    "'" + name + "' must be a public class with a public constructor that takes no arguments", e);
        } catch (LinkageError | ServiceConfigurationError e) {
            throw new IllegalArgumentException("'" + name + "' cannot be loaded: " + e, e);
        }
    }

    private static Class<?> find(String name, ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException e) {
            return ServiceLoader.load(Scheme.class, loader).stream()
                    .map(ServiceLoader.Provider::type)
                    .filter(type -> type.getSimpleName().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(
                            "'" + name + "' is none of " + String.join(", ", BUILT_IN)
                                    + ", and no jar in --jars has a class of that name",
                            e));
        }
    }
}
