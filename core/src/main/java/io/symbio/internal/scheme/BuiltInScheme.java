package io.symbio.internal.scheme;

import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Realization;
import java.util.List;
import java.util.Optional;

/** A scheme that ships with Symbio, and what it says of itself beyond the public {@link Scheme}. */
public interface BuiltInScheme extends Scheme {
    /** Returns a number that rises whenever a change alters the scheme's rows, so that old and new never mix. */
    int version();

    /** Returns roughly how many complex multiply-adds a design takes, beyond the reduction that all schemes share. */
    double operations(Workload workload);

    /** Returns the parameters that it reads, among those that not every scheme does. */
    default List<Parameter<?>> settings() {
        return List.of();
    }

    /** Returns the setting that it cannot serve at a point. A study's own parameter of the same name is not looked at. */
    default Optional<String> unserved(Point point) {
        return unservedSetting(name -> point.get(Point.require(name)));
    }

    /** Returns whether it is faster on many realizations side by side. */
    default boolean gainsFromBatches() {
        return false;
    }

    /** Returns whether its rows carry the bound and the proof of feasibility. */
    default boolean certifies() {
        return false;
    }

    /**
     * Returns a problem as the realization that it is.
     *
     * @throws IllegalArgumentException if the scheme cannot serve its point, which a caller of the library may not know
     */
    default Realization accept(Problem problem) {
        Realization realization = Realization.of(problem);
        unserved(realization.setup.point()).ifPresent(setting -> {
            throw new IllegalArgumentException("this scheme cannot serve " + setting);
        });
        return realization;
    }
}
