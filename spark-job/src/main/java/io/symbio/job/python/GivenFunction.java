package io.symbio.job.python;

import io.symbio.job.error.BadInputException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A function that the {@link Caller} gave to {@code symbio.run}. Workers get a pickled copy, which serves only once it
 * has given what the function itself gives. Otherwise the function is called where it is.
 */
final class GivenFunction {
    /** The caller's linear algebra may use more threads than a worker's, and so round differently. */
    private static final double ROUNDING = 1e-9;

    /** One call of the workers' copy. */
    interface Copy {
        Message call(Map<String, ?> request) throws WorkerFailure;
    }

    private final Caller caller;
    private final String file;
    private final Message description;
    private volatile boolean isChecked;
    private volatile boolean staysInCaller;

    GivenFunction(Caller caller, String file, Message description) {
        this.caller = caller;
        this.file = file;
        this.description = description;
    }

    /** Returns what a worker says of a function that it has loaded. */
    Message description() {
        if (!description.text("obstacle").isEmpty()) {
            keepInCaller(description.text("obstacle"));
        }
        return description;
    }

    boolean staysInCaller() {
        return staysInCaller;
    }

    Message call(Map<String, ?> request) {
        Map<String, Object> named = new HashMap<>(request);
        named.put("file", file);
        return caller.call(named);
    }

    /** Compares the copy with the function, unless that is done. Where both fail, a later realization must tell. */
    synchronized void check(Supplier<Map<String, ?>> oneRealization, Copy copy) throws WorkerFailure {
        if (isChecked || staysInCaller) {
            return;
        }
        Map<String, Object> request = new HashMap<>(oneRealization.get());
        request.remove("traced");
        // The copy goes first, so that a crash or a hang costs only a worker.
        Message copied = copy.call(request);
        Message own = call(request);
        if (copied.has("error") && own.has("error")) {
            return;
        }
        // A function that does not repeat itself cannot be compared. A cluster has only the copy, so that must do.
        if (!own.isCloseTo(copied, ROUNDING) && (caller.isLocal() || own.isCloseTo(call(request), ROUNDING))) {
            keepInCaller(
                    copied.has("error")
                            ? "it fails in a worker: " + copied.text("error")
                            : "it gives another result in a worker");
        }
        isChecked = true;
    }

    /** @throws BadInputException if the run is not local */
    synchronized void keepInCaller(String cause) {
        if (!caller.isLocal()) {
            throw new BadInputException(description.text("place") + " can run only on a local master, since " + cause
                    + ". For a cluster, put it in a file that sets up all it needs, and name it as mine.py:design.");
        }
        if (!staysInCaller) {
            call(Map.of("call", "keep", "cause", cause));
            staysInCaller = true;
        }
    }
}
