package io.symbio.internal.solver;

/** Complex numbers of size 1: all real parts, then all imaginary parts. A step turns each by about an angle. */
public record Phases(int coordinates) implements VariableBlock {
    /** No angle is guessed to curve by less than this share of the scale, divided among them all. */
    private static final double LEAST_CURVATURE = 1e-3;

    @Override
    public int size() {
        return 2 * coordinates;
    }

    @Override
    public void move(double[] x, int at, double[] step, int first) {
        for (int j = 0, re = at, im = at + coordinates; j < coordinates; j++, re++, im++) {
            double real = x[re] - step[first + j] * x[im];
            double imaginary = x[im] + step[first + j] * x[re];
            double factor = 1 / Math.sqrt(real * real + imaginary * imaginary);
            x[re] = factor * real;
            x[im] = factor * imaginary;
        }
    }

    @Override
    public void tangent(double[] x, double[] gradient, int at, double[] out, int first) {
        for (int j = 0, re = at, im = at + coordinates; j < coordinates; j++, re++, im++) {
            out[first + j] = x[re] * gradient[im] - x[im] * gradient[re];
        }
    }

    /** A linear function of a phase curves, at its peak, by the size of its gradient. */
    @Override
    public void curvature(
            double[] x, double[] gradient, double[] convexity, int at, double scale, double[] out, int first) {
        for (int j = 0, re = at, im = at + coordinates; j < coordinates; j++, re++, im++) {
            out[first + j] = Math.sqrt(gradient[re] * gradient[re] + gradient[im] * gradient[im])
                    + LEAST_CURVATURE * scale / coordinates;
        }
    }

    /** Many phases move a function no more than a few, so their turns are averaged. */
    @Override
    public double squaredLength(double[] step, int first) {
        return VariableBlock.super.squaredLength(step, first) / (4 * coordinates);
    }
}
