package io.symbio.job.answer;

import io.symbio.internal.parameter.Point;
import io.symbio.job.metric.Observable;
import io.symbio.job.report.chart.Decimals;
import io.symbio.job.text.Words;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** One question, for one scheme at one point. It goes from one list of steps to the next, until it wants none. */
abstract class Inquiry {
    /**
     * What is asked about.
     *
     * @param results of the steps for this scheme and metric, from the {@link StepStore}
     */
    record Subject(String name, Point point, String scheme, Observable metric, Map<String, byte[]> results) {}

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

    /** Goes on as far as the stored results reach, and returns the steps that are missing. */
    final List<SearchStep> advance() {
        while (noValue.isEmpty()) {
            List<SearchStep> wanted = wanted();
            List<SearchStep> missing = wanted.stream()
                    .filter(step -> !subject.results.containsKey(step.key()))
                    .toList();
            waiting = !missing.isEmpty();
            if (waiting || wanted.isEmpty()) {
                return missing;
            }
            try {
                add(wanted.stream().map(this::open).toList());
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

    private DataInput open(SearchStep step) {
        DataInput in =
                new DataInputStream(new ByteArrayInputStream(Objects.requireNonNull(subject.results.get(step.key()))));
        try {
            failures += in.readLong();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return in;
    }
}
