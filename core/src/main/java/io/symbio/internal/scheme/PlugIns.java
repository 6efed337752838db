package io.symbio.internal.scheme;

import java.lang.reflect.InvocationTargetException;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Makes an instance of a user's class: a scheme, a channel model or a metric. */
public final class PlugIns {
    private PlugIns() {}

    /**
     * Finds a class by its full name, or by its simple name if its jar declares it as a service.
     *
     * @throws IllegalArgumentException with the cause, which is a {@link ClassNotFoundException} if there is none
     */
    public static <T> T load(String name, Class<T> kind, ClassLoader loader) {
        try {
            Class<?> type = find(name, kind, loader);
            if (!kind.isAssignableFrom(type)) {
                throw new IllegalArgumentException("'" + name + "' does not implement " + kind.getName());
            }
            return type.asSubclass(kind).getConstructor().newInstance();
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException("no jar in --jars has a class '" + name + "'", e);
        } catch (InvocationTargetException e) {
            throw new IllegalArgumentException("the constructor of '" + name + "' threw " + e.getCause(), e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    "'" + name + "' must be a public class with a public constructor that takes no arguments", e);
        } catch (LinkageError | ServiceConfigurationError e) {
            throw new IllegalArgumentException("'" + name + "' cannot be loaded: " + e, e);
        }
    }

    private static Class<?> find(String name, Class<?> kind, ClassLoader loader) throws ClassNotFoundException {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException e) {
            return ServiceLoader.load(kind, loader).stream()
                    .map(ServiceLoader.Provider::type)
                    .filter(type -> type.getSimpleName().equals(name))
                    .findFirst()
                    .orElseThrow(() -> e);
        }
    }
}
