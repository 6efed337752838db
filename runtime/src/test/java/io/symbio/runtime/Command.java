package io.symbio.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.internal.parameter.Point;
import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import io.symbio.job.store.Results;
import io.symbio.job.store.Table;
import io.symbio.job.study.Limits;
import io.symbio.job.study.Locations;
import io.symbio.job.study.Metric;
import io.symbio.job.study.PointId;
import io.symbio.job.study.StudyReader;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A started process, whose output goes to files. */
record Command(Process process, Path outFile, Path errFile) implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 240;

    /** Starts a process that has exactly the given environment. */
    static Command start(Path directory, Map<String, String> environment, Object... words) throws IOException {
        Path out = Files.createTempFile(directory, "out", ".txt");
        Path err = Files.createTempFile(directory, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(Stream.of(words).map(Object::toString).toList())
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
