package io.symbio.internal.scheme;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Variables;
import io.symbio.internal.problem.Beam;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.search.ExactSearch;
import io.symbio.internal.search.Search;
import io.symbio.internal.solver.LocalOptimum;
import io.symbio.internal.utility.Utility;

/**
 * {@code exact}: a deterministic search by sequential quadratic programming on the exact expectations.
 *
 * @param choosesPhases false for {@code random-phases}, which draws the phases and searches for the rest
 */
public record Exact(boolean choosesPhases) implements BuiltInScheme {
    @Override
    public Design design(Problem problem) {
        Realization realization = Realization.of(problem);
        Link link = realization.reduced().link;
        Utility utility = realization.setup.utility();
        Variables variables = choosesPhases
                ? Variables.of(link, utility.aim.choosesPower())
                : Variables.holdingPhases(link, utility.aim.choosesPower(), Beam.RANDOM.of(realization));
        Search search = new Search(link, utility, variables, link.scene.symbols);
        LocalOptimum best = new ExactSearch(search, realization.bounds()).best(realization::baselineStarts);
        return realization.finish(search, best, search.ascent.steps());
    }

    @Override
    public int version() {
        return choosesPhases ? 3 : 1;
    }

    @Override
    public double operations(Workload workload) {
        double dimension = workload.dimension();
        return workload.evaluationsToSearch() * workload.evaluation() + 2 * dimension * dimension * dimension;
    }

    @Override
    public boolean certifies() {
        return choosesPhases;
    }
}
