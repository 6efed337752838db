package io.symbio.job.answer;

import io.symbio.internal.parameter.Point;
import io.symbio.job.question.FirstRun;
import io.symbio.job.question.Tail;
import io.symbio.job.question.TailPlan;
import io.symbio.job.question.TailRun;
import io.symbio.job.question.TailSearch;
import io.symbio.job.report.chart.Decimals;
import io.symbio.job.statistics.MeanEstimate;
import io.symbio.job.study.PointId;
import io.symbio.job.study.TailQuestion;
import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers an entry of {@code tails}: one step for the first run, and then one for each run of its plan. */
final class TailInquiry extends Inquiry {
    private final TailQuestion question;
    private final long seed;
    private final int mostStages;
    private final String key;
    private @Nullable TailSearch search;

    TailInquiry(Subject subject, TailQuestion question, long seed) {
        super(subject);
        this.question = question;
        this.seed = seed;
        mostStages = FirstRun.mostStages(question.tail(), question.maxEvaluations());
        key = PointId.of(subject.point()) + " " + question.tail().key() + " up to " + mostStages + " run ";
    }

    @Override
    List<SearchStep> wanted() {
        if (search == null) {
            return witnesses();
        }
        TailPlan plan = search.plan();
        return search.wanted().stream()
                .map(number -> run(key, subject.point(), question.tail(), seed, plan, number))
                .toList();
    }

    /** The first run goes as deep as any. */
    @Override
    List<SearchStep> witnesses() {
        return List.of(firstRun(key, subject.point(), question.tail(), seed, mostStages));
    }

    @Override
    void add(List<DataInput> results) throws IOException {
        for (DataInput result : results) {
            if (search == null) {
                search = new TailSearch(
                        question.tail(), TailPlan.read(result), question.relativeWidth(), question.maxEvaluations());
            } else {
                search.add(TailRun.read(result));
            }
        }
    }

    @Override
    List<Answer> rows() {
        return IntStream.range(0, question.tail().levels().size())
                .mapToObj(this::row)
                .toList();
    }

    private static SearchStep firstRun(String key, Point point, Tail tail, long seed, int stages) {
        return new SearchStep(
                key + 0,
                point,
                TailPlan.cost(stages / 2),
                (gauge, out) -> FirstRun.plan(tail, gauge.sampler(tail.isMean()), seed, stages)
                        .write(out));
    }

    private static SearchStep run(String key, Point point, Tail tail, long seed, TailPlan plan, long number) {
        return new SearchStep(
                key + number + " of " + plan.stages().size() + " stages",
                point,
                TailPlan.cost(plan.stages().size()),
                (gauge, out) -> plan.run(tail, gauge.sampler(tail.isMean()), seed, number)
                        .write(out));
    }

    private Answer row(int place) {
        double level = question.tail().levels().get(place);
        if (search == null) {
            return new Answer(level, Double.NaN, Double.NaN, Double.NaN, false, "", 0, "");
        }
        MeanEstimate estimate = search.estimate(place);
        TailSearch.StopReason reason = search.stopReason(place);
        return new Answer(
                level,
                estimate.mean(),
                estimate.low(),
                estimate.high(),
                estimate.reliable(),
                label(reason),
                search.evaluations(),
                explain(reason, estimate, search.plan()));
    }

    private String explain(TailSearch.StopReason reason, MeanEstimate estimate, TailPlan plan) {
        String more = "raise max_evaluations";
        return switch (reason) {
            case PRECISION -> "";
            case CAP ->
                (estimate.reliable() ? "the interval is wider than asked; " : "too few runs carry the estimate; ")
                        + more;
            case CONSTANT ->
                question.metric() + " stays at " + inWords(plan.plateau())
                        + " as far as was seen, so nothing leads into its tail; ask of a metric that varies smoothly";
            case TOO_RARE ->
                (question.tail().isMean()
                                ? "the mean is carried by events"
                                : "it is impossible, or beyond a plateau of the metric, or")
                        + " rarer than about " + Decimals.significant(plan.rarest(), 1)
                        + (mostStages < FirstRun.mostStages(question.tail(), Long.MAX_VALUE) ? "; " + more : "");
        };
    }
}
