package io.symbio.internal.bspd;

import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.lanes.Program;
import io.symbio.internal.link.SymbolSampler;
import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;

/**
 * Batch stochastic parallel decomposition: Algorithm 1 of Chen, Cheng, Shen, Liu and Zhao, "Stochastic Transceiver
 * Optimization in Multi-Tags Symbiotic Radio Systems".
 *
 * <p>It runs realizations of one {@link IterationShape} side by side, one in each lane. When one ends, the next takes its lane.
 * The mathematics is in {@link Iteration}.
 */
public final class Bspd {
    /** Compiling takes as long as many runs, so this many shapes' programs are kept while memory allows. */
    private static final int KEPT_PROGRAMS = 64;

    private record Compiled(Iteration iteration, Program program) {}

    private static final Map<IterationShape, SoftReference<Compiled>> COMPILED = new HashMap<>();

    private final Iteration iteration;
    private final Lanes lanes;
    private final Queue<BspdRun> waiting;

    /** The run in each lane. */
    private final List<BspdRun> running = new ArrayList<>();

    private final ObjIntConsumer<SymbolSampler> drawBatch;
    private final Lanes.Input stepSizes;
    private final double[] values;
    private final double[] derivative;

    Bspd(Iteration iteration, Lanes lanes, List<BspdRun> runs) {
        this.iteration = iteration;
        this.lanes = lanes;
        waiting = new ArrayDeque<>(runs);
        drawBatch = iteration.batch.drawer(lanes);
        stepSizes = lanes.input(iteration.steps.xi.beside(iteration.steps.omega));
        values = new double[runs.get(0).response.quantities()];
        derivative = new double[values.length];
        for (int lane = 0; lane < lanes.count(); lane++) {
            running.add(waiting.remove());
            load(lane);
        }
    }

    /** Takes runs to their ends. */
    public static void run(List<BspdRun> runs) {
        runs.stream()
                .filter(run -> run.settings.maxIterations > 0)
                .collect(Collectors.groupingBy(run -> run.shape, LinkedHashMap::new, Collectors.toList()))
                .forEach((shape, alike) -> {
                    Compiled compiled = compile(alike.get(0));
                    new Bspd(compiled.iteration(), Lanes.of(compiled.program(), alike.size()), alike).finish();
                });
    }

    /** One thread compiles at a time, since a large shape takes much memory, and the others mostly want the same. */
    private static synchronized Compiled compile(BspdRun run) {
        SoftReference<Compiled> kept = COMPILED.get(run.shape);
        Compiled compiled = kept == null ? null : kept.get();
        if (compiled == null) {
            Iteration iteration = new Iteration(run.shape, run.sampler);
            compiled = new Compiled(iteration, new Program(iteration.results()));
            if (COMPILED.size() >= KEPT_PROGRAMS) {
                COMPILED.clear();
            }
            COMPILED.put(run.shape, new SoftReference<>(compiled));
        }
        return compiled;
    }

    void finish() {
        while (!running.isEmpty()) {
            iterate();
            review();
        }
    }

    /** Gives each lane its step sizes and a mini-batch, and runs an iteration. */
    void iterate() {
        for (int lane = 0; lane < running.size(); lane++) {
            BspdRun run = running.get(lane);
            int t = run.nextIteration();
            stepSizes.values[0] = run.settings.xi(t);
            stepSizes.values[1] = run.settings.omega(t);
            stepSizes.write(lane);
            drawBatch.accept(run.sampler, lane);
            if (run.objectiveIsCurved && t > 1) {
                differentiateObjective(lane, run);
            }
        }
        lanes.run();
    }

    /** The objective may be any function, so its derivatives at γ̃ are taken lane by lane. */
    private void differentiateObjective(int lane, BspdRun run) {
        for (int i = 0; i < iteration.averageValues.columns(); i++) {
            values[i] = lanes.read(lane, iteration.averageValues, 0, i);
        }
        double length = lanes.read(lane, iteration.averageLength, 0, 0);
        values[run.link.scene.quantities.power()] = length * length;
        iteration.utility.differentiate(lanes, lane, run.exact.problem.objective(), values, derivative);
    }

    /** Shows the averaged iterates to the runs that want to see them, and hands the lanes of those that end to the next. */
    private void review() {
        for (int lane = running.size() - 1; lane >= 0; lane--) {
            BspdRun run = running.get(lane);
            if (run.wantsReview()
                    && run.review(
                            lanes.readColumn(lane, iteration.averageTransmit, 0),
                            lanes.read(lane, iteration.averageLength, 0, 0),
                            iteration.utility.multipliers(lanes, lane, run.exact.constraints))) {
                replace(lane);
            }
        }
    }

    private void replace(int lane) {
        if (waiting.isEmpty()) {
            lanes.retire(lane);
            Collections.swap(running, lane, running.size() - 1);
            running.remove(running.size() - 1);
        } else {
            running.set(lane, waiting.remove());
            load(lane);
        }
    }

    private void load(int lane) {
        BspdRun run = running.get(lane);
        lanes.clear(lane);
        lanes.write(lane, iteration.steps.tauV, run.settings.transmitProximity);
        lanes.write(lane, iteration.steps.tauU, run.settings.receiveProximity);
        iteration.links.load(lanes, lane, run.link);
        iteration.theta.load(lanes, lane, run);
        iteration.utility.load(lanes, lane, run);
    }
}
