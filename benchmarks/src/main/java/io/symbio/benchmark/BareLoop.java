package io.symbio.benchmark;

import com.sun.management.ThreadMXBean;
import io.symbio.Simulator;
import io.symbio.api.Metrics;
import io.symbio.api.Scheme;
import io.symbio.internal.channel.ChannelSource;
import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Certificate;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import io.symbio.internal.trial.Outcome;
import io.symbio.internal.trial.Trial;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;

/**
 * Symbio's side of {@code bin/benchmark}: realizations of seed 1 on one thread, with no Spark and no storage.
 *
 * <p>Each argument is a job, and prints a line of JSON. {@code dump FILE COUNT [NAME=VALUE]…} writes channels for the peers.
 * {@code time SCHEMES COUNT SECONDS [NAME=VALUE]…} runs the first COUNT realizations again and again for SECONDS, as
 * often again beforehand to warm up, and at least once. {@code score …} also prints the first scheme's results.
 */
public final class BareLoop {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private BareLoop() {}

    public static void main(String[] jobs) throws IOException {
        for (String job : jobs) {
            List<String> words = List.of(job.split("\t", -1));
            if (words.get(0).equals("dump")) {
                dump(Path.of(words.get(1)), Integer.parseInt(words.get(2)), point(words.subList(3, words.size())));
                System.out.println("{}");
            } else {
                System.out.println(measure(words));
            }
        }
    }

    private static String measure(List<String> words) {
        Map<String, Scheme> schemes = new LinkedHashMap<>();
        for (String name : words.get(1).split(",", -1)) {
            schemes.put(name, Simulator.scheme(name));
        }
        Point point = point(words.subList(4, words.size()));
        Trial trial = Trial.of(point, 1, FadingChannels.of(point, 1), schemes);
        int count = Integer.parseInt(words.get(2));
        double seconds = Double.parseDouble(words.get(3));
        Outcome[] outcomes = new Outcome[count];
        if (seconds > 0) {
            time(trial, outcomes, seconds);
        }
        return "{" + time(trial, outcomes, seconds) + (words.get(0).equals("score") ? score(outcomes) : "") + "}";
    }

    private static Point point(List<String> pairs) {
        Map<String, Object> parameters = new HashMap<>();
        for (String pair : pairs) {
            int split = pair.indexOf('=');
            String value = pair.substring(split + 1);
            parameters.put(
                    pair.substring(0, split), Character.isLetter(value.charAt(0)) ? value : Double.valueOf(value));
        }
        return Point.of(parameters);
    }

    /** Keeps the first scheme's outcomes, as many as the array holds. */
    private static String time(Trial trial, Outcome[] outcomes, double seconds) {
        long bytes = THREADS.getCurrentThreadAllocatedBytes();
        long cpu = THREADS.getCurrentThreadCpuTime();
        long start = System.nanoTime();
        long done = 0;
        do {
            trial.run(0, outcomes.length, false, (all, index) -> {
                all.forEach(BareLoop::metrics);
                outcomes[(int) index] = all.get(0);
            });
            done += outcomes.length;
        } while (System.nanoTime() - start < seconds * 1e9);
        return "\"seconds\": " + (System.nanoTime() - start) / 1e9 / done + ", \"cpu\": "
                + (THREADS.getCurrentThreadCpuTime() - cpu) / 1e9 / done + ", \"bytes\": "
                + (THREADS.getCurrentThreadAllocatedBytes() - bytes) / done;
    }

    private static String score(Outcome[] outcomes) {
        List<Metrics> scores = Arrays.stream(outcomes).map(BareLoop::metrics).toList();
        List<Certificate> bounds = Arrays.stream(outcomes)
                .flatMap(outcome -> Stream.ofNullable(outcome.certificate()))
                .toList();
        return entry("sinr", scores, Metrics::primarySinr)
                + entry("rate", scores, Metrics::primaryRate)
                + entry("dbm", scores, Metrics::usedPowerDbm)
                + entry("met", scores, Metrics::targetsMet)
                + entry("sinr_bound", bounds, Certificate::primarySinrBound)
                + entry("dbm_bound", bounds, Certificate::powerBoundDbm);
    }

    private static <T> String entry(String key, List<T> items, Function<T, Object> value) {
        return ", \"" + key + "\": " + items.stream().map(value).toList();
    }

    /** A failure is quick, and must not pass for speed. */
    private static Metrics metrics(Outcome outcome) {
        return Objects.requireNonNull(outcome.metrics(), outcome.message());
    }

    private static void dump(Path file, int count, Point point) throws IOException {
        ChannelSource channels = FadingChannels.of(point, 1);
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (int i = 0; i < count; i++) {
                Map<String, ZMatrixRMaj> arrays = Layout.arrays(channels.channel(i));
                for (NamedArray array : Layout.channelArrays(point)) {
                    ZMatrixRMaj matrix = Objects.requireNonNull(arrays.get(array.name()));
                    for (int at = 0; at < matrix.getDataLength(); at++) {
                        out.writeDouble(matrix.data[at]);
                    }
                }
            }
        }
    }
}
