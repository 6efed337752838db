package io.symbio.internal.paper;

import io.symbio.internal.link.Link;
import io.symbio.internal.link.Scene;
import io.symbio.internal.link.SymbolSampler;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.solver.Constraint;
import io.symbio.internal.solver.Formulation;
import java.util.List;

/** Algorithm 1, for one realization. It has no safeguard that the paper lacks. */
public final class PaperBspd {
    /** The objective has converged when it stays within the tolerance for this many iterations. */
    private static final int QUIET_ITERATIONS = 20;

    /** Where a run stands. */
    public enum RunState {
        RUNNING,
        CONVERGED,
        /** γ̃ fell outside the utility's domain, where step 2 has no gradient to take. */
        LEFT_DOMAIN,
        /** The next iterate was not finite. */
        DIVERGED
    }

    private final Point point;
    private final Scene scene;
    private final PaperChannel channel;
    private final Formulation utility;
    private final SymbolSampler sampler;
    private final double tauV;
    private final double tauU;
    private final PaperAverages averages;

    private PaperIterate theta;
    private RunState state = RunState.RUNNING;
    private int iteration;
    private double quietValue = Double.NaN;
    private int quietSince;

    /** The initialization. */
    public PaperBspd(Point point, Link link, Formulation utility, SymbolSampler sampler, PaperChoices choices) {
        this.point = point;
        scene = link.scene;
        channel = PaperChannel.of(link);
        this.utility = utility;
        this.sampler = sampler;
        theta = choices.start();
        tauV = choices.tauV();
        tauU = choices.tauU();
        averages = new PaperAverages(channel);
    }

    /** Runs steps 1 to 5 once, and returns whether θ moved. It does not if the run leaves the domain or diverges. */
    public boolean iterate() {
        int t = iteration + 1;
        double xi = StrictMath.pow(1.0 + t, -point.get(Optimization.XI_EXPONENT));
        double omega = point.get(Optimization.OMEGA_OFFSET) / (point.get(Optimization.OMEGA_OFFSET) + t);

        // Step 1: the mini-batch.
        List<PaperSample> batch = PaperSample.miniBatch(scene, sampler, point.get(Optimization.BATCH_SIZE));
        List<PaperTransform> transforms = PaperTransform.ofEachLink(channel, theta, batch);

        // Step 2: the weights.
        averages.updateSinr(transforms, xi);
        double value = utility.value(averages.sinr());
        if (value == Double.NEGATIVE_INFINITY) {
            state = RunState.LEFT_DOMAIN;
            return false;
        }
        averages.updateWeights(slopes(averages.sinr()), omega);

        // Step 3: the surrogate.
        PaperSurrogate surrogate =
                new PaperSurrogate(channel, theta, transforms, averages.jacobian(), averages.weights(), xi);
        averages.updateJacobian(transforms, xi);

        // Step 4: Algorithm 2.
        PaperIterate best = surrogate.maximize(tauV, tauU);
        if (!best.isFinite()) {
            state = RunState.DIVERGED;
            return false;
        }

        // Step 5: the move.
        theta = theta.towards(best, omega);
        iteration = t;
        state = hasSettled(value) ? RunState.CONVERGED : RunState.RUNNING;
        return true;
    }

    public RunState state() {
        return state;
    }

    public PaperIterate theta() {
        return theta;
    }

    /** Returns how many times θ has moved. */
    public int iterations() {
        return iteration;
    }

    /** Returns ∇f, with the barrier terms of (8). */
    private double[] slopes(double[] sinr) {
        double[] slopes = new double[sinr.length];
        utility.objective().slopes(sinr, slopes);
        for (Constraint target : utility.constraints()) {
            int link = target.quantity();
            slopes[link] += utility.barrierWeight(target) / (sinr[link] - target.limit());
        }
        return slopes;
    }

    private boolean hasSettled(double value) {
        if (!(Math.abs(value - quietValue) < point.get(Optimization.TOLERANCE) * Math.abs(value))) {
            quietValue = value;
            quietSince = iteration;
        }
        return iteration - quietSince >= QUIET_ITERATIONS;
    }
}
