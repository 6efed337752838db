package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.HermitianSolver;
import java.util.Arrays;

/**
 * Finds the tags' receivers u_k = (N + κ E)⁻¹ g_k, where N is the covariance of the noise, and E that of the echoes which
 * are still there, the tag's own among them.
 *
 * <p>κ = L gives the MMSE receiver. The receiver with the greatest expected SINR has the same form, with κ the ratio of
 * the gain's slopes in I and in n, which lies between L − 1 and L + 1. So the tags' κ are close, and where none is
 * cancelled one factorization serves them all: if A is the matrix at κ′, the one at κ is proportional to A + εN with ε =
 * κ′/κ − 1, and its inverse is a short series in εA⁻¹N.
 */
final class TagReceiver {
    /** κ is found to this share. The SINR's error is of second order in it. */
    private static final double LOADING_ACCURACY = 1e-5;

    private static final int MAX_ROUNDS = 40;

    private final NodeFrame frame;
    private final Link link;
    private final Scene scene;

    /** N − I, E, and N − I + κE. */
    private final ComplexMatrix noise;

    private final ComplexMatrix echoes;
    private final ComplexMatrix both;
    private final HermitianSolver solver;
    private final double[] identity;
    private final ComplexVector term;
    private final ComplexVector scratch;

    /** Each tag's κ, which is also the first guess at the next design. */
    private final double[] loading;

    private final Signals noises;
    private final boolean noisy;
    private boolean stale = true;
    private double factoredLoading;

    /** Takes the noise that all the tags' decodings have. */
    TagReceiver(NodeFrame frame, Signals noises) {
        this.frame = frame;
        this.noises = noises;
        noisy = noises.size() > 0;
        link = frame.waves.link;
        scene = link.scene;
        int size = frame.size();
        echoes = new ComplexMatrix(size, size);
        noise = noisy ? echoes.copy() : new ComplexMatrix(0, 0);
        both = noise.copy();
        // The echoes alone leave the frame's last axes empty.
        solver = new HermitianSolver(
                noisy ? size : frame.terminal.tagSpan().basis().columns());
        identity = new double[size];
        Arrays.fill(identity, 1);
        term = new ComplexVector(size);
        scratch = new ComplexVector(size);
        loading = new double[scene.tags];
        Arrays.fill(loading, scene.spreadingLength);
    }

    /** Says that the frame has changed. */
    void forget() {
        stale = true;
    }

    /** Overwrites {@code receiver} with a tag's MMSE one in the frame, of unit length. */
    void findMmse(Decoding decoding, ComplexVector receiver) {
        prepare(decoding, scene.spreadingLength);
        solve(decoding.tag(), scene.spreadingLength, receiver);
    }

    /** The same for the best one. Returns the SINR, and leaves its outputs and slopes in {@code sinr}. */
    double findBest(Sinr sinr, ComplexVector receiver) {
        int tag = sinr.decoding.tag();
        prepare(sinr.decoding, loading[tag]);
        for (int round = 1; ; round++) {
            double before = loading[tag];
            solve(tag, before, receiver);
            sinr.outputs.measure(receiver, frame.backward, frame.steady, frame.waves);
            sinr.addUp(1, 0);
            double value = sinr.expectedWithSlopes();
            loading[tag] = sinr.slopes.byInterference / sinr.slopes.byNoise;
            // An error in κ costs at most its square, times the interference's share of the disturbance.
            double share = Math.min(1, before * sinr.spread / sinr.noise);
            double change = (loading[tag] - before) / before;
            if (!(change * change * share > LOADING_ACCURACY * LOADING_ACCURACY) || round == MAX_ROUNDS) {
                return value;
            }
        }
    }

    private void prepare(Decoding decoding, double kappa) {
        if (stale) {
            noises.covariance(frame.paths, scratch, noise);
        }
        if (stale || scene.leftOfDecoded < 1) {
            echoes.clear();
            for (int m = 0, path = scene.carrier * (scene.tags + 1) + 1; m < scene.tags; m++, path++) {
                echoes.addOuter(link.shareLeft(decoding.tag(), m) * scene.variance[m], frame.paths.column(path));
            }
            factor(kappa);
        }
        stale = false;
    }

    private void factor(double kappa) {
        factoredLoading = kappa;
        for (int j = 0; noisy && j < both.columns(); j++) {
            both.column(j).set(noise.column(j));
            both.column(j).add(kappa, echoes.column(j));
        }
        solver.factor(noisy ? both : echoes, noisy ? 1 : kappa, identity, true);
    }

    private void solve(int tag, double kappa, ComplexVector receiver) {
        // A series with more terms than this costs more than a factorization.
        int mostTerms = frame.size() / 4;
        double epsilon = factoredLoading / kappa - 1;
        int terms = 0;
        for (double error = Math.abs(epsilon);
                error > LOADING_ACCURACY && terms <= mostTerms;
                error *= Math.abs(epsilon)) {
            terms++;
        }
        if (terms > mostTerms) {
            factor(kappa);
            terms = 0;
        }
        frame.waves.signature(frame.backward, tag, receiver);
        solver.solve(receiver);
        if (terms > 0) {
            term.set(receiver);
        }
        for (int i = 0; i < terms; i++) {
            if (noisy) {
                scratch.set(term);
                noise.addTimes(scratch, term);
            }
            solver.solve(term);
            term.scale(-epsilon);
            receiver.add(1, term);
        }
        if (receiver.normalize() == 0) {
            receiver.re[0] = 1; // any receiver serves a blocked tag equally well
        }
    }
}
