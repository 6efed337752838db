package io.symbio.internal.bspd;

import io.symbio.internal.lanes.Lanes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;

/**
 * Batch stochastic parallel decomposition: Algorithm 1 of Chen, Cheng, Shen, Liu and Zhao, "Stochastic Transceiver
 * Optimization in Multi-Tags Symbiotic Radio Systems".
 *
 * <p>It runs realizations of one point side by side, one in each lane. When one ends, the next takes its lane.
 * The arithmetic of an iteration is {@linkplain Lanes#record recorded} once, by the classes of this package.
 */
public final class Bspd {
    final LaneLinks links;
    final Iterate iterate;
    final Averages average;
    final Weights weights;
    final TransmitSubproblem transmit;

    private final BspdSettings settings;
    private final Queue<BspdRun> waiting;

    /** The run in each lane. */
    private final List<BspdRun> running = new ArrayList<>();

    private final StepSizes steps;
    private final MiniBatch batch;
    private final ObjectiveWeights objective;

    private final Runnable takeNewLinks;
    private final Runnable updateSurrogate;
    private final Runnable takeStep;
    private boolean hasNewLinks;

    Bspd(Lanes lanes, BspdSettings settings, List<BspdRun> runs) {
        this.settings = settings;
        waiting = new ArrayDeque<>(runs);
        links = new LaneLinks(lanes, runs.get(0).link, runs.get(0).problem);
        steps = new StepSizes(lanes);
        average = new Averages(links);
        iterate = new Iterate(links, average);
        batch = new MiniBatch(links, settings.batchSize, runs.get(0).sampler);
        PrimaryTransform primary = new PrimaryTransform(links, iterate, batch, average, steps);
        TagTransform tags = new TagTransform(links, iterate, batch, average, steps);
        objective = new ObjectiveWeights(links, steps, average);
        weights = new Weights(links, steps, average, objective, runs);
        transmit = new TransmitSubproblem(links, steps, iterate, average, weights);
        ReceiveSubproblem receive = new ReceiveSubproblem(links, steps, iterate, average, settings.receiveProximity);

        takeNewLinks = lanes.record(() -> {
            transmit.linksChanged();
            receive.linksChanged();
        });
        updateSurrogate = lanes.record(() -> {
            steps.update();
            batch.updateMoments();
            iterate.propagate();
            primary.update();
            tags.update();
            average.updatePowers(links, iterate, steps);
            average.values.setCombination(steps.pastShare, average.values, steps.xi, average.batchValues);
        });
        takeStep = lanes.record(() -> {
            objective.update();
            weights.updateScale();
            transmit.updateTau(settings.transmitProximity);
            weights.weighLimits(transmit.tau);
            transmit.solve(primary, tags);
            receive.solve(primary, tags);
            iterate.move(transmit.incidentDirection);
        });
        for (int lane = 0; lane < lanes.count(); lane++) {
            running.add(waiting.remove());
            load(lane);
        }
    }

    /** Takes runs of one point to their ends. */
    public static void run(BspdSettings settings, List<BspdRun> runs) {
        if (!runs.isEmpty() && settings.maxIterations > 0) {
            new Bspd(Lanes.forProblems(runs.size()), settings, runs).finish();
        }
    }

    void finish() {
        while (!running.isEmpty()) {
            iterate();
            review();
        }
    }

    /** One iteration of Algorithm 1. */
    void iterate() {
        if (hasNewLinks) {
            takeNewLinks.run();
            hasNewLinks = false;
        }
        for (int lane = 0; lane < running.size(); lane++) {
            BspdRun run = running.get(lane);
            int iteration = run.nextIteration();
            steps.set(lane, settings.xi(iteration), settings.omega(iteration));
            batch.draw(lane, run.sampler);
        }
        updateSurrogate.run();
        for (int lane = 0; lane < running.size(); lane++) {
            objective.differentiate(lane, running.get(lane));
        }
        takeStep.run();
    }

    /** Shows the averaged iterates to the runs that want to see them, and hands the lanes of those that end to the next. */
    private void review() {
        for (int lane = running.size() - 1; lane >= 0; lane--) {
            BspdRun run = running.get(lane);
            if (run.wantsReview()
                    && run.review(transmit.averageTransmit.read(lane, 0), weights.multipliers(lane, run.problem))) {
                replace(lane);
            }
        }
    }

    private void replace(int lane) {
        if (waiting.isEmpty()) {
            links.lanes.retire(lane);
            Collections.swap(running, lane, running.size() - 1);
            running.remove(running.size() - 1);
        } else {
            running.set(lane, waiting.remove());
            load(lane);
        }
    }

    private void load(int lane) {
        BspdRun run = running.get(lane);
        links.lanes.clear(lane);
        links.load(lane, run.link);
        iterate.load(lane, run.link, run.start);
        objective.load(lane, run);
        weights.load(lane, run);
        hasNewLinks = true;
    }
}
