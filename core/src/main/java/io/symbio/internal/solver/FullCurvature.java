package io.symbio.internal.solver;

import io.symbio.internal.linalg.RealRows;
import java.util.Arrays;

/** An {@link InverseCurvature} that remembers every step, in a full matrix. */
final class FullCurvature extends InverseCurvature {
    private final double[][] rows;
    private final double[] diagonal;
    private final double[] image;
    private boolean isDiagonal;

    FullCurvature(int size) {
        rows = new double[size][size];
        diagonal = new double[size];
        image = new double[size];
    }

    @Override
    void reset(double[] curvature) {
        for (int j = 0; j < diagonal.length; j++) {
            diagonal[j] = 1 / curvature[j];
        }
        isDiagonal = true;
    }

    @Override
    void times(double[] x, double[] out) {
        if (isDiagonal) {
            for (int j = 0; j < out.length; j++) {
                out[j] = diagonal[j] * x[j];
            }
        } else {
            RealRows.combine(rows, rows.length, x, out);
        }
    }

    @Override
    void flatten(double weight, double[] x, double kept) {
        times(x, image);
        double reach = RealRows.dot(x, image);

        double first = 0;
        for (int j = 0; j < x.length; j++) {
            first += diagonal[j] * x[j] * x[j];
        }
        double removed = Math.min(weight * reach, 1 - kept * reach / first);
        if (!(removed > 0)) {
            return;
        }
        fill();
        for (int j = 0; j < rows.length; j++) {
            RealRows.add(removed / (reach * (1 - removed)) * image[j], image, rows[j]);
        }
    }

    @Override
    void update(double[] step, double[] measured, double found) {
        times(measured, image);
        double stretch = (1 + RealRows.dot(measured, image) / found) / 2;
        for (int j = 0; j < image.length; j++) {
            image[j] = (stretch * step[j] - image[j]) / found;
        }
        fill();
        for (int j = 0; j < rows.length; j++) {
            RealRows.add(step[j], image, image[j], step, rows[j]);
        }
    }

    private void fill() {
        for (int j = 0; isDiagonal && j < rows.length; j++) {
            Arrays.fill(rows[j], 0);
            rows[j][j] = diagonal[j];
        }
        isDiagonal = false;
    }
}
