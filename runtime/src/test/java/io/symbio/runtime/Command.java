package io.symbio.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A started process, whose output goes to files. */
record Command(Process process, Path outFile, Path errFile) implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 240;

    /** Starts a process that has exactly the given environment. */
    static Command start(Path directory, Map<String, String> environment, Object... words) throws IOException {
        Path out = Files.createTempFile(directory, "out", ".txt");
        Path err = Files.createTempFile(directory, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(words).map(Object::toString).toList())
                .directory(directory.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        return new Command(builder.start(), out, err);
    }

    /** Waits for the end. */
    int status() throws InterruptedException {
        if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
            close();
            throw new AssertionError("still running after " + PATIENCE_SECONDS + " s");
        }
        return process.exitValue();
    }

    Command succeeded() throws InterruptedException, IOException {
        int status = status();
        assertThat(status).as(err()).isZero();
        return this;
    }

    void awaitMessage(String text) throws InterruptedException, IOException {
        for (int tenths = 0; tenths < 10 * PATIENCE_SECONDS && !err().contains(text); tenths++) {
            if (process.waitFor(100, TimeUnit.MILLISECONDS)) {
                break;
            }
        }
        assertThat(err()).contains(text);
    }

    String out() throws IOException {
        return Files.readString(outFile);
    }

    String err() throws IOException {
        return new String(Files.readAllBytes(errFile), UTF_8);
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }
}
