package io.symbio.job.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.symbio.internal.parameter.Parameter;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** A Python process that has loaded one function. One thread uses it at a time. */
final class PythonWorker {
    private static final String CODE = "symbio/_worker.py";

    /** Takes the package {@code symbio} from the jar, and nothing from the working directory. */
    private static final String BOOT =
            "import sys; sys.version_info >= (3, 11) or sys.exit('Symbio needs Python 3.11 or newer');"
                    + " rest = [entry for entry in sys.path if entry]; sys.path[:] = [sys.argv.pop(), *rest];"
                    + " from symbio._worker import main; sys.path[:] = rest; main()";

    /** A large library can take this long to import from a network disk, however quick the function. */
    private static final double LEAST_LOADING_SECONDS = 120;

    /** How long a worker that is done may take to close its files and exit. */
    private static final long EXIT_MILLIS = 2000;

    /** One request and its reply. */
    interface Conversation {
        Message over(Pipe pipe) throws IOException;
    }

    private final UUID function;
    private final Process process;
    private final Pipe pipe;
    private final Thread printer = new Thread(this::forwardOutput, "symbio-python-output");
    private Message description = new Message(Map.of());
    private volatile String lastLine = "";
    private volatile boolean timedOut;

    private PythonWorker(UUID function, Process process) {
        this.function = function;
        this.process = process;
        pipe = new Pipe(process.getInputStream(), process.getOutputStream());
    }

    static PythonWorker start(UUID function, WorkerCommand command, double limitSeconds) throws WorkerFailure {
        if (!command.isModule() && !new File(command.file()).isFile()) {
            throw new WorkerFailure(command.file() + ": no such file", false);
        }
        PythonWorker worker = new PythonWorker(function, launch(command.interpreter()));
        worker.printer.setDaemon(true);
        worker.printer.start();
        worker.load(command, Math.max(limitSeconds, LEAST_LOADING_SECONDS));
        return worker;
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Returns the {@linkplain PythonFunction#id id} of its function. */
    UUID function() {
        return function;
    }

    /** Returns what it said of the function as it loaded it. */
    Message description() {
        return description;
    }

    Message call(double limitSeconds, Conversation conversation) throws WorkerFailure {
        Future<?> alarm = Alarms.after(limitSeconds, () -> {
            timedOut = true;
            kill();
        });
        try {
            Message reply = conversation.over(pipe);
            if (!alarm.cancel(false) || timedOut) {
                throw new IOException("killed as it answered");
            }
            return reply;
        } catch (IOException e) {
            alarm.cancel(false);
            awaitExit();
            throw new WorkerFailure(
                    timedOut ? "Python gave no answer within " + Parameter.format(limitSeconds) + " s" : exit(),
                    timedOut);
        } finally {
            alarm.cancel(false);
        }
    }

    /** Asks the worker to exit, and waits until it has. */
    void close() {
        askToExit();
        awaitExit();
    }

    void askToExit() {
        try {
            pipe.send(Map.of());
        } catch (IOException alreadyGone) {
            kill();
        }
    }

    private static Process launch(String interpreter) throws WorkerFailure {
        ProcessBuilder builder = new ProcessBuilder(interpreter, "-B", "-u", "-c", BOOT, packageHome());
        Caller.current().ifPresent(caller -> {
            builder.environment().clear();
            builder.environment().putAll(caller.environment());
        });
        // As in PySpark: a task has one core, and a set's order must not differ from worker to worker.
        builder.environment().putIfAbsent("OMP_NUM_THREADS", "1");
        builder.environment().putIfAbsent("PYTHONHASHSEED", "0");
        builder.environment().put("PYTHONIOENCODING", "utf-8");
        try {
            return builder.start();
        } catch (IOException e) {
            throw new WorkerFailure(
                    "'" + interpreter + "' cannot be started; set PYSPARK_PYTHON to a Python that has NumPy", false);
        }
    }

    /** Returns the jar or folder that holds the package {@code symbio}. Python imports from a jar as from any zip. */
    private static String packageHome() {
        URL code = Objects.requireNonNull(PythonWorker.class.getResource("/" + CODE), "the jar lacks " + CODE);
        String home = code.toString().replaceFirst("^jar:", "").replaceFirst("!?/" + CODE + "$", "");
        return URI.create(home).getPath();
    }

    private void load(WorkerCommand command, double limitSeconds) throws WorkerFailure {
        try {
            description = call(limitSeconds, any -> {
                pipe.awaitGreeting();
                return pipe.call(Map.of(
                        "call",
                        "load",
                        "file",
                        command.file(),
                        "function",
                        command.function(),
                        "path",
                        command.path()));
            });
        } catch (WorkerFailure e) {
            throw new WorkerFailure(
                    command.interpreter() + " could not load " + command.file() + ": " + e.getMessage()
                            + (lastLine.isEmpty() ? "" : ", after printing: " + lastLine),
                    e.timedOut());
        }
        if (description.has("error")) {
            close();
            String traceback = description.has("traceback") ? "\n" + description.text("traceback") : "";
            throw new WorkerFailure(description.text("error") + traceback, false);
        }
    }

    private void forwardOutput() {
        try (BufferedReader output = process.errorReader(UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                // On a terminal, a line takes the place of the progress bar, which is then drawn again under it.
                System.err.println((System.getProperty("symbio.columns") == null ? "" : "\r\u001B[K") + line);
                lastLine = line.isBlank() ? lastLine : line;
            }
        } catch (IOException e) {
            lastLine = e.toString();
        }
    }

    void awaitExit() {
        try {
            if (!process.waitFor(EXIT_MILLIS, TimeUnit.MILLISECONDS)) {
                kill();
                process.waitFor(EXIT_MILLIS, TimeUnit.MILLISECONDS);
            }
            printer.join(EXIT_MILLIS);
        } catch (InterruptedException e) {
            kill();
            Thread.currentThread().interrupt();
        }
    }

    /** The interpreter may be a script that started the real one, and the function may have started more. */
    private void kill() {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    /** Java reports a signal as a shell does, by 128 more than its number. */
    private String exit() {
        if (process.isAlive()) {
            return "Python stopped answering";
        }
        int status = process.exitValue();
        return switch (status - 128) {
            case 6 -> "Python aborted";
            case 9 -> "Python was killed, perhaps for lack of memory";
            case 11 -> "Python crashed with a segmentation fault";
            default -> "Python exited with status " + status;
        };
    }
}
