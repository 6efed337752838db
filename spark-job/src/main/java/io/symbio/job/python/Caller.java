package io.symbio.job.python;

import io.symbio.job.error.RunFailedException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The Python process that this JVM serves, while one of its commands is carried out. The functions that it gave to
 * {@code symbio.run} can be called there.
 */
public final class Caller {
    /** After this long, an idle JVM collects its garbage, which gives its heap back to the system. */
    private static final double RESTING_SECONDS = 10;

    /** After this long, it ends. The next call starts another. */
    private static final double IDLE_SECONDS = Integer.getInteger("symbio.idleSeconds", 900);

    private static volatile @Nullable Caller current;

    private final Pipe pipe;
    private final Message command;
    private final Map<String, GivenFunction> functions = new HashMap<>();
    private boolean isOver;

    private Caller(Pipe pipe, Message command) {
        this.pipe = pipe;
        this.command = command;
        Message given = command.part("functions");
        given.fields().keySet().forEach(file -> functions.put(file, new GivenFunction(this, file, given.part(file))));
    }

    /**
     * Answers a Python process until it is gone.
     *
     * @param commands carries out a request that has a study, and returns the reply
     */
    public static void serve(InputStream in, OutputStream out, Function<Message, Map<String, ?>> commands) {
        Pipe pipe = new Pipe(in, out);
        try {
            pipe.greet();
            while (true) {
                List<Future<?>> ifIdle = List.of(
                        Alarms.after(RESTING_SECONDS, System::gc), Alarms.after(IDLE_SECONDS, () -> System.exit(0)));
                Message request = pipe.receive();
                ifIdle.forEach(alarm -> alarm.cancel(false));
                pipe.send(
                        request.has("study")
                                ? new Caller(pipe, request).during(commands)
                                : ProblemCalls.answer(request));
            }
        } catch (IOException gone) {
            // There is no one left to tell.
        }
    }

    public static boolean gaveFunctionsToACluster() {
        return current()
                .filter(caller -> !caller.isLocal() && !caller.functions.isEmpty())
                .isPresent();
    }

    static Optional<Caller> current() {
        return Optional.ofNullable(current);
    }

    /** Returns the function that a file stands for, if this JVM's caller gave it. */
    static Optional<GivenFunction> given(String file) {
        return current().map(caller -> caller.functions.get(file));
    }

    /** Returns its variables as they are now, which may have changed since it started this JVM. */
    Map<String, String> environment() {
        return command.map("environment", String.class);
    }

    /** Returns whether the command's tasks run in this JVM, and so can reach the caller. */
    boolean isLocal() {
        return command.isTrue("local");
    }

    synchronized Message call(Map<String, ?> request) {
        try {
            if (isOver) {
                throw new IOException("its command is over");
            }
            return pipe.call(request);
        } catch (IOException e) {
            throw new RunFailedException("the Python process that started the run no longer answers", e);
        }
    }

    private Map<String, ?> during(Function<Message, Map<String, ?>> commands) {
        current = this;
        try {
            return commands.apply(command);
        } finally {
            synchronized (this) { // the task of a run that has failed may still be calling
                isOver = true;
            }
            current = null;
            IdleWorkers.closeAllSoon();
        }
    }
}
