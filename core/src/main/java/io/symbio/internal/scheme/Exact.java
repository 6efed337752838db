package io.symbio.internal.scheme;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.internal.link.Choices;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Scene;
import io.symbio.internal.link.Variables;
import io.symbio.internal.problem.Beam;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.search.ExactSearch;
import io.symbio.internal.search.Search;
import io.symbio.internal.solver.LocalOptimum;
import io.symbio.internal.utility.Utility;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code exact}: a deterministic search by sequential quadratic programming on the exact expectations.
 *
 * @param choosesPhases false for {@code random-phases}, which draws the phases and searches for the rest
 */
public record Exact(boolean choosesPhases) implements BuiltInScheme {
    /** So few phases may gain less than a luckier search for the beams does. */
    private static final int FEW_PHASES = 64;

    @Override
    public Design design(Problem problem) {
        Realization realization = Realization.of(problem);
        Search search = search(realization, choosesPhases);
        return realization.finish(search, best(realization, search), search.ascent.steps());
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

    private static Search search(Realization realization, boolean choosesPhases) {
        Link link = realization.reduced().link;
        Utility utility = realization.setup.utility();
        Variables variables = choosesPhases
                ? Variables.of(link, utility.aim.choosesPower())
                : Variables.holdingPhases(link, utility.aim.choosesPower(), Beam.RANDOM.of(realization));
        return new Search(link, utility, variables, link.scene.symbols);
    }

    /** Every baseline is a rival, and where a few phases move, {@code random-phases} is one too. */
    private static LocalOptimum best(Realization realization, Search search) {
        Scene scene = realization.link.scene;
        return new ExactSearch(search, realization.bounds()).best(() -> {
            List<Choices> rivals = new ArrayList<>(realization.baselineStarts());
            if (search.response.variables.movesPhases() && scene.tagPhases() + scene.surfaceElements <= FEW_PHASES) {
                Search held = search(realization, false);
                rivals.add(held.choices(best(realization, held)));
            }
            return rivals;
        });
    }
}
