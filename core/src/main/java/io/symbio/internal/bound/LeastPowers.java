package io.symbio.internal.bound;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.HermitianSolver;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Scene;
import io.symbio.internal.solver.Constraint;
import java.util.Arrays;
import java.util.List;

/**
 * The least powers that some lower limits force on each tag, where no phases are chosen. Never change the arrays.
 *
 * <p>The tags' SINRs depend on a design through the echo powers e_k = |a_k h_kᴴv|² of the carrier v. By Jensen's
 * inequality γ_k is at most e_k q_k(e), where q_k = LΛ_k g_kᴴ(I + L Σ_{j≠k} w_kj Λ_j e_j g_j g_jᴴ)⁻¹ g_k. The iteration e_k ←
 * max(e_k, γ₀,k / q_k(e)) rises, and every iterate is a valid lower limit.
 */
public final class LeastPowers {
    private static final int MAX_ROUNDS = 2000;

    /** Lower limits on the e_k. */
    public final double[] echo;

    /** Lower limits on the Σ_j |h_kᴴv_j|². */
    public final double[] incident;

    /** The lower limit on each of the link's quantities, or 0. */
    final double[] limits;

    private final Link link;
    private final Scene scene;

    /** Stops when no e_k rises by more than the share {@code accuracy}, or when a tag needs more than any v can give. */
    public LeastPowers(Link link, double[] limits, double accuracy) {
        this.link = link;
        this.limits = limits;
        scene = link.scene;
        echo = new double[scene.tags];
        incident = new double[scene.tags];
        for (int k = 0; k < scene.tags; k++) {
            incident[k] = leastIncident(k);
            // A tag may be woken by another stream, or choose to reflect nothing.
            echo[k] = scene.optimizedReflection || scene.streams > 1 ? 0 : Math.min(1, incident[k]);
        }
        iterate(accuracy);
    }

    /** Returns {@code factor} times the lower limits among some constraints, by quantity. */
    public static double[] limits(Scene scene, List<Constraint> constraints, double factor) {
        double[] limits = new double[scene.quantities.count()];
        for (Constraint one : constraints) {
            limits[one.quantity()] = one.sense() == Constraint.Sense.AT_MOST ? 0 : factor * one.limit();
        }
        return limits;
    }

    /** Returns whether a tag needs more than the whole budget could give it alone. */
    public boolean outOfReach() {
        for (double power : incident) {
            if (power > 1) {
                return true;
            }
        }
        return false;
    }

    private void iterate(double accuracy) {
        ComplexMatrix tags = link.reader.tagSpan().coordinates();
        int size = tags.rows();
        ComplexMatrix covariance = new ComplexMatrix(size, size);
        HermitianSolver solver = new HermitianSolver(size);
        double[] identity = new double[size];
        Arrays.fill(identity, 1);
        ComplexVector whitened = new ComplexVector(size);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            boolean settled = true;
            for (int k = 0; k < scene.tags; k++) {
                if (k == 0 || scene.leftOfDecoded < 1) {
                    covariance.clear();
                    for (int j = 0; j < scene.tags; j++) {
                        covariance.addOuter(link.shareLeft(k, j) * scene.variance[j] * echo[j], tags.column(j));
                    }
                    solver.factor(covariance, scene.spreadingLength, identity, true);
                }
                double target = limits[scene.quantities.tagSinr(k)];
                if (target > 0) {
                    whitened.set(tags.column(k));
                    solver.whiten(whitened);
                    double inverseWithOwn = 1 / (scene.spreadingLength * scene.variance[k] * whitened.power());
                    // Sherman-Morrison takes the tag's own term out again, which loses as many digits as its SINR has.
                    double needed = target * ((1 - 1e-14) * inverseWithOwn - echo[k]);
                    settled &= needed <= echo[k] * (1 + accuracy);
                    echo[k] = Math.max(echo[k], needed);
                    incident[k] = leastIncident(k);
                    if (echo[k] > 1 && scene.leftOfDecoded < 1) {
                        return; // the next covariance might overflow
                    }
                }
            }
            if (settled || outOfReach()) {
                return;
            }
        }
    }

    /** The echo cannot exceed the incident power, which must also cover what the tag keeps. */
    private double leastIncident(int tag) {
        double kept = limits[scene.quantities.keptPower(tag)];
        boolean sharesIt = scene.optimizedReflection && kept > 0;
        return Math.max(echo[tag], sharesIt ? kept + scene.meanPower[tag] * echo[tag] : kept);
    }
}
