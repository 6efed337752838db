package io.symbio.internal.lanes;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A real number in each lane, as a formula. What is known to be 0 or 1 is worked out at once, and costs nothing. */
final class LaneNumber {
    private static final AtomicLong MADE = new AtomicLong();

    static final LaneNumber ZERO = constant(0);
    static final LaneNumber ONE = constant(1);

    private static final LaneNumber MINUS_ONE = constant(-1);

    /** How often a number changes. */
    enum Lifetime {
        /** Never. */
        CONSTANT,
        /** When its lane takes a new problem. */
        FIXED,
        /** From run to run. */
        VARIABLE
    }

    /** A program computes and stores its numbers in the order in which they were written. */
    final long order = MADE.getAndIncrement();

    final Lifetime lifetime;

    /** NaN unless this is a constant. */
    final double value;

    /** What computes it, or null for a constant or an input. */
    final @Nullable KernelCall call;

    /** What a variable becomes at the end of each run, or null if the caller sets it. */
    @Nullable
    LaneNumber next;

    /** Whether a result of the one program that has this formula depends on it. That program sets the next two as well. */
    boolean needed;

    /** It stays −1 for a constant, and for what is not needed. */
    int register = -1;

    /** The last of the program's calls that reads it. */
    int lastUse = -1;

    LaneNumber(Lifetime lifetime, double value, @Nullable KernelCall call) {
        this.lifetime = lifetime;
        this.value = value;
        this.call = call;
    }

    static LaneNumber constant(double value) {
        return new LaneNumber(Lifetime.CONSTANT, value, null);
    }

    static LaneNumber input(Lifetime lifetime) {
        return new LaneNumber(lifetime, Double.NaN, null);
    }

    boolean isZero() {
        return value == 0;
    }

    /** A sum of products takes one call. */
    LaneNumber plus(LaneNumber other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        LaneNumber[] left = factors();
        LaneNumber[] right = other.factors();
        return KernelCall.of(Kernel.COMBINATION, left[0], left[1], right[0], right[1]);
    }

    LaneNumber times(LaneNumber other) {
        if (isZero() || other.value == 1) {
            return this;
        }
        if (other.isZero() || value == 1) {
            return other;
        }
        return lifetime == Lifetime.CONSTANT && other.lifetime == Lifetime.CONSTANT
                ? constant(value * other.value)
                : KernelCall.of(Kernel.PRODUCT, this, other);
    }

    LaneNumber over(LaneNumber other) {
        return isZero() || other.value == 1 ? this : KernelCall.of(Kernel.QUOTIENT, this, other);
    }

    LaneNumber negated() {
        return isNegation() ? factors()[0] : times(MINUS_ONE);
    }

    boolean isNegation() {
        return factors()[1].value == -1;
    }

    void becomes(LaneNumber following) {
        if (lifetime == Lifetime.VARIABLE
                && call == null
                && following.lifetime == Lifetime.VARIABLE
                && following.call != null) {
            next = following;
        } else if (!isZero() || !following.isZero()) {
            throw new IllegalArgumentException("only a variable can change, and only to a formula of variables");
        }
    }

    private LaneNumber[] factors() {
        return call != null && call.kernel == Kernel.PRODUCT ? call.operands : new LaneNumber[] {this, ONE};
    }
}
