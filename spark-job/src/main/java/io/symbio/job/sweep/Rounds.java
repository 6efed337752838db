package io.symbio.job.sweep;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a run's time into rounds, each longer than the last. When one ends, every task stores what it has, so that the
 * estimates can be shown, however long the tasks turn out to be. A time limit ends the last round.
 */
final class Rounds {
    private static final long FIRST_MILLIS = 5_000;
    private static final int GROWTH = 3;

    private final long limit;
    private long length;
    private long end;

    /** @param timeLimit from now; null for none */
    Rounds(@Nullable Duration timeLimit) {
        limit = timeLimit == null ? Long.MAX_VALUE : System.currentTimeMillis() + timeLimit.toMillis();
    }

    boolean hasLimit() {
        return limit < Long.MAX_VALUE;
    }

    boolean isOutOfTime() {
        return System.currentTimeMillis() >= limit;
    }

    /** Returns whether tasks should still be started. The first ones always are, so that there is something to show. */
    boolean goOn() {
        return end == 0 || !isOutOfTime();
    }

    /** Begins the next round if the present one is over, and returns whether one has ended. */
    boolean advance() {
        long now = System.currentTimeMillis();
        boolean ended = end > 0 && now >= end;
        if (end == 0 || ended) {
            length = Math.max(FIRST_MILLIS, GROWTH * length);
            end = Math.min(limit, now + length);
        }
        return ended;
    }

    /** Returns whether the first round is yet to end. */
    boolean isFirst() {
        return end == 0 || (length == FIRST_MILLIS && System.currentTimeMillis() < end);
    }

    /** Returns when the present round ends, in milliseconds since 1970, which executors can read too. */
    long end() {
        return end;
    }
}
