package io.symbio.job.answer;

import io.symbio.internal.parameter.Point;
import io.symbio.job.answer.StepTask.StepOrder;
import io.symbio.job.metric.Observable;
import io.symbio.job.report.chart.Decimals;
import io.symbio.job.text.Words;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One question, for one scheme at one point. It goes from one list of steps to the next, until it wants none. */
abstract class Inquiry {
    record Subject(String name, Point point, String scheme, Observable metric) {}

    final Subject subject;
    private String noValue = "";
    private boolean waiting = true;
    private long failures;

    Inquiry(Subject subject) {
        this.subject = subject;
    }

    /** Returns the steps to take next; none at the end. */
    abstract List<SearchStep> wanted();

    /** Takes the result of each of {@link #wanted}, in order. */
    abstract void add(List<DataInput> results) throws IOException;

    /** Returns the rows that the results so far give. */
    abstract List<Answer> rows();

    /** Returns a few steps that between them reach wherever the search may go. */
    abstract List<SearchStep> witnesses();

    final StepOrder order(SearchStep step) {
        return new StepOrder(subject.scheme, subject.metric, step);
    }

    /** Goes on as far as the stored results reach, and returns the steps that are missing. */
    final List<StepOrder> advance(StepStore stored) {
        while (noValue.isEmpty()) {
            List<StepOrder> wanted = wanted().stream().map(this::order).toList();
            List<StepOrder> missing =
                    wanted.stream().filter(order -> stored.get(order).isEmpty()).toList();
            waiting = !missing.isEmpty();
            if (waiting || wanted.isEmpty()) {
                return missing;
            }
            try {
                List<DataInput> results = new ArrayList<>();
                for (StepOrder order : wanted) {
                    DataInput in = new DataInputStream(
                            new ByteArrayInputStream(stored.get(order).orElseThrow()));
                    failures += in.readLong();
                    results.add(in);
                }
                add(results);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return List.of();
    }

    /** Ends it without an answer. The cause is not stored, so the next run tries again. */
    final void fail(String cause) {
        noValue = cause;
        waiting = false;
    }

    final boolean isWaiting() {
        return waiting;
    }

    final List<Answer> answers() {
        return rows().stream().map(this::qualify).toList();
    }

    static String inWords(double number) {
        return Double.isFinite(number) ? Decimals.significant(number, 4) : Double.toString(number);
    }

    static String label(Enum<?> status) {
        return status.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private Answer qualify(Answer row) {
        if (!noValue.isEmpty()) {
            return row.withoutValue().because("failed", noValue);
        }
        if (waiting) {
            return row.because("time-limit", "the time limit came first; run the study again to go on");
        }
        if (failures > 0) {
            String note = Words.count(failures, "design") + " failed, and counted as in the summary";
            return row.because(row.status(), row.message().isEmpty() ? note : row.message() + "; " + note);
        }
        return row;
    }
}
