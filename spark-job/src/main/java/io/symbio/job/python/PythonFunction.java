package io.symbio.job.python;

import io.symbio.job.error.RunFailedException;
import io.symbio.job.scheme.Opened;
import io.symbio.job.scheme.Source;
import java.io.File;
import java.io.Serializable;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.conf.Configuration;

/**
 * A user's function in Python, in whatever role, as one command found it.
 *
 * @param id tells its workers from those of an earlier command, which hold what the files held then
 * @param digests of the source that it reaches, by the name of each part
 * @param place its name, file and line
 * @param traces whether its source names {@code Problem.trace}
 * @param limitSeconds how long one call may take
 */
record PythonFunction(
        UUID id,
        PythonSettings settings,
        WorkerCommand onDriver,
        Map<String, String> digests,
        String place,
        boolean traces,
        double limitSeconds)
        implements Serializable {

    /**
     * See {@link PythonSource#of}.
     */
    static PythonFunction of(File file, String function, double limitSeconds) {
        UUID id = UUID.randomUUID();
        PythonSettings settings = PythonSettings.ofDriver();
        WorkerCommand command = settings.onDriver(file, function);
        Message description = Caller.given(command.file())
                .map(GivenFunction::description)
                .orElseGet(() -> load(id, command, limitSeconds));
        return new PythonFunction(
                id,
                description.has("python") ? settings.knowing(command, description.text("python")) : settings,
                command,
                new TreeMap<>(description.map("digests", String.class)),
                description.text("place"),
                description.isTrue("traces"),
                limitSeconds);
    }

    /** Opens a function for one task, as what it stands in for. */
    interface Role<T> extends Serializable {
        Opened<T> open(PythonFunction function, long seed);
    }

    <T> Source<T> as(Role<T> role) {
        return new Source<>() {
            private static final long serialVersionUID = 1;

            @Override
            public Optional<String> hash() {
                return PythonFunction.this.hash();
            }

            @Override
            public Opened<T> open(long seed, Configuration conf) {
                return role.open(PythonFunction.this, seed);
            }
        };
    }

    Optional<String> hash() {
        byte[] hash = DigestUtils.sha256(onDriver.function() + digests);
        return Optional.of(Source.CODE + HexFormat.of().formatHex(hash, 0, 16));
    }

    /** Returns a worker on this machine, which the caller gives back to {@link IdleWorkers}. */
    PythonWorker worker() throws WorkerFailure {
        Optional<PythonWorker> idle = IdleWorkers.take(id);
        if (idle.isPresent()) {
            return idle.get();
        }
        PythonWorker worker = PythonWorker.start(id, settings.here(onDriver), limitSeconds);
        // A module that is the user's own on one machine may be an installed package, with no digest, on another.
        worker.description().map("digests", String.class).forEach((part, digest) -> {
            if (!digest.equals(digests.getOrDefault(part, digest))) {
                worker.close();
                throw new RunFailedException("a task's " + place + " is not the code that the run began with: " + part
                        + " differs. Was it edited during the run?");
            }
        });
        return worker;
    }

    private static Message load(UUID id, WorkerCommand command, double limitSeconds) {
        try {
            PythonWorker worker = PythonWorker.start(id, command, limitSeconds);
            IdleWorkers.add(worker); // a local run's first task takes it
            return worker.description();
        } catch (WorkerFailure e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
