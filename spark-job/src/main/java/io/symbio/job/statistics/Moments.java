package io.symbio.job.statistics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;

/**
 * The count of some finite doubles and the sums of their first three powers, with no rounding at all. So the order of
 * additions and merges does not matter, the cubes of BERs near 1e-300 do not underflow, and neither the variance nor the
 * skew suffers cancellation.
 *
 * <p>A double is a whole multiple of 2⁻¹⁰⁷⁴, so each sum is a whole number of that unit, or of its square or cube.
 */
public final class Moments implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int UNIT_EXPONENT = -1074;
    private static final int FRACTION_BITS = 52;

    /** Two more than a double keeps, and one to show that something follows, make the rounding correct. */
    private static final int QUOTIENT_BITS = 56;

    private long count;
    private final ExactSum positives = new ExactSum();
    private final ExactSum negatives = new ExactSum();
    private final ExactSum squares = new ExactSum();
    private final ExactSum positiveCubes = new ExactSum();
    private final ExactSum negativeCubes = new ExactSum();

    /**
     * How the values lie about their mean. Below, d is a value less the mean.
     *
     * @param standardError s/√n, where s is the sample standard deviation
     * @param skewOfMean Σd³/(Σd²)^(3/2): the sample's skewness over √n, which estimates that of its mean. It lies between
     *     −1 and 1, and is 0 for equal values.
     * @param carriers (Σ|x|)²/Σx²: in effect, how many values carry the mean. It is n for values of one size, 1 where one
     *     dwarfs the rest, and 0 where all are zero.
     */
    public record Spread(double standardError, double skewOfMean, double carriers) {}

    public void add(double value) {
        count++;
        if (value == 0) {
            return;
        }
        long bits = Double.doubleToRawLongBits(value);
        int biased = (int) (bits >>> FRACTION_BITS) & 0x7FF;
        long mantissa = (bits & ((1L << FRACTION_BITS) - 1)) | (biased == 0 ? 0 : 1L << FRACTION_BITS);
        int shift = Math.max(biased - 1, 0);
        (value > 0 ? positives : negatives).add(mantissa, shift);

        // The square is high × 2⁵³ + low, so that both products with the mantissa fit in a signed 128 bits.
        int split = FRACTION_BITS + 1;
        long low = (mantissa * mantissa) & ((1L << split) - 1);
        long high = Math.multiplyHigh(mantissa, mantissa) << (Long.SIZE - split) | (mantissa * mantissa) >>> split;
        squares.add(low, 2 * shift);
        squares.add(high, 2 * shift + split);
        ExactSum cubes = value > 0 ? positiveCubes : negativeCubes;
        addProduct(cubes, low, mantissa, 3 * shift);
        addProduct(cubes, high, mantissa, 3 * shift + split);
    }

    public void merge(Moments other) {
        count += other.count;
        positives.merge(other.positives);
        negatives.merge(other.negatives);
        squares.merge(other.squares);
        positiveCubes.merge(other.positiveCubes);
        negativeCubes.merge(other.negativeCubes);
    }

    public void write(DataOutput out) throws IOException {
        out.writeLong(count);
        for (ExactSum sum : sums()) {
            sum.write(out);
        }
    }

    /** Adds the values whose sums {@link #write} wrote. */
    public void merge(DataInput in) throws IOException {
        count += in.readLong();
        for (ExactSum sum : sums()) {
            sum.merge(in);
        }
    }

    private List<ExactSum> sums() {
        return List.of(positives, negatives, squares, positiveCubes, negativeCubes);
    }

    public long count() {
        return count;
    }

    public double sum() {
        return sumOver(1);
    }

    /** Returns Σ|x|. */
    public double sumOfSizes() {
        int unit = unit();
        return quotient(positives.over(unit).add(negatives.over(unit)), BigInteger.ONE, unit + UNIT_EXPONENT);
    }

    /** Returns the double nearest to the true mean. There must be a value. */
    public double mean() {
        return sumOver(count);
    }

    /** There must be two values. */
    public Spread spread() {
        int unit = unit();
        BigInteger n = BigInteger.valueOf(count);
        BigInteger above = positives.over(unit);
        BigInteger below = negatives.over(unit);
        BigInteger first = above.subtract(below);
        BigInteger second = squares.over(2 * unit);
        double carriers = second.signum() == 0 ? 0 : quotient(above.add(below).pow(2), second, 0);
        // n Σd² = n Σx² − (Σx)²
        BigInteger variation = n.multiply(second).subtract(first.pow(2));
        if (variation.signum() == 0) {
            return new Spread(0, 0, carriers);
        }
        // n² Σd³ = n² Σx³ − 3n Σx Σx² + 2 (Σx)³
        BigInteger third = positiveCubes.over(3 * unit).subtract(negativeCubes.over(3 * unit));
        BigInteger asymmetry = n.pow(2)
                .multiply(third)
                .subtract(BigInteger.valueOf(3).multiply(n).multiply(first).multiply(second))
                .add(first.pow(3).shiftLeft(1));
        double skew = asymmetry.signum() * Math.sqrt(quotient(asymmetry.pow(2), n.multiply(variation.pow(3)), 0));
        // The root is taken near 1, since the square may lie outside a double's range.
        int half = variation.bitLength() / 2;
        double scaled = quotient(variation, n.pow(2).multiply(n.subtract(BigInteger.ONE)), -2 * half);
        return new Spread(Math.scalb(Math.sqrt(scaled), half + unit + UNIT_EXPONENT), skew, carriers);
    }

    private double sumOver(long divisor) {
        int unit = unit();
        return quotient(
                positives.over(unit).subtract(negatives.over(unit)), BigInteger.valueOf(divisor), unit + UNIT_EXPONENT);
    }

    /** Returns u such that 2^u divides the sums, 2^2u that of the squares and 2^3u those of the cubes. */
    private int unit() {
        int first = Math.min(positives.zeroBits(), negatives.zeroBits());
        int third = Math.min(positiveCubes.zeroBits(), negativeCubes.zeroBits());
        return first == Integer.MAX_VALUE ? 0 : Math.min(first, Math.min(squares.zeroBits() / 2, third / 3));
    }

    private static void addProduct(ExactSum sum, long first, long second, int shift) {
        sum.add(first * second, shift);
        sum.add(Math.multiplyHigh(first, second), shift + Long.SIZE);
    }

    /** Returns the double nearest to value × 2^exponent / divisor. */
    private static double quotient(BigInteger value, BigInteger divisor, int exponent) {
        int extra =
                Math.max(0, QUOTIENT_BITS + divisor.bitLength() - value.abs().bitLength());
        BigInteger[] division = value.abs().shiftLeft(extra).divideAndRemainder(divisor);
        int dropped = Math.max(0, division[0].bitLength() - QUOTIENT_BITS);
        boolean inexact = division[1].signum() != 0 || (dropped > 0 && division[0].getLowestSetBit() < dropped);
        long leading = division[0].shiftRight(dropped).longValue() | (inexact ? 1 : 0);
        return Math.scalb((double) (value.signum() * leading), exponent - extra + dropped);
    }
}
