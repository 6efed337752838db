package io.symbio.job.report.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Maps values to positions from 0 to 1, linearly or by their logarithm, and chooses round ticks. */
final class Scale {
    /** The room left at either end, as a share of the span, so that markers do not sit on the frame. */
    static final double PADDING = 0.04;

    private static final int MAX_STEPS = 8;

    /** Over more decades than this, lines between the powers of ten would merge. */
    private static final int MAX_DECADES_WITH_LINES = 4;

    /** Values that agree to this share of their size are drawn as equal: the rest is rounding. */
    private static final double RESOLUTION = 1e-6;

    private final boolean logarithmic;
    private final double start;
    private final double end;
    private final double padding;

    /** The ends are logarithms on a logarithmic scale. */
    private Scale(boolean logarithmic, double start, double end, double padding) {
        this.logarithmic = logarithmic;
        this.start = start;
        this.end = end;
        this.padding = padding * (end - start);
    }

    static Scale linear(double least, double greatest) {
        double size = Math.max(Math.abs(least), Math.abs(greatest));
        if (greatest - least > RESOLUTION * size && size > Double.MIN_NORMAL) {
            return new Scale(false, least, greatest, PADDING);
        }
        double half = size > Double.MIN_NORMAL ? 0.05 * size : 1;
        return new Scale(false, least - half, greatest + half, PADDING);
    }

    /** The values must be positive and distinct. */
    static Scale logarithmic(double least, double greatest) {
        return new Scale(true, StrictMath.log10(least), StrictMath.log10(greatest), PADDING);
    }

    /** Returns a logarithmic scale of whole decades, which leaves out what lies too far under the greatest value. */
    static Scale decades(double least, double greatest, int maxDecades) {
        double top = Math.ceil(StrictMath.log10(greatest));
        double bottom = Math.max(Math.floor(StrictMath.log10(least)), top - maxDecades);
        return new Scale(true, Math.min(bottom, top - 1), top, PADDING);
    }

    Scale withoutPadding() {
        return new Scale(logarithmic, start, end, 0);
    }

    /** Returns the position of a value. One that is off the scale lies at its end. */
    double position(double value) {
        return positionOf(Math.max(start, Math.min(end, transform(value))));
    }

    /** Returns whether a value is under the scale's lower end, as a zero is on a logarithmic scale. */
    boolean isBelow(double value) {
        return transform(value) < start;
    }

    List<Tick> ticks() {
        return logarithmic ? powerTicks() : roundTicks();
    }

    /** Returns the positions of 2 to 9 times each power of ten, if this is a short logarithmic scale. */
    List<Double> minorPositions() {
        List<Double> positions = new ArrayList<>();
        if (logarithmic && end - start <= MAX_DECADES_WITH_LINES) {
            for (double power = Math.ceil(start); power < Math.floor(end); power++) {
                for (int multiple = 2; multiple < 10; multiple++) {
                    positions.add(positionOf(power + StrictMath.log10(multiple)));
                }
            }
        }
        return positions;
    }

    private double transform(double value) {
        return logarithmic ? StrictMath.log10(Math.max(value, 0)) : value;
    }

    private double positionOf(double transformed) {
        return (transformed - start + padding) / (end - start + 2 * padding);
    }

    private List<Tick> powerTicks() {
        List<Tick> ticks = new ArrayList<>();
        for (int power = (int) Math.ceil(start - padding); power <= end + padding; power++) {
            ticks.add(new Tick(positionOf(power), "10", Decimals.withMinus(Integer.toString(power))));
        }
        return ticks;
    }

    /** Returns the multiples of the least step of 1, 2 or 5 times a power of ten that gives few enough. */
    private List<Tick> roundTicks() {
        double leastStep = (end - start + 2 * padding) / MAX_STEPS;
        int power = (int) Math.floor(StrictMath.log10(leastStep));
        double mantissa = leastStep / StrictMath.pow(10, power);
        BigDecimal step = BigDecimal.valueOf(mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10)
                .scaleByPowerOfTen(power);
        double size = step.doubleValue();
        List<Tick> ticks = new ArrayList<>();
        for (long i = (long) Math.ceil((start - padding) / size); i * size <= end + padding; i++) {
            BigDecimal value = step.multiply(BigDecimal.valueOf(i));
            boolean smallDecimal = step.scale() > 0 && step.scale() <= 5;
            String label = smallDecimal
                    ? Decimals.withMinus(
                            value.setScale(step.stripTrailingZeros().scale()).toPlainString())
                    : Decimals.shortest(value);
            ticks.add(new Tick(positionOf(i * size), label, ""));
        }
        return ticks;
    }
}
