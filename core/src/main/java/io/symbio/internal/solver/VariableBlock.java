package io.symbio.internal.solver;

/**
 * A set that some variables live on. A point of it is a run of real numbers, from index {@code at} of an array. A step
 * is a run of {@link #coordinates}, from index {@code first} of another, which are free of bounds and about 1 in size.
 */
public interface VariableBlock {
    /** Returns how many numbers a point has. */
    int size();

    /** Returns how many numbers a step has. */
    int coordinates();

    /** Moves the point {@code x} by a step, in place. */
    void move(double[] x, int at, double[] step, int first);

    /** Writes the derivatives by a step's coordinates, given those by the point's numbers. */
    void tangent(double[] x, double[] gradient, int at, double[] out, int first);

    /**
     * Guesses how fast a function's slope falls along each coordinate, from the bend of the set.
     *
     * @param convexity what is known of the function's own second derivative by each of the point's numbers
     * @param scale about how much the function changes over a step of length 1
     */
    void curvature(double[] x, double[] gradient, double[] convexity, int at, double scale, double[] out, int first);

    /** Returns a step's squared length. */
    default double squaredLength(double[] step, int first) {
        double total = 0;
        for (int j = first; j < first + coordinates(); j++) {
            total += step[j] * step[j];
        }
        return total;
    }
}
