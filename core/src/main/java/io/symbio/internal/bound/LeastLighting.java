package io.symbio.internal.bound;

import io.symbio.internal.linalg.HermitianSolver;
import io.symbio.internal.linalg.Mat;
import io.symbio.internal.linalg.Vec;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Scene;
import java.util.Arrays;

/**
 * The least power p_k = |h_kᴴv|² that each tag needs.
 *
 * <p>By Jensen's inequality tag k's SINR is at most p_k q_k(p), where q_k = LΛ_k g_kᴴ(I + L Σ_{j≠k} Λ_j p_j g_j g_jᴴ)⁻¹
 * g_k. The iteration p_k ← γ₀,k / q_k(p) rises from 0, and every iterate is a valid lower limit.
 */
public final class LeastLighting {
    private static final int MAX_ROUNDS = 2000;

    private LeastLighting() {}

    /**
     * Returns lower limits on the p_k that reach {@code margin} times the targets, and 0 for a blocked tag. It stops
     * when one passes 1, which no v can give.
     */
    public static double[] of(Link link, double margin, double accuracy) {
        Scene scene = link.scene;
        Mat tags = link.tagSpan().coordinates();
        int size = tags.rows();
        Mat covariance = new Mat(size, size);
        HermitianSolver solver = new HermitianSolver(size);
        double[] identity = new double[size];
        Arrays.fill(identity, 1);
        Vec solved = new Vec(size);
        double[] power = new double[scene.tags];
        for (int round = 0; round < MAX_ROUNDS; round++) {
            covariance.clear();
            for (int k = 0; k < scene.tags; k++) {
                covariance.addOuter(scene.variance[k] * power[k], tags.column(k));
            }
            solver.factor(covariance, scene.spreadingLength, identity, true);
            boolean settled = true;
            boolean outOfReach = false;
            for (int k = 0; k < scene.tags; k++) {
                solved.set(tags.column(k));
                solver.solve(solved);
                double withOwn = scene.spreadingLength * scene.variance[k] * solved.realDot(tags.column(k));
                // Sherman-Morrison takes the tag's own term out again: 1/q = 1/withOwn − p.
                double needed = withOwn > 0 ? margin * scene.target[k] * (1 / withOwn - power[k]) : 0;
                settled &= needed <= power[k] * (1 + accuracy);
                outOfReach |= needed > 1;
                power[k] = Math.max(power[k], needed);
            }
            if (settled || outOfReach) {
                break;
            }
        }
        return power;
    }
}
