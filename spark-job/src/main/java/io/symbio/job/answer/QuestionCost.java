package io.symbio.job.answer;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.trial.Trial;
import io.symbio.job.question.CrossingSearch;
import io.symbio.job.question.TailSearch;
import io.symbio.job.study.FindQuestion;
import io.symbio.job.study.Study;
import io.symbio.job.study.TailQuestion;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * Roughly what a question costs, in core-seconds, for all points and schemes. The true cost depends on the answer.
 *
 * @param usualCase what {@code usual} assumes
 */
public record QuestionCost(String question, String usualCase, double usual, double atTheCap) {
    /** The stages that lead to a probability of 1e-6. */
    private static final int USUAL_STAGES = 8;

    /** A share's threshold takes about this many evaluations, times the square of the range over the width. */
    private static final double USUAL_SEARCH = 25;

    public static List<QuestionCost> of(Study study) {
        List<QuestionCost> costs = new ArrayList<>();
        for (FindQuestion question : study.questions().find()) {
            double seconds = question.distinctCourses(study.sweeps()).stream()
                    .mapToDouble(course -> (seconds(study, course.at().apply(question.from()))
                                    + seconds(study, course.at().apply(question.to())))
                            / 2)
                    .sum();
            double parts = (question.to() - question.from()) / Math.max(question.within(), question.isWhole() ? 1 : 0);
            double scan = (CrossingSearch.SCAN_PARTS + 1.0) * CrossingSearch.FIRST_REALIZATIONS;
            double evaluations = scan + USUAL_SEARCH * parts * parts;
            costs.add(of(
                    "find " + question.name(), "for a usual slope", seconds, evaluations, question.maxEvaluations()));
        }
        double seconds = study.questions().tails().isEmpty()
                ? 0
                : study.points().stream()
                        .mapToDouble(point -> seconds(study, point))
                        .sum();
        for (TailQuestion question : study.questions().tails()) {
            double evaluations = TailSearch.expectedCost(USUAL_STAGES, question.relativeWidth());
            costs.add(of("tails " + question.name(), "near 1e-6", seconds, evaluations, question.maxEvaluations()));
        }
        return costs;
    }

    /** Returns what it adds to the study's time. */
    public String describe(int cores) {
        return "adds about " + Words.duration(usual / cores) + " " + usualCase + ", and at the cap "
                + Words.duration(atTheCap / cores);
    }

    private static QuestionCost of(String question, String usualCase, double seconds, double evaluations, long cap) {
        return new QuestionCost(
                question, usualCase, seconds * Math.min(evaluations, (double) cap), seconds * (double) cap);
    }

    /** Each scheme draws its own realizations. */
    private static double seconds(Study study, Point point) {
        return study.schemes().stream()
                .mapToDouble(scheme -> Trial.cost(point, List.of(scheme)))
                .sum();
    }
}
