package io.symbio.job.python;

import io.symbio.job.error.BadInputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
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
    private volatile boolean staysInCaller;

    /** Whether the copy has been seen to succeed as the function does (true), and to fail as it does (false). */
    private final Set<Boolean> agreed = new HashSet<>();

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

    /**
     * Returns whether a reply of the copy stands. Its first success and its first failure are each checked on a
     * realization. So the copy always goes first, and a crash or a hang costs only a worker.
     */
    synchronized boolean accepts(Message reply, Supplier<Map<String, ?>> firstAlone, Copy copy) throws WorkerFailure {
        if (staysInCaller || agreed.contains(!reply.has("error"))) {
            return !staysInCaller;
        }
        Map<String, Object> request = new HashMap<>(firstAlone.get());
        request.remove("traced");
        Message copied = copy.call(request);
        Message own = call(request);
        boolean agrees = (copied.has("error") && own.has("error")) || own.isCloseTo(copied, ROUNDING);
        // A function that does not repeat itself cannot be compared. A cluster has only the copy, so that must do.
        if (agrees || !(caller.isLocal() || own.isCloseTo(call(request), ROUNDING))) {
            agreed.add(!copied.has("error"));
            return true;
        }
        keepInCaller(
                copied.has("error")
                        ? "it fails in a worker: " + copied.text("error")
                        : "it gives another result in a worker");
        return false;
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
