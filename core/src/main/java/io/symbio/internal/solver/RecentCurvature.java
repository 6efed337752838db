package io.symbio.internal.solver;

import io.symbio.internal.linalg.RealRows;

/** An {@link InverseCurvature} from the last few steps (L-BFGS), whose cost is linear in the number of coordinates. */
final class RecentCurvature extends InverseCurvature {
    private static final int MEMORY = 10;

    private final double[] diagonal;
    private final double[][] steps;
    private final double[][] falls;
    private final double[] products = new double[MEMORY];
    private final double[] shares = new double[MEMORY];
    private int learned;

    /** Fits the diagonal guess to the last step. */
    private double fit;

    RecentCurvature(int size) {
        diagonal = new double[size];
        steps = new double[MEMORY][size];
        falls = new double[MEMORY][size];
    }

    @Override
    void reset(double[] curvature) {
        guessAgain(curvature);
        learned = 0;
        fit = 1;
    }

    @Override
    boolean forgets() {
        return true;
    }

    @Override
    void guessAgain(double[] curvature) {
        for (int j = 0; j < diagonal.length; j++) {
            diagonal[j] = 1 / curvature[j];
        }
    }

    @Override
    void times(double[] x, double[] out) {
        System.arraycopy(x, 0, out, 0, out.length);
        int oldest = Math.max(0, learned - MEMORY);
        for (int i = learned - 1; i >= oldest; i--) {
            int slot = i % MEMORY;
            shares[slot] = RealRows.dot(steps[slot], out) / products[slot];
            RealRows.add(-shares[slot], falls[slot], out);
        }
        for (int j = 0; j < out.length; j++) {
            out[j] *= fit * diagonal[j];
        }
        for (int i = oldest; i < learned; i++) {
            int slot = i % MEMORY;
            RealRows.add(shares[slot] - RealRows.dot(falls[slot], out) / products[slot], steps[slot], out);
        }
    }

    @Override
    void update(double[] step, double[] measured, double found) {
        int slot = learned++ % MEMORY;
        System.arraycopy(step, 0, steps[slot], 0, step.length);
        System.arraycopy(measured, 0, falls[slot], 0, step.length);
        products[slot] = found;
        double guessed = 0;
        for (int j = 0; j < diagonal.length; j++) {
            guessed += diagonal[j] * measured[j] * measured[j];
        }
        fit = found / guessed;
    }
}
