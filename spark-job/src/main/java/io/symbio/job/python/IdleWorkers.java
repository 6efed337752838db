package io.symbio.job.python;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Future;

/** This JVM's workers between two tasks. Keeping them spares each task the start of Python and the function's imports. */
final class IdleWorkers {
    /** Longer than the usual pause between a run's tasks. It frees the workers of an executor that outlives the run. */
    private static final double IDLE_SECONDS = 15;

    /** Each worker, with the alarm that will close it. */
    private static final Map<PythonWorker, Future<?>> IDLE = new HashMap<>();

    static {
        // A busy worker is left to its guard. Killed from here, it would look to its task like a function that crashed.
        Runtime.getRuntime().addShutdownHook(new Thread(IdleWorkers::closeAll, "symbio-python-shutdown"));
    }

    private IdleWorkers() {}

    static synchronized void add(PythonWorker worker) {
        IDLE.put(worker, Alarms.after(IDLE_SECONDS, () -> close(worker)));
    }

    static synchronized Optional<PythonWorker> take(UUID function) {
        Optional<PythonWorker> found = IDLE.keySet().stream()
                .filter(PythonWorker::isAlive)
                .filter(worker -> worker.function().equals(function))
                .findAny();
        found.ifPresent(IdleWorkers::remove);
        return found;
    }

    /** For the end of a command, whose workers serve no other. */
    static void closeAllSoon() {
        List<PythonWorker> workers = all();
        var unused = Alarms.after(0, () -> workers.forEach(IdleWorkers::close));
    }

    private static void closeAll() {
        List<PythonWorker> workers = all().stream().filter(IdleWorkers::remove).toList();
        workers.forEach(PythonWorker::askToExit);
        workers.forEach(PythonWorker::awaitExit);
    }

    private static synchronized List<PythonWorker> all() {
        return List.copyOf(IDLE.keySet());
    }

    private static void close(PythonWorker worker) {
        if (remove(worker)) {
            worker.close();
        }
    }

    private static synchronized boolean remove(PythonWorker worker) {
        Future<?> alarm = IDLE.remove(worker);
        if (alarm != null) {
            alarm.cancel(false);
        }
        return alarm != null;
    }
}
