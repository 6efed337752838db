package io.symbio.job.scheme;

import io.symbio.internal.scheme.PlugIns;
import io.symbio.job.error.RunFailedException;
import java.util.Optional;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;

/** A channel model or a metric that is a Java class from {@code --jars}. */
public record PlugIn<T>(String name, Class<T> kind, String classHash) implements Source<T> {
    /**
     * Finds the class, and makes an instance to see that it can.
     *
     * @throws IllegalArgumentException with the cause, if not
     */
    public static <T> PlugIn<T> of(String name, Class<T> kind, ClassLoader loader) {
        return new PlugIn<>(
                name, kind, ClassHash.of(PlugIns.load(name, kind, loader).getClass(), loader));
    }

    @Override
    public Optional<String> hash() {
        return Optional.of(classHash);
    }

    @Override
    public Opened<T> open(long seed, Configuration conf) {
        return point -> inTask(loader -> PlugIns.load(name, kind, loader));
    }

    /** Spark puts the jars of {@code --jars} on the task thread's loader. */
    static <T> T inTask(Function<ClassLoader, T> load) {
        try {
            return load.apply(Thread.currentThread().getContextClassLoader());
        } catch (IllegalArgumentException e) {
            throw new RunFailedException("an executor could not load a plug-in: " + e.getMessage());
        }
    }
}
