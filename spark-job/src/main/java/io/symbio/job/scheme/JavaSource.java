package io.symbio.job.scheme;

import io.symbio.api.Scheme;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.scheme.Schemes;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** A scheme that is a Java class: one of Symbio's own, or a plug-in from {@code --jars}. */
public final class JavaSource implements SchemeSource {
    private static final long serialVersionUID = 1;

    private final String name;
    private final @Nullable String hash;
    private final boolean tracesIterations;

    /** The instance that the driver made to check the scheme. It does not travel. */
    private final transient Scheme onDriver;

    private JavaSource(String name, @Nullable String hash, Scheme scheme) {
        this.name = name;
        this.hash = hash;
        tracesIterations = scheme.tracesIterations();
        onDriver = scheme;
    }

    /**
     * Finds a scheme. A plug-in is made once, to see that it can be.
     *
     * @throws IllegalArgumentException with the cause, if there is no such scheme or it cannot be made
     */
    public static JavaSource of(String name, ClassLoader loader) {
        Scheme scheme = Schemes.load(name, loader);
        return new JavaSource(
                name, Schemes.BUILT_IN.contains(name) ? null : ClassHash.of(scheme.getClass(), loader), scheme);
    }

    @Override
    public Optional<String> hash() {
        return Optional.ofNullable(hash);
    }

    @Override
    public boolean tracesIterations() {
        return tracesIterations;
    }

    @Override
    public Optional<String> refusal(Point point) {
        try {
            return Schemes.refusal(name, onDriver, point);
        } catch (RuntimeException | LinkageError e) {
            return Optional.of("unservedSetting of '" + name + "' threw " + e);
        }
    }

    @Override
    public Opened<Scheme> open(long seed, Configuration conf) {
        return point -> PlugIn.inTask(loader -> Schemes.load(name, loader));
    }
}
