package io.symbio.job.python;

import io.symbio.api.Scheme;
import io.symbio.job.scheme.Opened;
import io.symbio.job.scheme.SchemeSource;
import java.io.File;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** A scheme that is a Python function. */
public final class PythonSource implements SchemeSource {
    private static final long serialVersionUID = 1;

    private final PythonFunction function;

    private PythonSource(PythonFunction function) {
        this.function = function;
    }

    /**
     * Loads the function once, to see that it can be and to hash its source.
     *
     * @param file on this machine; or the name of one that spark-submit was given; or, with no {@code .py}, a module
     * @param limitSeconds how long one call of the function may take
     * @throws IllegalArgumentException with the cause, if it cannot be loaded
     */
    public static PythonSource of(File file, String function, double limitSeconds) {
        return new PythonSource(PythonFunction.of(file, function, limitSeconds));
    }

    @Override
    public Optional<String> hash() {
        return function.hash();
    }

    @Override
    public boolean tracesIterations() {
        return function.traces();
    }

    @Override
    public Opened<Scheme> open(long seed, Configuration conf) {
        return new PythonScheme(function, seed);
    }
}
