package io.symbio.job.python;

import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A Python function within one task: its worker, which is replaced when it dies, or else the caller's process. */
final class OpenFunction implements AutoCloseable {
    private final PythonFunction function;
    private final @Nullable GivenFunction given;
    private @Nullable PythonWorker worker;

    /** What went wrong that is no fault of a realization. */
    private @Nullable RuntimeException fault;

    OpenFunction(PythonFunction function) {
        this.function = function;
        given = Caller.given(function.onDriver().file()).orElse(null);
        startWorker(); // so that the function's time does not include Python's start
    }

    /**
     * Calls the function.
     *
     * @param firstAlone the request for the batch's first realization
     */
    Message call(Map<String, ?> request, Supplier<Map<String, ?>> firstAlone) throws WorkerFailure {
        if (fault != null) {
            throw fault;
        }
        try {
            startWorker();
            if (given != null && given.staysInCaller()) {
                return given.call(request);
            }
            Message reply = callWorker(request);
            return given == null || given.accepts(reply, firstAlone, this::callWorker) ? reply : given.call(request);
        } catch (RunFailedException | BadInputException e) {
            fault = e;
            throw e;
        }
    }

    /** A trial takes any exception for a failed row. So a fault is thrown again here, and the task's rows are dropped. */
    @Override
    public void close() {
        if (worker != null) {
            IdleWorkers.add(worker);
            worker = null;
        }
        if (fault != null) {
            throw fault;
        }
    }

    private void startWorker() {
        if (worker != null || (given != null && given.staysInCaller())) {
            return;
        }
        try {
            worker = function.worker();
        } catch (WorkerFailure e) {
            if (given == null) {
                throw new RunFailedException(
                        "a task could not load " + function.place() + ", which the driver could: " + e.getMessage()
                                + "\nOn a cluster, send its files with spark-submit's --py-files and --files.");
            }
            given.keepInCaller("a worker cannot load it: "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
    }

    private Message callWorker(Map<String, ?> request) throws WorkerFailure {
        PythonWorker ready = Objects.requireNonNull(worker);
        Map<String, Object> limited = new HashMap<>(request);
        limited.put("limit", function.limitSeconds());
        worker = null; // until it has answered
        Message reply = ready.call(function.limitSeconds(), pipe -> pipe.call(limited));
        worker = ready;
        return reply;
    }
}
