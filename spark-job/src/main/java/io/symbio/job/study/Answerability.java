package io.symbio.job.study;

import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Propagation;
import io.symbio.internal.parameter.Relevance;
import io.symbio.internal.scheme.SchemeSettings;
import io.symbio.internal.system.Extent;
import io.symbio.job.question.CrossingSearch;
import io.symbio.job.scheme.Channels;
import io.symbio.job.text.Words;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Refuses a question that the study's channels or schemes cannot answer, before anything runs. */
final class Answerability {
    /** A run holds 500 realizations' normals, which are then 400 MB. */
    private static final int MOST_NORMALS = 100_000;

    /** The columns of the answers' tables, which follow those of the study's own parameters. */
    private static final Set<String> COLUMNS = Set.of(
            "name",
            "value",
            "level",
            "estimate",
            "ci_low",
            "ci_high",
            "ci_reliable",
            "status",
            "evaluations",
            "message");

    private final Study study;
    private final Channels channels;

    private Answerability(Study study) {
        this.study = study;
        channels = study.inputs().channels();
    }

    static void check(Document document, Study study) {
        Questions questions = study.questions();
        if (questions.isEmpty()) {
            return;
        }
        Answerability judge = new Answerability(study);
        for (FindQuestion question : questions.find()) {
            refuse(document, Questions.FIND, question.name(), judge.ofAny().or(() -> judge.of(question)));
        }
        for (TailQuestion question : questions.tails()) {
            refuse(document, Questions.TAILS, question.name(), judge.ofAny().or(judge::ofTails));
        }
    }

    private static void refuse(Document document, String key, String name, Optional<String> cause) {
        if (cause.isPresent()) {
            throw Objects.requireNonNull(document.fieldsOf(key).get(name))
                    .under(key)
                    .error(cause.get());
        }
    }

    private Optional<String> ofAny() {
        return Stream.concat(
                        study.schemeList().designs().keySet().stream()
                                .map(name -> "the scheme " + name + " is stored designs, which exist only for the"
                                        + " study's own points and realizations"),
                        study.points().get(0).own().keySet().stream()
                                .filter(COLUMNS::contains)
                                .map(name -> "the answer has a column '" + name + "'; rename that own parameter"))
                .findFirst();
    }

    private Optional<String> of(FindQuestion question) {
        Parameter<?> parameter = question.parameter();
        if (!channels.files().isEmpty()) {
            return Optional.of("a search needs the same channels at every value, so name one channel file");
        }
        if (channels.file() != null && isOfTheChannels(parameter)) {
            return Optional.of(parameter.name() + " cannot be searched, since the channel file fixes it");
        }
        long scan =
                (CrossingSearch.SCAN_PARTS + 1) * FindQuestion.Supply.of(study).first();
        if (scan > question.maxEvaluations()) {
            return Optional.of("a channel file that may be ordered is used whole, so max_evaluations must be at least "
                    + scan + ". If its order is random, say so with 'channel_order: random'");
        }
        List<Point> ends = question.distinctCourses(study.sweeps()).stream()
                .flatMap(course -> Stream.of(question.from(), question.to()).map(course.at()::apply))
                .toList();
        if (ends.stream().allMatch(point -> whyIdle(point, parameter).isPresent())) {
            return whyIdle(ends.get(0), parameter).map(reason -> parameter.name() + " " + reason);
        }
        return study.inputs().schemes().values().stream()
                .flatMap(scheme -> ends.stream().flatMap(point -> scheme.refusal(point).stream()))
                .findFirst();
    }

    private boolean isOfTheChannels(Parameter<?> parameter) {
        Stream<Parameter<Integer>> sizes = Stream.concat(
                Stream.of(Extent.values())
                        .flatMap(extent -> extent.size(study.points().get(0)).stream()),
                Stream.of(Network.USERS, Network.TAG_ELEMENTS));
        return Propagation.includes(parameter) || sizes.anyMatch(parameter::equals);
    }

    private Optional<String> whyIdle(Point point, Parameter<?> parameter) {
        return Relevance.whyUnused(point, parameter).or(() -> SchemeSettings.whyUnread(parameter, study.schemes()));
    }

    private Optional<String> ofTails() {
        if (channels.fileOf(study.points().get(0)) != null) {
            return Optional.of("a channel file has no tail beyond its own realizations, which the summary covers");
        }
        return study.points().stream()
                .map(point -> FadingChannels.of(point, study.seed()).normals())
                .filter(normals -> normals > MOST_NORMALS)
                .findFirst()
                .map(normals -> "a realization has " + Words.integer(normals) + " random numbers, but a tail can move"
                        + " only " + Words.integer(MOST_NORMALS) + "; use smaller arrays");
    }
}
