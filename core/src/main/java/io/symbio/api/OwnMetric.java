package io.symbio.api;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * A metric of one's own, for every scheme's rows. As with a {@link Scheme}, a plug-in is a public class with a public
 * constructor that takes no arguments, and a value must depend on its arguments alone.
 */
@FunctionalInterface
public interface OwnMetric {
    /**
     * Scores one valid design. An exception or NaN leaves this value empty, and the rest of the row as it is.
     *
     * @param truth its {@code channel()} is the true one, even where the schemes see an estimate
     */
    double of(Problem truth, Design design, Metrics scores);

    /**
     * Scores one scheme's designs for several realizations of one point. A study always calls this method.
     *
     * @return a supplier for each design, in order, as in {@link Scheme#designBatch}
     */
    default List<DoubleSupplier> ofBatch(List<? extends Problem> truths, List<Design> designs, List<Metrics> scores) {
        return IntStream.range(0, truths.size())
                .<DoubleSupplier>mapToObj(i -> () -> of(truths.get(i), designs.get(i), scores.get(i)))
                .toList();
    }

    /** Returns whether each value is 1 or 0, so that the mean is a share and gets a binomial interval. */
    default boolean isShare() {
        return false;
    }
}
