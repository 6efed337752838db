package io.symbio.job.statistics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigInteger;

/**
 * A sum of whole numbers that are not negative and may have thousands of bits.
 *
 * <p>It is kept in base 2³² with a {@code long} for each digit, so that carries can wait. Only the stretch of digits that
 * the terms have touched is stored.
 */
final class ExactSum implements Serializable {
    private static final long serialVersionUID = 1;
    private static final long DIGIT = 0xFFFF_FFFFL;

    /** An addition puts less than 2³² into a digit, which holds 2⁶³. */
    private static final int ADDITIONS_BETWEEN_CARRIES = 1 << 30;

    /** Room for so many digits more on each side, so that the array seldom grows. */
    private static final int SPARE_DIGITS = 2;

    private static final long[] NONE = {};

    private long[] digits = NONE;

    /** The place of {@code digits[0]}. */
    private int lowest;

    private int additions;

    /** Adds value × 2^shift, where the value is unsigned. */
    void add(long value, int shift) {
        if (value == 0) {
            return;
        }
        int place = shift / Integer.SIZE;
        if (place < lowest || place + 3 > lowest + digits.length) {
            cover(Math.max(0, place - SPARE_DIGITS), place + 3 + SPARE_DIGITS);
        }
        int within = shift % Integer.SIZE;
        long upper = value >>> (Integer.SIZE - within);
        int at = place - lowest;
        digits[at] += (value << within) & DIGIT;
        digits[at + 1] += upper & DIGIT;
        digits[at + 2] += upper >>> Integer.SIZE;
        if (++additions == ADDITIONS_BETWEEN_CARRIES) {
            carry();
        }
    }

    void merge(ExactSum other) {
        for (int i = 0; i < other.digits.length; i++) {
            add(other.digits[i], Integer.SIZE * (other.lowest + i));
        }
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(lowest);
        out.writeInt(digits.length);
        for (long digit : digits) {
            out.writeLong(digit);
        }
    }

    /** Adds a sum that {@link #write} wrote. */
    void merge(DataInput in) throws IOException {
        int first = in.readInt();
        int length = in.readInt();
        for (int i = 0; i < length; i++) {
            add(in.readLong(), Integer.SIZE * (first + i));
        }
    }

    /** Returns a number of low bits that are all zero; for an empty sum, more than any shift. */
    int zeroBits() {
        return digits.length == 0 ? Integer.MAX_VALUE : Integer.SIZE * lowest;
    }

    /** Returns the sum over 2^bits, where the bits are at most {@link #zeroBits}. */
    BigInteger over(int bits) {
        BigInteger value = BigInteger.ZERO;
        for (int i = digits.length - 1; i >= 0; i--) {
            value = value.shiftLeft(Integer.SIZE).add(BigInteger.valueOf(digits[i]));
        }
        return value.shiftLeft(Integer.SIZE * lowest - bits);
    }

    /** Makes the stored stretch include the places from {@code from} to {@code to} − 1. */
    private void cover(int from, int to) {
        int start = digits.length == 0 ? from : Math.min(from, lowest);
        long[] wider = new long[Math.max(to, lowest + digits.length) - start];
        if (digits.length > 0) {
            System.arraycopy(digits, 0, wider, lowest - start, digits.length);
        }
        digits = wider;
        lowest = start;
    }

    private void carry() {
        if (digits[digits.length - 1] > DIGIT) {
            cover(lowest, lowest + digits.length + 1);
        }
        for (int i = 0; i + 1 < digits.length; i++) {
            digits[i + 1] += digits[i] >>> Integer.SIZE;
            digits[i] &= DIGIT;
        }
        additions = 0;
    }
}
