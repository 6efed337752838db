package io.symbio.internal.scheme;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.SymbolSampler;
import io.symbio.internal.link.Symbols;
import io.symbio.internal.link.Variables;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.random.Stream;
import io.symbio.internal.search.Search;
import io.symbio.internal.solver.Ascent;
import io.symbio.internal.solver.LocalOptimum;
import io.symbio.internal.utility.Utility;
import java.util.List;

/**
 * {@code saa}: draws all its samples first, then maximizes the utility of their average SINRs from BSPD's start. The
 * samples' error can leave that just short of a true target, so the feasibility phase has the last step, as in BSPD.
 *
 * <p>Every evaluation passes over all the energies. The bits enter the primary's average only through their second
 * moments, so those are summed once.
 */
final class SampleAverage implements BuiltInScheme {
    @Override
    public Design design(Problem problem) {
        Realization realization = Realization.of(problem);
        Link link = realization.reduced().link;
        Utility utility = realization.setup.utility();
        Symbols symbols = new SymbolSampler(link.scene, realization.open(Stream.SAMPLE_AVERAGE))
                .sample(realization.setup.point().get(Optimization.SAA_SAMPLES));
        Search sampled = new Search(link, utility, Variables.of(link, utility.aim.choosesPower()), symbols);
        LocalOptimum optimum = sampled.climb(sampled.usualStart());
        Search truth = new Search(link, utility);
        LocalOptimum met = optimum.feasible() ? truth.reach(optimum.point(), Ascent.JUST_MET) : optimum;
        return realization.finish(truth, met.converging(optimum.converged()), sampled.ascent.steps());
    }

    @Override
    public List<Parameter<?>> settings() {
        return List.of(Optimization.SAA_SAMPLES);
    }

    @Override
    public int version() {
        return 3;
    }

    @Override
    public double operations(Workload workload) {
        int samples = workload.point().get(Optimization.SAA_SAMPLES);
        return 2 * workload.evaluationsToSearch() * (workload.evaluation() + 2 * workload.tags() * samples);
    }
}
