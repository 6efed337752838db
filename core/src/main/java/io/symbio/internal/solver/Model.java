package io.symbio.internal.solver;

import java.util.function.ObjDoubleConsumer;

/** Some quantities, none negative, as smooth functions of a point. The last three methods only make a search quicker. */
public interface Model {
    /** Returns the set of all points. */
    VariableBlock space();

    /** Returns how many quantities there are. */
    int quantities();

    /** Moves to a point. The array stays unchanged until the next move. */
    void moveTo(double[] x);

    /** Returns a quantity at the present point. */
    double value(int quantity);

    /** Overwrites {@code out} with the gradient of Σ weight · quantity. Those with a weight have been evaluated. */
    void gradient(double[] weights, double[] out);

    /** Adds what is plain of that sum's second derivative by each of the point's numbers. */
    default void addConvexity(double[] weights, double[] out) {}

    /** Shows directions of unit length along which that sum is convex, each with its second derivative. */
    default void showConvexDirections(double[] weights, ObjDoubleConsumer<double[]> viewer) {}

    /** Returns whether two points are so near that an ascent from either ends at the same optimum. */
    default boolean sameBasin(double[] x, double[] other) {
        return false;
    }
}
