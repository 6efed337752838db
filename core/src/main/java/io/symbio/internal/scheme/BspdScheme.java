package io.symbio.internal.scheme;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.internal.bspd.Bspd;
import io.symbio.internal.bspd.BspdRun;
import io.symbio.internal.bspd.BspdSettings;
import io.symbio.internal.bspd.BspdStart;
import io.symbio.internal.link.Scene;
import io.symbio.internal.link.SymbolSampler;
import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.problem.Journal;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.random.Stream;
import io.symbio.internal.search.Search;
import io.symbio.internal.solver.LocalOptimum;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** {@code bspd}: a feasibility phase, then the paper's algorithm, then the best receivers for its v. */
public final class BspdScheme implements BuiltInScheme {
    /** Under SIC each tag has a factorization of its own, and the formulas for more would not fit a small heap. */
    private static final int MOST_CANCELLED_TAGS = 48;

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
        IdentityHashMap<Point, BspdSettings> settings = new IdentityHashMap<>();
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
        SettingCheck check = new SettingCheck(parameter).onlyOneBeam();
        int tags = (Integer) check.value(Radio.TAGS);
        boolean tooMany =
                tags > MOST_CANCELLED_TAGS && check.value(Network.TAG_DECODING).equals("sic");
        return check.unserved()
                .or(() -> Optional.ofNullable(tooMany ? "tags: " + tags + " with tag_decoding: sic" : null));
    }

    @Override
    public boolean gainsFromBatches() {
        return true;
    }

    @Override
    public List<Parameter<?>> settings() {
        return BspdSettings.PARAMETERS;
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
        Journal journal = realization.builtInJournal();
        Search search = new Search(realization.reduced().link, realization.setup.utility());
        Scene scene = search.link.scene;
        LocalOptimum start = BspdStart.find(search);
        if (!start.feasible()) {
            Design maxMin = realization.finish(search, start, 0);
            journal.trace(0, () -> realization.evaluate(maxMin));
            return () -> maxMin;
        }
        ObjIntConsumer<double[]> observer =
                (quantities, iteration) -> journal.trace(iteration, () -> realization.score(quantities));
        observer.accept(start.quantities(), 0);
        SymbolSampler sampler = new SymbolSampler(scene, realization.open(Stream.MINI_BATCH));
        BspdRun run = new BspdRun(
                settings, search.response, search.problem, start.point(), sampler, journal.traced() ? observer : null);
        waiting.add(run);
        return () -> {
            Bspd.run(waiting);
            waiting.clear();
            if (run.keptItsStart() && !run.converged()) {
                journal.note("the iterations found nothing better than the start, which is the design");
            }
            return realization.design(run.design(), scene.symbols, run.iterations(), run.converged());
        };
    }
}
