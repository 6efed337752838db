package io.symbio.internal.trial;

import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.internal.problem.Certificate;
import io.symbio.internal.problem.Progress;
import io.symbio.internal.symbol.BitErrors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one scheme did on one realization: one row of results.
 *
 * @param message why the status is not {@code OK}; otherwise the scheme's note, which is mostly empty
 * @param design null unless the status is {@code OK}
 * @param metrics on the true channel; null unless the status is {@code OK}
 * @param certificate only for a scheme that certifies
 * @param bitErrors only with a symbol-level simulation
 * @param convergence only for a scheme that traces, and only when asked for; thinned, with its last iteration
 * @param maxMinDesign whether the scheme found the targets out of reach, and only helped the worst tag
 * @param own the user's metrics, by name: NaN where one failed, and none unless the status is {@code OK}
 * @param seconds the scheme's time for its batch, divided among the batch's realizations. It differs from run to run.
 */
public record Outcome(
        String scheme,
        Status status,
        String message,
        @Nullable Design design,
        @Nullable Metrics metrics,
        @Nullable Certificate certificate,
        @Nullable BitErrors bitErrors,
        List<Progress> convergence,
        boolean maxMinDesign,
        Map<String, Double> own,
        double seconds) {

    private static final int LONGEST_MESSAGE = 500;

    /** Makes an outcome that has none of the user's metrics yet. */
    public Outcome(
            String scheme,
            Status status,
            String message,
            @Nullable Design design,
            @Nullable Metrics metrics,
            @Nullable Certificate certificate,
            @Nullable BitErrors bitErrors,
            List<Progress> convergence,
            boolean maxMinDesign,
            double seconds) {
        this(
                scheme,
                status,
                message,
                design,
                metrics,
                certificate,
                bitErrors,
                convergence,
                maxMinDesign,
                Map.of(),
                seconds);
    }

    /** The values of the {@code status} column. */
    public enum Status {
        OK,
        /** The design spends more than the power budget. */
        OVER_BUDGET,
        /** The design is missing, has the wrong shape or is not finite. */
        INVALID_DESIGN,
        /** The scheme threw. */
        ERROR;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    static Outcome failed(String scheme, Status status, String message) {
        return new Outcome(scheme, status, brief(message), null, null, null, null, List.of(), false, 0);
    }

    Outcome taking(double time) {
        return with(message, own, time);
    }

    /** @param note joins the message, unless it is empty */
    Outcome withOwn(String metric, double value, String note) {
        Map<String, Double> more = new LinkedHashMap<>(own);
        more.put(metric, value);
        String text = message.isEmpty() || note.isEmpty() ? message + note : message + "; " + note;
        return with(text, more, seconds);
    }

    private Outcome with(String text, Map<String, Double> values, double time) {
        return new Outcome(
                scheme, status, text, design, metrics, certificate, bitErrors, convergence, maxMinDesign, values, time);
    }

    static String brief(String text) {
        return text.length() > LONGEST_MESSAGE ? text.substring(0, LONGEST_MESSAGE) + "…" : text;
    }
}
