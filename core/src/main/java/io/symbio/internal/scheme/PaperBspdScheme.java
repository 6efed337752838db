package io.symbio.internal.scheme;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.internal.bspd.BspdSettings;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.SymbolSampler;
import io.symbio.internal.paper.Dense;
import io.symbio.internal.paper.PaperBspd;
import io.symbio.internal.paper.PaperBspd.RunState;
import io.symbio.internal.paper.PaperChoices;
import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.problem.Beam;
import io.symbio.internal.problem.Journal;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.random.Stream;
import io.symbio.internal.solver.Formulation;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** {@code bspd-paper}: the algorithm as printed, on the paper's model. Its design is its last iterate, untouched. */
final class PaperBspdScheme implements BuiltInScheme {
    @Override
    public Design design(Problem problem) {
        Realization realization = accept(problem);
        Point point = realization.setup.point();
        Formulation utility = realization.setup.utility().whole(realization.link);
        Design baseline = realization.baseline(utility.constraints().isEmpty() ? Beam.SUPERPOSITION : Beam.DIRECT_ONLY);
        ComplexVector start = ComplexVector.column(baseline.transmit(), 0, 1);
        start.normalize();
        PaperBspd algorithm = new PaperBspd(
                point,
                realization.link,
                utility,
                new SymbolSampler(realization.link.scene, realization.open(Stream.MINI_BATCH)),
                PaperChoices.of(point, realization.link, utility, start));
        Journal journal = realization.builtInJournal();
        journal.trace(0, () -> problem.evaluate(design(problem, algorithm)));
        while (algorithm.state() == RunState.RUNNING
                && algorithm.iterations() < point.get(Optimization.MAX_ITERATIONS)) {
            if (algorithm.iterate()) {
                journal.trace(algorithm.iterations(), () -> problem.evaluate(design(problem, algorithm)));
            }
        }
        String when = " in iteration " + (algorithm.iterations() + 1) + "; this is the iterate before";
        if (algorithm.state() == RunState.LEFT_DOMAIN) {
            journal.note("left the utility's domain" + when);
        } else if (algorithm.state() == RunState.DIVERGED) {
            journal.note("diverged" + when);
        }
        return design(problem, algorithm);
    }

    @Override
    public boolean tracesIterations() {
        return true;
    }

    @Override
    public Optional<String> unservedSetting(Function<String, Object> parameter) {
        return new SettingCheck(parameter)
                .onlyDefault(
                        Radio.TAG_MODULATION,
                        Radio.PRIMARY_DETECTION,
                        Radio.PRIMARY_TARGET_SINR_DB,
                        Radio.TAG_SENSITIVITY_DBM,
                        Radio.PER_TAG_SENSITIVITY_DBM,
                        Network.READER,
                        Network.TAG_DECODING)
                .onlyOneBeam()
                .refuse(Optimization.UTILITY, "primary-rate", "energy-efficiency")
                .unserved();
    }

    @Override
    public List<Parameter<?>> settings() {
        return BspdSettings.PARAMETERS;
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public double operations(Workload workload) {
        double m = workload.txAntennas();
        double n = workload.rxAntennas();
        double k = workload.tags();
        double batch = workload.point().get(Optimization.BATCH_SIZE) * (200 + 20 * k);
        double link = batch + 2 * m * n + 30 * k * (m + n) + (n + 5 * k) * n * n;
        double bisection = 45 * (1000 + 3 * m * k + k * k * k);
        return workload.point().get(Optimization.MAX_ITERATIONS) * 2 * ((k + 1) * link + bisection);
    }

    private static Design design(Problem problem, PaperBspd algorithm) {
        return new Design(
                algorithm
                        .theta()
                        .transmit()
                        .times(Math.sqrt(problem.powerBudget()))
                        .matrix(),
                Dense.ofColumns(algorithm.theta().receivers()).matrix(),
                algorithm.iterations(),
                algorithm.state() == RunState.CONVERGED);
    }
}
