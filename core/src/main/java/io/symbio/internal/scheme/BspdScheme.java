package io.symbio.internal.scheme;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.internal.bspd.Bspd;
import io.symbio.internal.bspd.BspdRun;
import io.symbio.internal.bspd.BspdSettings;
import io.symbio.internal.link.ReducedLink;
import io.symbio.internal.link.SymbolSampler;
import io.symbio.internal.link.Symbols;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Journal;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.random.Stream;
import io.symbio.internal.solver.FeasibleStart;
import io.symbio.internal.utility.Formulation;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** {@code bspd}: a feasibility phase, then the paper's algorithm, then the best receivers for its v. */
public final class BspdScheme implements BuiltInScheme {
    /** The feasibility phase hands over when every constraint has this many times its limit. */
    private static final double HANDOVER_MARGIN = 1.1;

    /** About how many iterations the stopping rule allows. */
    private static final int USUAL_ITERATIONS = 64;

    /** About how many times the start, the stopping rule and the restoration evaluate the exact SINRs. */
    private static final int EVALUATIONS = 8;

    @Override
    public Design design(Problem problem) {
        return designBatch(List.of(problem)).get(0).get();
    }

    @Override
    public List<Supplier<Design>> designBatch(List<? extends Problem> problems) {
        List<Supplier<Design>> designs = new ArrayList<>();
        List<BspdRun> waiting = new ArrayList<>();
        Map<Point, BspdSettings> settings = new IdentityHashMap<>();
        for (Problem problem : problems) {
            Realization realization = accept(problem);
            try {
                designs.add(prepare(
                        realization, settings.computeIfAbsent(realization.setup.point(), BspdSettings::new), waiting));
            } catch (RuntimeException e) {
                designs.add(() -> {
                    throw e;
                });
            }
        }
        return designs;
    }

    @Override
    public boolean tracesIterations() {
        return true;
    }

    @Override
    public Optional<String> unservedSetting(Function<String, Object> parameter) {
        return new SettingCheck(parameter).onlyBeamformers().unserved();
    }

    @Override
    public int version() {
        return 4;
    }

    @Override
    public double operations(Workload workload) {
        Point point = workload.point();
        double k = workload.tags();
        double span = Math.min(k, workload.rxAntennas());
        int limit = point.get(Optimization.MAX_ITERATIONS);
        double iterations = point.get(Optimization.TOLERANCE) > 0 ? Math.min(limit, USUAL_ITERATIONS) : limit;
        double iteration = 150
                + point.get(Optimization.BATCH_SIZE) * (10 + 3 * k)
                + 3 * workload.dimension() * k
                + 2 * k * k * span;
        return EVALUATIONS * workload.evaluation() + iterations * iteration;
    }

    /** Adds a run to those that wait. Asking for one design runs them all side by side, which is several times faster. */
    private static Supplier<Design> prepare(Realization realization, BspdSettings settings, List<BspdRun> waiting) {
        Journal journal = realization.journal();
        ReducedLink link = realization.reduced();
        Symbols symbols = link.scene.symbols;
        Formulation problem = realization.formulation();
        FeasibleStart start = FeasibleStart.find(link, problem, HANDOVER_MARGIN);
        journal.trace(0, () -> realization.score(start.transmit()));
        if (!start.feasible()) {
            journal.markMaxMinDesign();
            Design maxMin = realization.finish(start.transmit(), symbols, 0, start.converged());
            return () -> maxMin;
        }
        SymbolSampler sampler = new SymbolSampler(link.scene, realization.open(Stream.MINI_BATCH));
        ObjIntConsumer<double[]> observer =
                (sinr, iteration) -> journal.trace(iteration, () -> realization.score(sinr));
        BspdRun run =
                new BspdRun(settings, link, problem, start.transmit(), sampler, journal.traced() ? observer : null);
        waiting.add(run);
        return () -> {
            Bspd.run(waiting);
            waiting.clear();
            if (run.keptItsStart() && !run.converged()) {
                journal.note("the iterations found nothing better than the start, which is the design");
            }
            return realization.finish(run.transmit(), symbols, run.iterations(), run.converged());
        };
    }
}
