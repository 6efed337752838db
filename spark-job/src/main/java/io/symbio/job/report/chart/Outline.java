package io.symbio.job.report.chart;

import java.util.Arrays;

/** A path of straight lines and cubic curves. */
final class Outline {
    /** The control distance at which a cubic curve best follows a quarter of the unit circle. */
    private static final double QUARTER_CIRCLE = 0.5523;

    /** A step, with its operator in either format. */
    private enum Step {
        MOVE(2, 'M', 'm'),
        LINE(2, 'L', 'l'),
        /** A level and an upright line. SVG needs only the coordinate that changes, which shortens a heat map. */
        ACROSS(2, 'H', 'l'),
        DOWN(2, 'V', 'l'),
        CURVE(6, 'C', 'c'),
        CLOSE(0, 'Z', 'h');

        final int numbers;
        final char svg;
        final char pdf;

        Step(int numbers, char svg, char pdf) {
            this.numbers = numbers;
            this.svg = svg;
            this.pdf = pdf;
        }
    }

    private Step[] steps = new Step[16];
    private double[] numbers = new double[32];
    private int stepCount;
    private int numberCount;

    boolean isEmpty() {
        return stepCount == 0;
    }

    Outline moveTo(double x, double y) {
        return add(Step.MOVE, x, y);
    }

    Outline lineTo(double x, double y) {
        return add(Step.LINE, x, y);
    }

    Outline close() {
        return add(Step.CLOSE);
    }

    Outline segment(double x1, double y1, double x2, double y2) {
        return moveTo(x1, y1).lineTo(x2, y2);
    }

    Outline rectangle(double left, double top, double right, double bottom) {
        return moveTo(left, top)
                .add(Step.ACROSS, right, top)
                .add(Step.DOWN, right, bottom)
                .add(Step.ACROSS, left, bottom)
                .close();
    }

    Outline circle(double x, double y, double r) {
        double c = QUARTER_CIRCLE * r;
        return moveTo(x + r, y)
                .add(Step.CURVE, x + r, y + c, x + c, y + r, x, y + r)
                .add(Step.CURVE, x - c, y + r, x - r, y + c, x - r, y)
                .add(Step.CURVE, x - r, y - c, x - c, y - r, x, y - r)
                .add(Step.CURVE, x + c, y - r, x + r, y - c, x + r, y)
                .close();
    }

    void appendSvg(StringBuilder out) {
        int next = 0;
        for (int i = 0; i < stepCount; i++) {
            out.append(steps[i].svg);
            int from = steps[i] == Step.DOWN ? 1 : 0;
            int to = steps[i] == Step.ACROSS ? 1 : steps[i].numbers;
            for (int j = from; j < to; j++) {
                Decimals.appendLength(j == from ? out : out.append(' '), numbers[next + j]);
            }
            next += steps[i].numbers;
        }
    }

    void appendPdf(StringBuilder out) {
        int next = 0;
        for (int i = 0; i < stepCount; i++) {
            for (int j = 0; j < steps[i].numbers; j++) {
                Decimals.appendLength(out, numbers[next++]).append(' ');
            }
            out.append(steps[i].pdf).append('\n');
        }
    }

    private Outline add(Step step, double... values) {
        if (stepCount == steps.length) {
            steps = Arrays.copyOf(steps, 2 * stepCount);
        }
        if (numberCount + values.length > numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * numbers.length);
        }
        steps[stepCount++] = step;
        System.arraycopy(values, 0, numbers, numberCount, values.length);
        numberCount += values.length;
        return this;
    }
}
