package io.symbio.job.cli;

import io.symbio.internal.trial.Trial;
import io.symbio.job.answer.QuestionCost;
import io.symbio.job.study.Study;
import io.symbio.job.study.Sweep;
import io.symbio.job.text.Words;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Check a study, and print its size and a time estimate. Spark does not start.")
final class CheckCommand implements Runnable {
    /** Starting, the summary and the report. Only a run so long that it hardly counts also starts Spark. */
    private static final double FIXED_SECONDS = 3;

    @Mixin
    StudyOptions source = new StudyOptions();

    private final SymbioCommand symbio;

    CheckCommand(SymbioCommand symbio) {
        this.symbio = symbio;
    }

    @Override
    public void run() {
        Study study = source.read(symbio, symbio.hadoop());
        symbio.console().result(describe(study, Runtime.getRuntime().availableProcessors()));
    }

    static String describe(Study study, int cores) {
        double cost = study.points().stream()
                .mapToDouble(point -> Trial.cost(point, study.schemes()))
                .sum();
        TextTable facts = new TextTable();
        for (Sweep sweep : study.sweeps()) {
            facts.add(List.of("Sweep", sweep.name() + ": " + shape(sweep)));
        }
        facts.add(List.of("Points", Words.integer(study.points().size())));
        facts.add(List.of("Schemes", String.join(", ", study.schemes())));
        study.ownChannels().ifPresent(source -> facts.add(List.of("Channels", source)));
        if (!study.metrics().isEmpty()) {
            facts.add(List.of("Own metrics", String.join(", ", study.metrics())));
        }
        facts.add(List.of("Seed", Long.toString(study.seed())));
        String realizations = Words.integer(study.realizations());
        String rows = rows(study, study.realizations());
        String time = time(cost * study.realizations(), cores);
        if (study.stopping().isPresent()) {
            var rule = study.stopping().get();
            realizations += " to " + Words.integer(rule.maxRealizations()) + ", until " + rule.describe();
            rows += " to " + rows(study, rule.maxRealizations());
            time += ", and at the cap " + time(cost * rule.maxRealizations(), cores);
        }
        facts.add(List.of("Realizations", realizations));
        facts.add(List.of("Rows", rows));
        facts.add(List.of("Time estimate", time));
        QuestionCost.of(study).forEach(one -> facts.add(List.of(one.question(), one.describe(cores))));
        return facts.render();
    }

    private static String shape(Sweep sweep) {
        String points = Words.count(sweep.points().size(), "point");
        return sweep.axes().isEmpty()
                ? points
                : sweep.dimensions().stream()
                        .map(group -> group.get(0).steps().size() + " "
                                + group.stream()
                                        .map(axis -> axis.parameter().name())
                                        .collect(Collectors.joining(" with ")))
                        .collect(Collectors.joining(" × ", points + " (", ")"));
    }

    private static String rows(Study study, long realizations) {
        return Words.integer(BigInteger.valueOf(realizations * study.points().size())
                .multiply(BigInteger.valueOf(study.schemes().size())));
    }

    private static String time(double coreSeconds, int cores) {
        String here =
                "about " + Words.duration(FIXED_SECONDS + coreSeconds / cores) + " on " + Words.count(cores, "core");
        return coreSeconds < 3600 ? here : here + " (" + Words.count(Math.round(coreSeconds / 3600), "core-hour") + ")";
    }
}
