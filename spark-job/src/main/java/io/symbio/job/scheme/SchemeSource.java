package io.symbio.job.scheme;

import io.symbio.api.Scheme;
import io.symbio.internal.parameter.Point;
import java.util.Optional;

/** Where one of a study's schemes comes from. */
public interface SchemeSource extends Source<Scheme> {
    /** Returns whether the scheme gives a convergence trace when asked for one. */
    default boolean tracesIterations() {
        return false;
    }

    /** Returns why the scheme cannot run at a point, as a sentence. Only the driver asks. */
    default Optional<String> refusal(Point point) {
        return Optional.empty();
    }
}
