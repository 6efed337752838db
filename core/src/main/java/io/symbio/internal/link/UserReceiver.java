package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.HermitianEigen;
import io.symbio.internal.linalg.HermitianSolver;
import java.util.Arrays;

/**
 * Finds a user's best receiver. Let C be the covariance of its noise and interference. If it wants one signal m, that is
 * C⁻¹m. If it wants all paths Z of its stream, it is the dominant eigenvector of C⁻¹ Z E[ββᴴ] Zᴴ, where β = (1, b).
 */
final class UserReceiver {
    /** With this share of the trace in one direction, each power iteration cuts the error at least fourfold. */
    private static final double DOMINANT_SHARE = 0.8;

    private static final double ACCURACY = 1e-13;

    private final NodeFrame frame;
    private final Decoding decoding;
    private final ComplexMatrix moments;
    private final ComplexMatrix covariance;
    private final HermitianSolver solver;
    private final double[] identity;

    /** Z as it arrives, and Z in coordinates where C is the identity. */
    private final ComplexMatrix paths;

    private final ComplexMatrix white;
    private final ComplexVector outputs;
    private final ComplexVector weights;

    UserReceiver(NodeFrame frame, Decoding decoding, Symbols symbols) {
        this.frame = frame;
        this.decoding = decoding;
        moments = symbols.moments();
        int size = decoding.noise().size() > 0 ? frame.size() : 0;
        covariance = new ComplexMatrix(size, size);
        solver = new HermitianSolver(size);
        identity = new double[size];
        Arrays.fill(identity, 1);
        paths = frame.paths.columns(decoding.terminal() * moments.columns(), moments.columns());
        white = size > 0 ? paths.copy() : paths;
        outputs = new ComplexVector(paths.columns());
        weights = new ComplexVector(paths.columns());
    }

    /** Overwrites {@code receiver} with the best one in the frame, of unit length. */
    void find(ComplexVector receiver) {
        boolean disturbed = identity.length > 0;
        if (disturbed) {
            decoding.noise().covariance(frame.paths, receiver, covariance);
            solver.factor(covariance, 1, identity, true);
        }
        Signals wanted = decoding.wanted();
        if (wanted.size() == 1) {
            wanted.arrival(wanted.sums().get(0), frame.paths, receiver);
        } else if (disturbed) {
            for (int i = 0; i < paths.columns(); i++) {
                white.column(i).set(paths.column(i));
                solver.whiten(white.column(i));
            }
            findDominant(receiver);
            paths.times(weights, receiver);
        } else {
            findDominant(receiver);
            return;
        }
        solver.solve(receiver);
        receiver.normalize();
    }

    /** Finds the dominant eigenvector in the white coordinates, and its weights. */
    private void findDominant(ComplexVector receiver) {
        receiver.clear();
        double trace = 0;
        for (int i = 0; i < white.columns(); i++) {
            ComplexVector row = moments.column(i);
            receiver.add(row.re[0], white.column(i));
            trace += row.re[i] * white.column(i).power();
            for (int j = 0; j < i; j++) {
                trace += 2 * row.re[j] * white.column(i).realDot(white.column(j));
                if (row.im[j] != 0) {
                    white.column(i).dot(white.column(j), outputs, j);
                    trace -= 2 * row.im[j] * outputs.im[j];
                }
            }
        }
        receiver.normalize();
        double sinr = measure(receiver);
        if (!(sinr > DOMINANT_SHARE * trace)) {
            decompose(receiver);
            measure(receiver);
            return;
        }
        double contraction = (trace - sinr) / sinr;
        for (double error = Math.sqrt(Math.max(contraction, 0)); error > ACCURACY; error *= contraction) {
            multiply(receiver);
            receiver.normalize();
            measure(receiver);
        }
    }

    /** Returns the wanted power behind a receiver, and sets the weights to E[ββᴴ] Zᴴu. */
    private double measure(ComplexVector receiver) {
        white.adjointTimes(receiver, outputs);
        moments.adjointTimes(outputs, weights);
        return outputs.realDot(weights);
    }

    /** out = Z E[ββᴴ] Zᴴu, after {@link #measure}. */
    private void multiply(ComplexVector out) {
        out.clear();
        white.addTimes(weights, out);
    }

    private void decompose(ComplexVector receiver) {
        ComplexMatrix matrix = new ComplexMatrix(receiver.size(), receiver.size());
        for (int j = 0; j < receiver.size(); j++) {
            receiver.clear();
            receiver.re[j] = 1;
            measure(receiver);
            multiply(matrix.column(j));
        }
        receiver.set(new HermitianEigen(matrix).dominantVector());
    }
}
