package io.symbio.internal.bound;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.HermitianEigen;
import io.symbio.internal.linalg.HermitianSolver;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Scene;
import io.symbio.internal.link.Terminal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A matrix R = AᴴA + Σ ρ_k h_k h_kᴴ for which a user's SINR is at most vᴴRv, whatever its receiver and the other streams.
 *
 * <p>Let H̄ be the mean channel, so that the mean of the stream is H̄ᴴv. Where the echoes are signal, A = H̄ᴴ and ρ_k = Λ_k
 * ‖g_k‖², which adds up the power at all antennas. Where they interfere, A is H̄ᴴ whitened by their least covariance.
 */
final class PrimaryLimit {
    /** No echo is taken as stronger than this, over the noise. That is valid, and keeps the rounding small. */
    private static final double STRONGEST_ECHO = 1e10;

    /** Covers the rounding in an inverse covariance, as a share of it, for each unit of the covariance's trace. */
    private static final double INVERSE_ROUNDING = 1e-14;

    final int user;

    private final Link link;
    private final Scene scene;
    private final Terminal terminal;
    private final ComplexMatrix factor;
    private final double[] tagWeights;
    private @Nullable HermitianEigen eigen;

    /** The limit need only hold for designs that give the tags what they need. */
    PrimaryLimit(Link link, int user, LeastPowers needs) {
        this.link = link;
        this.user = user;
        scene = link.scene;
        terminal = link.terminals.get(user);
        factor = meanChannel(scene.optimizedReflection ? 0.5 : 1);
        tagWeights = new double[scene.tags];
        if (!scene.parasitic) {
            Arrays.setAll(
                    tagWeights,
                    k -> scene.variance[k] * terminal.backward.column(k).power());
        } else if (user == scene.carrier) {
            whiten(needs.echo);
        }
        if (scene.optimizedReflection) {
            coverReflections(needs);
        }
    }

    ComplexMatrix matrix() {
        ComplexMatrix matrix = factor.gram();
        for (int k = 0; k < scene.tags; k++) {
            matrix.addOuter(tagWeights[k], link.forward.column(k));
        }
        return matrix;
    }

    HermitianEigen eigen() {
        if (eigen == null) {
            eigen = new HermitianEigen(matrix());
        }
        return eigen;
    }

    /** Returns λ_max(R). */
    double peak() {
        return Math.max(0, eigen().values()[eigen().dominant()]);
    }

    /** Returns vᴴRv as a sum of powers. */
    List<Condition.Term> terms() {
        List<Condition.Term> terms = new ArrayList<>();
        ComplexMatrix directions = factor.adjoint();
        for (int n = 0; n < directions.columns(); n++) {
            terms.add(new Condition.Term(user, directions.column(n), 1));
        }
        for (int k = 0; k < scene.tags; k++) {
            terms.add(new Condition.Term(user, link.forward.column(k), tagWeights[k]));
        }
        return terms;
    }

    /** Returns H̄ᴴ = Hᴴ + Σ μ_k a_k g_k h_kᴴ, with one value for every a_k. */
    private ComplexMatrix meanChannel(double echoFactor) {
        ComplexMatrix mean = terminal.direct.adjoint();
        for (int k = 0; k < scene.tags; k++) {
            double weight = echoFactor * scene.mean[k];
            ComplexVector forward = link.forward.column(k);
            for (int j = 0; j < mean.columns(); j++) {
                mean.column(j).add(weight * forward.re[j], -weight * forward.im[j], terminal.backward.column(k));
            }
        }
        return mean;
    }

    private void whiten(double[] leastEcho) {
        int size = factor.rows();
        ComplexMatrix echoes = new ComplexMatrix(size, size);
        double trace = 0;
        for (int k = 0; k < scene.tags; k++) {
            double gain = terminal.backward.column(k).power();
            double weight = gain > 0 ? Math.min(scene.variance[k] * leastEcho[k], STRONGEST_ECHO / gain) : 0;
            echoes.addOuter(weight, terminal.backward.column(k));
            trace += weight * gain;
        }
        double[] identity = new double[size];
        Arrays.fill(identity, 1 - INVERSE_ROUNDING * trace);
        HermitianSolver solver = new HermitianSolver(size);
        solver.factor(echoes, 1, identity, true);
        for (int j = 0; j < factor.columns(); j++) {
            solver.whiten(factor.column(j));
        }
    }

    /**
     * A chosen reflection leaves the mean channel open: each a_k lies within ½ of ½. So R is formed at a_k = ½, and the
     * triangle inequality covers the rest, whose length is at most y = Σ b_k |h_kᴴv| with b_k = ½ |μ_k| ‖g_k‖. For any
     * ε > 0, (x + y)² ≤ (1 + ε) x² + (1 + 1/ε) y², and y² ≤ (Σ b_k) Σ b_k |h_kᴴv|². The best ε is y/x.
     */
    private void coverReflections(LeastPowers needs) {
        ComplexMatrix gains = terminal.direct.adjoint();
        int strongest = 0;
        for (int j = 1; j < gains.columns(); j++) {
            strongest = gains.column(j).power() > gains.column(strongest).power() ? j : strongest;
        }
        double[] reach = new double[scene.tags];
        double total = 0;
        double typical = Double.MIN_NORMAL;
        for (int k = 0; k < scene.tags; k++) {
            reach[k] = Math.abs(scene.mean[k])
                    * Math.sqrt(terminal.backward.column(k).power())
                    / 2;
            total += reach[k];
            double incident = Math.max(needs.incident[k], link.forward.column(k).power(strongest));
            typical += reach[k] * Math.sqrt(Math.min(1, incident));
        }
        if (total > 0) {
            double epsilon = Math.max(
                    1e-9,
                    Math.min(1, typical / Math.sqrt(gains.column(strongest).power())));
            factor.scale(Math.sqrt(1 + epsilon));
            for (int k = 0; k < scene.tags; k++) {
                tagWeights[k] = (1 + epsilon) * tagWeights[k] + (1 + 1 / epsilon) * total * reach[k];
            }
        }
    }
}
