package io.symbio.internal.bspd;

import io.symbio.internal.linalg.Vec;
import io.symbio.internal.link.ReducedLink;
import io.symbio.internal.utility.Barrier;
import io.symbio.internal.utility.Utility;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One run of batch stochastic parallel decomposition: Algorithms 1 and 2 of Chen, Cheng, Shen, Liu and Zhao,
 * "Stochastic Transceiver Optimization in Multi-Tags Symbiotic Radio Systems". An iteration allocates nothing.
 */
public final class Bspd {
    /** The exact utility is looked at after every so many iterations. */
    private static final int CHECK_PERIOD = 5;

    /** The run has converged when so many iterations bring no gain above the tolerance. */
    private static final int PATIENCE = 50;

    /** Keeps the v subproblem strictly concave when no link hears anything. */
    private static final double LEAST_TAU = 1e-150;

    final Iterate iterate;
    final Iterate change;
    final MiniBatch batch;
    final Weights weights;

    private final Settings settings;
    private final Utility utility;
    private final Transform transform;
    private final TransmitBlock transmit;
    private final ReceiveBlock receive;
    private final StepGuard guard;
    private final double[] sinr;
    private final Vec scratch;
    private final Vec best;
    private double bestUtility;
    private double lastMilestone;
    private int milestoneIteration;
    private int iteration;

    /** Starts from a unit v, which for a barrier must meet the targets strictly. */
    public Bspd(ReducedLink link, Utility utility, Settings settings, Vec start, UniformRandomProvider random) {
        this.settings = settings;
        this.utility = utility;
        iterate = new Iterate(link);
        change = new Iterate(link);
        batch = new MiniBatch(link.scene, settings.batchSize, random);
        transform = new Transform(link, batch);
        weights = new Weights(utility, link.scene.target);
        transmit = new TransmitBlock(link);
        receive = new ReceiveBlock(link);
        guard = new StepGuard(link.scene);
        sinr = new double[link.scene.tags + 1];
        scratch = new Vec(link.scene.tags);
        iterate.start(start);
        best = start.copy();
        bestUtility = utility.value(sinr());
        lastMilestone = bestUtility;
    }

    /** Runs one iteration of Algorithm 1. */
    public void iterate() {
        iteration++;
        double xi = settings.xi(iteration);
        double omega = settings.omega(iteration);
        batch.draw();
        transform.update(iterate);
        weights.update(transform.sinr, iterate.lighting, xi, omega);
        updateSurrogate(xi);
        solveSubproblems(xi);
        move(omega);
        if (iteration % CHECK_PERIOD == 0 || iteration == settings.maxIterations) {
            keepBest();
        }
    }

    public boolean finished() {
        return iteration >= settings.maxIterations || converged();
    }

    public boolean converged() {
        return settings.tolerance > 0 && iteration - milestoneIteration >= PATIENCE;
    }

    public int iterations() {
        return iteration;
    }

    /** Returns the iterate's exact γ_s, γ_1 … γ_K, in an array that the next call overwrites. */
    public double[] sinr() {
        iterate.expectedSinr(sinr, scratch);
        return sinr;
    }

    /** Returns the v with the greatest utility so far, at full power. */
    public Vec best() {
        Vec result = best.copy();
        result.normalize();
        return result;
    }

    private void updateSurrogate(double xi) {
        transmit.updateJacobian(iterate, transform, xi);
        receive.updateJacobian(iterate, transform, xi);
    }

    /** Algorithm 2. Both subproblems start from the same iterate, so their order does not matter. */
    private void solveSubproblems(double xi) {
        double tau = 2 * settings.transmitProximity * weights.scale() + LEAST_TAU;
        transmit.solve(iterate, transform, weights.nu, xi, tau, change);
        receive.solve(iterate, transform, xi, settings.receiveProximity, change);
    }

    private void move(double omega) {
        if (utility instanceof Barrier) {
            guard.move(iterate, omega, change);
        } else {
            iterate.move(omega, change);
        }
    }

    private void keepBest() {
        double value = utility.value(sinr());
        if (value > bestUtility) {
            bestUtility = value;
            best.set(iterate.transmit);
        }
        if (value > lastMilestone + settings.tolerance * weights.scale()) {
            lastMilestone = value;
            milestoneIteration = iteration;
        }
    }
}
