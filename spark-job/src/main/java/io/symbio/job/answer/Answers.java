package io.symbio.job.answer;

import io.symbio.internal.parameter.Point;
import io.symbio.job.answer.StepTask.StepOrder;
import io.symbio.job.answer.StepTask.StepResult;
import io.symbio.job.metric.Observable;
import io.symbio.job.metric.OwnColumn;
import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.store.Folder;
import io.symbio.job.store.Identity;
import io.symbio.job.study.FindQuestion;
import io.symbio.job.study.Study;
import io.symbio.job.study.TailQuestion;
import io.symbio.job.summary.Workers;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Answers a study's questions in rounds. Each round takes every step that some inquiry is waiting for. */
public final class Answers {
    /**
     * What the run around the questions provides.
     *
     * @param ownMetrics the study's, as its rows have shown them to be
     * @param stage shows what is going on
     */
    public record Host(
            Workers workers,
            Identity identity,
            List<OwnColumn> ownMetrics,
            BooleanSupplier isOutOfTime,
            Consumer<String> stage,
            Consumer<String> note) {}

    private final Study study;
    private final Host host;
    private final StepStore stored;
    private final StepRunner runner;

    private Answers(Study study, Folder folder, Host host) {
        this.study = study;
        this.host = host;
        stored = new StepStore(folder, host.note);
        runner = new StepRunner(study.inputs(), host);
    }

    /**
     * Computes what the folder lacks, and writes the tables. It removes a table that the study no longer asks for.
     *
     * @return false if the time limit left a question open
     */
    public static boolean write(Study study, Folder folder, Host host) {
        List<Inquiry> found = List.of();
        List<Inquiry> tails = List.of();
        if (!study.questions().isEmpty()) {
            Answers answers = new Answers(study, folder, host);
            found = answers.findInquiries();
            tails = answers.tailInquiries();
            answers.pursue(Stream.concat(found.stream(), tails.stream()).toList());
        }
        AnswerTable.FOUND.write(folder, study, found);
        AnswerTable.TAILS.write(folder, study, tails);
        return Stream.concat(found.stream(), tails.stream()).noneMatch(Inquiry::isWaiting);
    }

    private List<Inquiry> findInquiries() {
        List<Inquiry> inquiries = new ArrayList<>();
        FindQuestion.Supply supply = FindQuestion.Supply.of(study);
        for (FindQuestion question : study.questions().find()) {
            for (FindQuestion.Course course : question.distinctCourses(study.sweeps())) {
                for (String scheme : study.schemes()) {
                    Inquiry.Subject subject = subject(question.name(), course.point(), scheme, question.metric());
                    inquiries.add(new FindInquiry(subject, question, course, supply));
                }
            }
        }
        return inquiries;
    }

    private List<Inquiry> tailInquiries() {
        List<Inquiry> inquiries = new ArrayList<>();
        for (TailQuestion question : study.questions().tails()) {
            for (Point point : study.points()) {
                for (String scheme : study.schemes()) {
                    Inquiry.Subject subject = subject(question.name(), point, scheme, question.metric());
                    inquiries.add(new TailInquiry(subject, question, study.seed()));
                }
            }
        }
        return inquiries;
    }

    private Inquiry.Subject subject(String name, Point point, String scheme, String column) {
        Observable metric = Stream.concat(host.ownMetrics.stream(), Observable.all().stream())
                .filter(one -> one.column().equals(column))
                .findFirst()
                .orElseThrow();
        stored.open(scheme, column, host.identity.stampOf(scheme, column));
        return new Inquiry.Subject(name, point, scheme, metric);
    }

    private void pursue(List<Inquiry> inquiries) {
        try {
            boolean more = spotCheck(inquiries);
            while (more) {
                more = round(inquiries);
            }
        } finally {
            stored.save();
        }
    }

    /**
     * Takes a few steps of the user's own code again, and drops its stored work if they come out differently. The rows'
     * probe sees only the study's points and ordinary realizations, and would miss a helper that changed elsewhere.
     *
     * @return false if the time limit cut it short, so that the stored work cannot be used
     */
    private boolean spotCheck(List<Inquiry> inquiries) {
        Set<String> own = study.inputs().hashes().keySet();
        List<StepOrder> witnesses = distinct(inquiries.stream()
                .filter(one -> own.contains(one.subject.scheme())
                        || own.contains(TrialInputs.CHANNELS)
                        || own.contains(TrialInputs.metric(one.subject.metric().column())))
                .flatMap(one -> one.witnesses().stream().map(one::order)));
        Map<StepOrder, StepResult> fresh = new HashMap<>();
        String stage = "Checking the questions' code";
        if (!runner.take(witnesses, stage, fresh::put)) {
            return false;
        }
        List<StepOrder> differing = witnesses.stream()
                .filter(order -> stored.get(order)
                        .filter(old -> !Objects.requireNonNull(fresh.get(order)).is(old))
                        .isPresent())
                .toList();
        // Code that does not repeat itself always differs, and resumes on its source alone, as its rows do.
        boolean whole = runner.take(differing, stage, (order, again) -> {
            if (Objects.requireNonNull(fresh.get(order)).is(again.bytes()) && stored.drop(order)) {
                host.note.accept("The " + order.metric().column() + " of " + order.scheme()
                        + " has changed, so its questions start again.");
            }
        });
        if (whole) {
            fresh.forEach(stored::add);
        }
        return whole;
    }

    /** Returns whether there was anything to do, and time for it. */
    private boolean round(List<Inquiry> inquiries) {
        Map<Inquiry, List<StepOrder>> waiting = new LinkedHashMap<>();
        inquiries.forEach(inquiry -> waiting.put(inquiry, inquiry.advance(stored)));
        waiting.values().removeIf(List::isEmpty);
        if (waiting.isEmpty() || host.isOutOfTime.getAsBoolean()) {
            return false;
        }
        String stage = "Answering questions: " + Words.integer(inquiries.size() - waiting.size()) + " of "
                + Words.integer(inquiries.size()) + " done";
        Map<String, String> causes = new HashMap<>();
        runner.take(distinct(waiting.values().stream().flatMap(List::stream)), stage, (order, result) -> {
            causes.put(order.name(), result.noValue());
            stored.add(order, result);
            stored.saveIfDue();
        });
        waiting.forEach((inquiry, orders) -> orders.stream()
                .map(order -> causes.getOrDefault(order.name(), ""))
                .filter(cause -> !cause.isEmpty())
                .findFirst()
                .ifPresent(inquiry::fail));
        return true;
    }

    /** Inquiries that want the same step share it. */
    private static List<StepOrder> distinct(Stream<StepOrder> orders) {
        Set<String> names = new HashSet<>();
        return orders.filter(order -> names.add(order.name())).toList();
    }
}
