package io.symbio.job.question;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * What is wanted of a metric's tail: the probability of being strictly below or above each level, or the mean.
 *
 * @param levels for a mean, one NaN
 */
public record Tail(TailSide side, List<Double> levels) implements Serializable {
    public static final Tail MEAN = new Tail(TailSide.MEAN_OF, List.of(Double.NaN));

    /** Values up to this size count as 0 in a mean, so they can stand in, in order, for those that underflow. */
    public static final double NEGLIGIBLE = 1e-280;

    /** In lower case, these are the study's keys. */
    public enum TailSide {
        BELOW,
        ABOVE,
        MEAN_OF
    }

    public boolean isMean() {
        return side == TailSide.MEAN_OF;
    }

    /** Returns a text that tells it from every other, and is the same on every JDK. */
    public String key() {
        return DigestUtils.sha256Hex(
                side + " " + levels.stream().map(Double::toHexString).toList());
    }

    /** Returns a number that is the lower, the further a value lies in the tail. */
    double score(double value) {
        return switch (side) {
            case BELOW -> value;
            case ABOVE -> -value;
            case MEAN_OF -> -Math.abs(value);
        };
    }

    /** Returns the function of the metric whose mean answers for the level at this place. */
    DoubleUnaryOperator term(int place) {
        double limit = score(levels.get(place));
        return isMean() ? value -> Math.abs(value) > NEGLIGIBLE ? value : 0 : value -> score(value) < limit ? 1 : 0;
    }
}
