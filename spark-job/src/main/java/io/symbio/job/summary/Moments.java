package io.symbio.job.summary;

import java.io.Serializable;
import java.math.BigInteger;

/**
 * The count, sum and sum of squares of finite doubles, with no rounding at all. So the order of additions and merges
 * does not matter, the squares of BERs near 1e-300 do not underflow, and the variance suffers no cancellation.
 *
 * <p>A double is a whole multiple of 2⁻¹⁰⁷⁴, and its square one of 2⁻²¹⁴⁸. Each sum is such a whole number, in base 2³²
 * with a {@code long} for each digit, so that carries can wait.
 */
final class Moments implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int UNIT_EXPONENT = -1074;
    private static final int FRACTION_BITS = 52;
    private static final int SUM_DIGITS = 67;
    private static final long DIGIT = 0xFFFF_FFFFL;

    /** An addition puts at most 2³³ into a digit, which holds 2⁶³. */
    private static final long ADDITIONS_BETWEEN_CARRIES = 1 << 28;

    /** Two more than a double keeps, and one to show that something follows, make the rounding correct. */
    private static final int QUOTIENT_BITS = 56;

    private static final long[] NONE = {};

    private long count;
    private long[] sum = NONE;
    private long[] squares = NONE;

    void add(double value) {
        allocate();
        long bits = Double.doubleToRawLongBits(value);
        int biased = (int) (bits >>> FRACTION_BITS) & 0x7FF;
        long mantissa = (bits & ((1L << FRACTION_BITS) - 1)) | (biased == 0 ? 0 : 1L << FRACTION_BITS);
        int shift = Math.max(biased - 1, 0);
        addShifted(sum, mantissa, shift, bits < 0 ? -1 : 1);
        addShifted(squares, mantissa * mantissa, 2 * shift, 1);
        addShifted(squares, Math.multiplyHigh(mantissa, mantissa), 2 * shift + Long.SIZE, 1);
        if (++count % ADDITIONS_BETWEEN_CARRIES == 0) {
            carry();
        }
    }

    void merge(Moments other) {
        if (other.count == 0) {
            return;
        }
        allocate();
        count += other.count;
        for (int i = 0; i < sum.length; i++) {
            sum[i] += other.sum[i];
        }
        for (int i = 0; i < squares.length; i++) {
            squares[i] += other.squares[i];
        }
        carry();
    }

    long count() {
        return count;
    }

    double sum() {
        Scaled total = Scaled.of(sum, UNIT_EXPONENT);
        return total.over(BigInteger.ONE);
    }

    /** Returns the double nearest to the true mean. There must be a value. */
    double mean() {
        return Scaled.of(sum, UNIT_EXPONENT).over(BigInteger.valueOf(count));
    }

    /** Returns s/√n, where s is the sample standard deviation. There must be two values. */
    double standardError() {
        Scaled total = Scaled.of(sum, UNIT_EXPONENT);
        Scaled square = Scaled.of(squares, 2 * UNIT_EXPONENT);
        BigInteger n = BigInteger.valueOf(count);
        int exponent = Math.min(2 * total.exponent, square.exponent);
        // n Σx² − (Σx)² = n² (n − 1) s²/n
        BigInteger spread = n.multiply(square.value)
                .shiftLeft(square.exponent - exponent)
                .subtract(total.value.pow(2).shiftLeft(2 * total.exponent - exponent));
        // The root is taken near 1, since the square may lie outside a double's range.
        int half = spread.bitLength() / 2;
        double scaled = new Scaled(spread, -2 * half).over(n.pow(2).multiply(n.subtract(BigInteger.ONE)));
        return Math.scalb(Math.sqrt(scaled), half + exponent / 2);
    }

    private void allocate() {
        if (sum.length == 0) {
            sum = new long[SUM_DIGITS];
            squares = new long[2 * SUM_DIGITS];
        }
    }

    private void carry() {
        for (long[] digits : new long[][] {sum, squares}) {
            for (int i = 0; i + 1 < digits.length; i++) {
                digits[i + 1] += digits[i] >> Integer.SIZE;
                digits[i] &= DIGIT;
            }
        }
    }

    /** Adds sign × value × 2^shift, where the value is unsigned. */
    private static void addShifted(long[] digits, long value, int shift, long sign) {
        int digit = shift / Integer.SIZE;
        int within = shift % Integer.SIZE;
        long upper = value >>> (Integer.SIZE - within);
        digits[digit] += sign * ((value << within) & DIGIT);
        digits[digit + 1] += sign * (upper & DIGIT);
        digits[digit + 2] += sign * (upper >>> Integer.SIZE);
    }

    /** The number value × 2^exponent. */
    private record Scaled(BigInteger value, int exponent) {
        static Scaled of(long[] digits, int unitExponent) {
            int low = 0;
            int high = digits.length - 1;
            while (low <= high && digits[low] == 0) {
                low++;
            }
            while (high >= low && digits[high] == 0) {
                high--;
            }
            BigInteger value = BigInteger.ZERO;
            for (int i = high; i >= low; i--) {
                value = value.shiftLeft(Integer.SIZE).add(BigInteger.valueOf(digits[i]));
            }
            return new Scaled(value, unitExponent + Integer.SIZE * low);
        }

        double over(BigInteger divisor) {
            int extra = Math.max(0, QUOTIENT_BITS + divisor.bitLength() - value.bitLength());
            BigInteger[] division = value.abs().shiftLeft(extra).divideAndRemainder(divisor);
            int dropped = Math.max(0, division[0].bitLength() - QUOTIENT_BITS);
            boolean inexact = division[1].signum() != 0 || (dropped > 0 && division[0].getLowestSetBit() < dropped);
            long leading = division[0].shiftRight(dropped).longValue() | (inexact ? 1 : 0);
            return Math.scalb((double) (value.signum() * leading), exponent - extra + dropped);
        }
    }
}
