package io.symbio.job.report.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as people read them, the same in every locale. */
public final class Decimals {
    /** Powers of ten outside this range are written with an exponent. */
    private static final int LEAST_PLAIN_POWER = -4;

    private static final int GREATEST_PLAIN_POWER = 5;

    private Decimals() {}

    /** Returns a finite number with at most the given significant digits, and no trailing zeros. */
    public static String significant(double value, int digits) {
        return shortest(new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN)));
    }

    /** Returns a finite number with exactly the given digits after the point. */
    public static String fixed(double value, int decimals) {
        return withMinus(
                new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString());
    }

    /** Returns a percentage with two digits of its distance from 0 and from 100, and at least one after the point. */
    public static String percent(double value) {
        double distance = Math.min(value, 100 - value);
        return fixed(value, distance > 0 ? Math.max(1, 1 - power(new BigDecimal(distance, new MathContext(2)))) : 1);
    }

    /** Returns a finite number as, for example, {@code 4.90e−3}. */
    public static String scientific(double value, int digits) {
        if (value == 0) {
            return "0";
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
        int power = power(rounded);
        return withMinus(rounded.scaleByPowerOfTen(-power).setScale(digits - 1).toPlainString() + "e" + power);
    }

    static String shortest(BigDecimal value) {
        BigDecimal bare = value.stripTrailingZeros();
        int power = power(bare);
        if (power >= LEAST_PLAIN_POWER && power <= GREATEST_PLAIN_POWER) {
            return withMinus(bare.toPlainString());
        }
        return withMinus(bare.scaleByPowerOfTen(-power).toPlainString() + "e" + power);
    }

    /** Appends a length to a hundredth of a point, which is finer than any printer. */
    static StringBuilder appendLength(StringBuilder out, double length) {
        if (!Double.isFinite(length)) {
            throw new IllegalArgumentException("a length must be finite, but is " + length);
        }
        long hundredths = Math.round(length * 100);
        if (hundredths < 0) {
            out.append('-');
            hundredths = -hundredths;
        }
        out.append(hundredths / 100);
        if (hundredths % 100 != 0) {
            out.append('.').append(hundredths / 10 % 10);
            if (hundredths % 10 != 0) {
                out.append(hundredths % 10);
            }
        }
        return out;
    }

    static String withMinus(String number) {
        return number.replace('-', '−');
    }

    private static int power(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }
}
