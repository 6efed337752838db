package io.symbio.internal.solver;

/** Numbers from 0 to 1. Each is the cosine of an angle, so a point holds the numbers and then the angles' sines. */
public record Box(int coordinates) implements VariableBlock {
    /** No angle is guessed to curve by less than this share of the scale. */
    private static final double LEAST_CURVATURE = 3e-4;

    /** Writes a point, given its numbers. */
    public static void place(double[] numbers, double[] x, int at) {
        for (int j = 0; j < numbers.length; j++) {
            x[at + j] = numbers[j];
            x[at + numbers.length + j] = Math.sqrt(1 - numbers[j] * numbers[j]);
        }
    }

    @Override
    public int size() {
        return 2 * coordinates;
    }

    @Override
    public void move(double[] x, int at, double[] step, int first) {
        new Phases(coordinates).move(x, at, step, first);
        for (int j = at; j < at + coordinates; j++) {
            x[j + coordinates] *= x[j] < 0 ? -1 : 1;
            x[j] = Math.min(1, Math.abs(x[j]));
        }
    }

    @Override
    public void tangent(double[] x, double[] gradient, int at, double[] out, int first) {
        for (int j = 0; j < coordinates; j++) {
            out[first + j] = -x[at + coordinates + j] * gradient[at + j];
        }
    }

    @Override
    public void curvature(
            double[] x, double[] gradient, double[] convexity, int at, double scale, double[] out, int first) {
        for (int j = 0; j < coordinates; j++) {
            out[first + j] =
                    Math.abs(x[at + j] * gradient[at + j]) + Math.abs(convexity[at + j]) + LEAST_CURVATURE * scale;
        }
    }
}
