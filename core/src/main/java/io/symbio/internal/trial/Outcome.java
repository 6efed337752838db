package io.symbio.internal.trial;

import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.internal.scheme.Progress;
import io.symbio.internal.symbol.BitErrors;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What one scheme did on one realization: one row of results.
 *
 * @param message why the status is not {@code OK}; otherwise empty
 * @param design null unless the status is {@code OK}
 * @param metrics on the true channel; null unless the status is {@code OK}
 * @param certificate only for {@code exact}
 * @param bitErrors only with a symbol-level simulation
 * @param convergence only for {@code bspd}, and only when asked for; entry 0 is the start
 */
public record Outcome(
        String scheme,
        Status status,
        String message,
        @Nullable Design design,
        @Nullable Metrics metrics,
        @Nullable Certificate certificate,
        @Nullable BitErrors bitErrors,
        List<Progress> convergence) {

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
        return new Outcome(scheme, status, message, null, null, null, null, List.of());
    }
}
