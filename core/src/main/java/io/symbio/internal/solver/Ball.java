package io.symbio.internal.solver;

/**
 * Real vectors of limited length. A step turns the direction.
 *
 * @param solid whether one more coordinate scales the length, which an upper limit of the {@link Formulation} must then
 *     hold. Otherwise the length is 1.
 */
public record Ball(int size, boolean solid) implements VariableBlock {
    /** No direction is guessed to curve by less than this share of the scale. */
    private static final double LEAST_CURVATURE = 0.1;

    /** The limits mostly decide the length, so its own curvature is guessed as small. */
    private static final double LENGTH_CURVATURE = 0.5;

    @Override
    public int coordinates() {
        return solid ? size + 1 : size;
    }

    @Override
    public void move(double[] x, int at, double[] step, int first) {
        double length = Math.sqrt(dot(x, x, at));
        for (int j = 0; j < size; j++) {
            x[at + j] += length * step[first + j];
        }
        double growth = solid ? step[first + size] : 0;
        double factor = (solid ? length * (growth + Math.sqrt(1 + growth * growth)) : 1) / Math.sqrt(dot(x, x, at));
        for (int j = at; j < at + size; j++) {
            x[j] *= factor;
        }
    }

    @Override
    public void tangent(double[] x, double[] gradient, int at, double[] out, int first) {
        double length = solid ? Math.sqrt(dot(x, x, at)) : 1;
        double outward = dot(x, gradient, at);
        double along = outward / length;
        for (int j = 0; j < size; j++) {
            out[first + j] = length * gradient[at + j] - along * x[at + j];
        }
        if (solid) {
            out[first + size] = outward;
        }
    }

    @Override
    public void curvature(
            double[] x, double[] gradient, double[] convexity, int at, double scale, double[] out, int first) {
        double square = dot(x, x, at);
        double outward = dot(x, gradient, at);
        for (int j = 0; j < size; j++) {
            out[first + j] = Math.max(outward - square * convexity[at + j], LEAST_CURVATURE * scale);
        }
        if (solid) {
            out[first + size] = LENGTH_CURVATURE * scale;
        }
    }

    private double dot(double[] a, double[] b, int at) {
        double total = 0;
        for (int j = at; j < at + size; j++) {
            total += a[j] * b[j];
        }
        return total;
    }
}
