package io.symbio.job.scheme;

import io.symbio.internal.parameter.Point;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/**
 * Where a study's scheme, channel model or metric comes from. Whatever makes a source checks it, so that a mistake is
 * found before Spark starts. A source then travels to the executors, and must be small.
 */
public interface Source<T> extends Serializable {
    /** Starts a hash of code. Formats 1 and 2 hashed code in other ways, which cannot be compared with these. */
    String CODE = "source-";

    /** Returns a hash of the user's code, blind to comments, or of their file. It is empty for a built-in scheme. */
    Optional<String> hash();

    /** Returns a hash of whatever the user supplied for one point alone, so that a study can gain points. */
    default Map<Point, String> hashesByPoint() {
        return Map.of();
    }

    /**
     * Gets it ready for one task. The caller closes it.
     *
     * @throws io.symbio.job.error.RunFailedException if this machine lacks something that the driver had
     */
    Opened<T> open(long seed, Configuration conf);
}
