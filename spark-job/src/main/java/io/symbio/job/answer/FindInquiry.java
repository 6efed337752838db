package io.symbio.job.answer;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.utility.Aim;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.Observable;
import io.symbio.job.metric.ValueKind;
import io.symbio.job.question.CrossingSearch;
import io.symbio.job.question.CrossingSearch.Threshold;
import io.symbio.job.question.CrossingSearch.WantedMean;
import io.symbio.job.statistics.MeanEstimate;
import io.symbio.job.statistics.Moments;
import io.symbio.job.study.FindQuestion;
import io.symbio.job.study.PointId;
import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Answers an entry of {@code find}, from blocks of the study's own realizations. */
final class FindInquiry extends Inquiry {
    /** Each doubling of the realizations is cut into up to this many blocks, which can run side by side. */
    private static final int BLOCKS = 16;

    /** The realizations that are checked at each value of the first scan. */
    private static final int WITNESSES = 2;

    private final FindQuestion question;
    private final FindQuestion.Course course;
    private final long mostRealizations;
    private final CrossingSearch search;
    private final List<WantedMean> scan;

    /** The sums at each value that was tried, whose count is also where its next block starts. */
    private final Map<Double, Moments> sums = new HashMap<>();

    FindInquiry(Subject subject, FindQuestion question, FindQuestion.Course course, FindQuestion.Supply supply) {
        super(subject);
        this.question = question;
        this.course = course;
        mostRealizations = supply.most();
        CrossingSearch.Goal goal = new CrossingSearch.Goal(
                question.from(),
                question.to(),
                question.isWhole(),
                question.reaches(),
                question.within(),
                lessIsBetter(),
                subject.metric().kind().max());
        search = new CrossingSearch(goal, supply.first(), supply.most(), question.maxEvaluations());
        scan = search.wanted();
    }

    @Override
    List<SearchStep> wanted() {
        List<SearchStep> steps = new ArrayList<>();
        for (WantedMean probe : search.wanted()) {
            Point point = course.at().apply(probe.value());
            for (long from = sumsAt(probe).count(); from < probe.realizations(); from = blockEnd(from)) {
                steps.add(block(point, from, blockEnd(from)));
            }
        }
        return steps;
    }

    @Override
    List<SearchStep> witnesses() {
        return scan.stream()
                .map(one -> block(course.at().apply(one.value()), 0, Math.min(WITNESSES, mostRealizations)))
                .toList();
    }

    @Override
    void add(List<DataInput> results) throws IOException {
        Iterator<DataInput> blocks = results.iterator();
        List<MeanEstimate> means = new ArrayList<>();
        for (WantedMean probe : search.wanted()) {
            Moments moments = sumsAt(probe);
            while (moments.count() < probe.realizations()) {
                moments.merge(blocks.next());
            }
            means.add(subject.metric().kind().estimate(moments, course.at().apply(probe.value())));
        }
        search.add(means);
    }

    @Override
    List<Answer> rows() {
        Threshold crossing = search.answer();
        return List.of(new Answer(
                Double.NaN,
                crossing.value(),
                crossing.low(),
                crossing.high(),
                crossing.verdict() != CrossingSearch.Verdict.UNRELIABLE,
                label(crossing.verdict()),
                search.evaluations(),
                explain(crossing)));
    }

    private static SearchStep block(Point point, long from, long to) {
        String key = PointId.of(point) + " from " + from + " to " + to;
        return new SearchStep(
                key, point, to - from, (gauge, out) -> gauge.moments(from, to).write(out));
    }

    private long blockEnd(long from) {
        long size = Math.max(CrossingSearch.FIRST_REALIZATIONS, Long.highestOneBit(from) / BLOCKS);
        return Math.min(mostRealizations, from + size);
    }

    private Moments sumsAt(WantedMean probe) {
        return sums.computeIfAbsent(probe.value(), value -> new Moments());
    }

    /** Error rates, the outage, the used power and the iterations are better when low. */
    private boolean lessIsBetter() {
        Observable metric = subject.metric();
        return metric.kind() == ValueKind.PROBABILITY
                || List.<Observable>of(Metric.OUTAGE, Metric.USED_POWER_DBM, Metric.ITERATIONS)
                        .contains(metric)
                || (metric == Metric.OBJECTIVE && !Aim.of(subject.point()).maximizes());
    }

    private String explain(Threshold crossing) {
        String nearest = inWords(crossing.nearestMean()) + ", at " + inWords(crossing.nearest());
        String limit = sums.values().stream().anyMatch(one -> one.count() == mostRealizations)
                ? "the channel file has no more realizations"
                : "raise max_evaluations";
        return switch (crossing.verdict()) {
            case FOUND -> "";
            case NO_CROSSING ->
                "the mean is " + (crossing.nearestMean() > question.reaches() ? "above" : "below")
                        + " the level at every value tried; the nearest is " + nearest;
            case SEVERAL_CROSSINGS ->
                crossing.brackets().stream()
                        .map(one -> "between " + inWords(one.low()) + " and " + inWords(one.high()))
                        .collect(Collectors.joining(", and ", "the mean crosses the level ", "; narrow the range"));
            case UNRELIABLE -> "a few realizations carry the mean, so this may be far off; " + limit + ", or use tails";
            case CAP ->
                Double.isNaN(crossing.value())
                        ? "the mean is " + nearest + ", too near the level to tell whether it crosses; widen the"
                                + " range, or " + limit
                        : "the interval is wider than asked; " + limit;
        };
    }
}
