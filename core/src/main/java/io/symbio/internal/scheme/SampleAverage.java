package io.symbio.internal.scheme;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.internal.link.ReducedLink;
import io.symbio.internal.link.SymbolSampler;
import io.symbio.internal.link.Symbols;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.random.Stream;
import io.symbio.internal.solver.Ascent;
import io.symbio.internal.solver.Fallback;
import io.symbio.internal.solver.LocalOptimum;
import io.symbio.internal.solver.Start;
import io.symbio.internal.utility.Formulation;
import java.util.Optional;
import java.util.function.Function;

/**
 * {@code saa}: draws all its samples first, then maximizes the utility of their average SINRs from BSPD's start.
 *
 * <p>Every evaluation passes over all the energies. The bits enter the primary's average only through their second
 * moments, so those are summed once.
 */
final class SampleAverage implements BuiltInScheme {
    @Override
    public Design design(Problem problem) {
        Realization realization = accept(problem);
        ReducedLink link = realization.reduced();
        Symbols symbols = new SymbolSampler(link.scene, realization.open(Stream.SAMPLE_AVERAGE))
                .sample(realization.setup.point().get(Optimization.SAA_SAMPLES));
        Formulation utility = realization.formulation();
        Ascent ascent = new Ascent(link, symbols);
        LocalOptimum optimum = LocalOptimum.from(Start.of(link, utility).nearStrongestMode(), ascent, utility);
        return realization.finish(Fallback.of(optimum, ascent, utility), symbols, ascent.steps());
    }

    @Override
    public Optional<String> unservedSetting(Function<String, Object> parameter) {
        return new SettingCheck(parameter).onlyBeamformers().unserved();
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public double operations(Workload workload) {
        int samples = workload.point().get(Optimization.SAA_SAMPLES);
        return Workload.EVALUATIONS_A_SEARCH * (workload.evaluation() + 2 * workload.tags() * samples);
    }
}
