package io.symbio.job.study;

import io.symbio.internal.parameter.Parameter;
import io.symbio.job.question.Tail;
import java.util.Locale;

/**
 * One of a study's tails: how often is a metric beyond some levels, or what is its mean?
 *
 * @param relativeWidth the greatest width of each interval, over its estimate
 * @param maxEvaluations the cap for each point and scheme
 */
public record TailQuestion(String name, String metric, Tail tail, double relativeWidth, long maxEvaluations) {
    /** Returns the question in words, without its levels. */
    public String describe() {
        return tail.isMean() ? "mean of " + metric : "probability of " + metric + " " + key(tail.side()) + " a level";
    }

    static String key(Tail.TailSide side) {
        return side.name().toLowerCase(Locale.ROOT);
    }

    String toYaml() {
        String subject = tail.isMean()
                ? "mean_of: " + StudyWriter.quote(metric)
                : "metric: " + StudyWriter.quote(metric) + ", " + key(tail.side()) + ": "
                        + tail.levels().stream().map(Parameter::format).toList();
        return "{" + subject + ", relative_width: " + Parameter.format(relativeWidth) + ", max_evaluations: "
                + maxEvaluations + "}";
    }
}
