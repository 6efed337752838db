package io.symbio.job.answer;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.trial.Trial;
import io.symbio.job.answer.StepTask.StepOrder;
import io.symbio.job.answer.StepTask.StepResult;
import io.symbio.job.metric.Observable;
import io.symbio.job.metric.OwnColumn;
import io.symbio.job.store.Folder;
import io.symbio.job.store.Identity;
import io.symbio.job.study.FindQuestion;
import io.symbio.job.study.Study;
import io.symbio.job.study.TailQuestion;
import io.symbio.job.summary.Workers;
import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Answers a study's questions in rounds. Each round takes every step that some inquiry is waiting for. */
public final class Answers {
    /** The estimated length of a task, which is what a kill may lose of it. */
    private static final double TASK_SECONDS = 2;

    /** Enough tasks to even out their lengths. The time limit is looked at after each job of so many a core. */
    private static final int TASKS_A_CORE = 8;

    private static final double SHORTEST_PAUSE_NANOS = 5e9;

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

    /** A step, and where its result goes. Inquiries that want the same step share it. */
    private record Wish(StepOrder order, Map<String, byte[]> results, double seconds) {}

    private final Study study;
    private final Host host;
    private final StepStore stored;
    private final long start = System.nanoTime();
    private double nextStage;
    private long computed;

    private Answers(Study study, Folder folder, Host host) {
        this.study = study;
        this.host = host;
        stored = new StepStore(folder, host.note);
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
        return new Inquiry.Subject(
                name, point, scheme, metric, stored.open(scheme, column, host.identity.stampOf(scheme, column)));
    }

    private void pursue(List<Inquiry> inquiries) {
        try {
            while (round(inquiries)) {
                stored.saveIfDue();
            }
        } finally {
            stored.save();
        }
        host.note.accept("The questions took " + Words.count(computed, "new step") + ".");
    }

    /** Returns whether there was anything to do, and time for it. */
    private boolean round(List<Inquiry> inquiries) {
        Map<Inquiry, List<SearchStep>> waiting = new LinkedHashMap<>();
        Map<List<String>, Wish> wishes = new LinkedHashMap<>();
        for (Inquiry inquiry : inquiries) {
            List<SearchStep> steps = inquiry.advance();
            if (!steps.isEmpty()) {
                waiting.put(inquiry, steps);
            }
            steps.forEach(step -> wishes.putIfAbsent(name(order(inquiry, step)), wish(inquiry, step)));
        }
        if (wishes.isEmpty() || host.isOutOfTime.getAsBoolean()) {
            return false;
        }
        String stage = "Answering questions: " + Words.integer(inquiries.size() - waiting.size()) + " of "
                + Words.integer(inquiries.size()) + " done";
        Map<List<String>, String> causes = take(List.copyOf(wishes.values()), stage);
        waiting.forEach((inquiry, steps) -> steps.stream()
                .map(step -> causes.getOrDefault(name(order(inquiry, step)), ""))
                .filter(cause -> !cause.isEmpty())
                .findFirst()
                .ifPresent(inquiry::fail));
        return true;
    }

    /** Stores the steps' results, and returns the cause of each that has none. */
    private Map<List<String>, String> take(List<Wish> wishes, String stage) {
        int perJob = TASKS_A_CORE * host.workers().parallelism();
        double seconds = wishes.stream().mapToDouble(Wish::seconds).sum();
        int count = (int) Math.min(wishes.size(), Math.max(perJob / 4.0, seconds / TASK_SECONDS));
        Map<List<String>, String> causes = new HashMap<>();
        for (int first = 0; first < count && !host.isOutOfTime.getAsBoolean(); first += perJob) {
            show(stage);
            List<List<Wish>> shares = IntStream.range(first, Math.min(count, first + perJob))
                    .mapToObj(task -> IntStream.iterate(task, i -> i < wishes.size(), i -> i + count)
                            .mapToObj(wishes::get)
                            .toList())
                    .toList();
            List<StepTask> tasks = shares.stream()
                    .map(share -> new StepTask(
                            study.inputs(), share.stream().map(Wish::order).toList()))
                    .toList();
            host.workers().run(tasks, (results, index) -> store(shares.get(index), results, causes));
        }
        return causes;
    }

    private void store(List<Wish> wishes, List<StepResult> results, Map<List<String>, String> causes) {
        for (int i = 0; i < wishes.size(); i++) {
            Wish wish = wishes.get(i);
            if (results.get(i).noValue().isEmpty()) {
                stored.put(wish.results, wish.order.step().key(), results.get(i).bytes());
                computed++;
            } else {
                causes.put(name(wish.order), results.get(i).noValue());
            }
        }
        stored.saveIfDue();
    }

    /** Lines come ever more rarely, since they may go to a log. */
    private void show(String stage) {
        double elapsed = (double) (System.nanoTime() - start);
        if (elapsed >= nextStage) {
            host.stage.accept(stage);
            nextStage = elapsed + Math.max(SHORTEST_PAUSE_NANOS, elapsed / 4);
        }
    }

    private static StepOrder order(Inquiry inquiry, SearchStep step) {
        return new StepOrder(inquiry.subject.scheme(), inquiry.subject.metric(), step);
    }

    private static Wish wish(Inquiry inquiry, SearchStep step) {
        double seconds = (double) step.evaluations() * Trial.cost(step.point(), List.of(inquiry.subject.scheme()));
        return new Wish(order(inquiry, step), inquiry.subject.results(), seconds);
    }

    private static List<String> name(StepOrder order) {
        return List.of(order.scheme(), order.metric().column(), order.step().key());
    }
}
