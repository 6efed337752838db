package io.symbio.job.study;

import io.symbio.job.metric.Metric;
import io.symbio.job.metric.Observable;
import io.symbio.job.metric.OwnColumn;
import io.symbio.job.metric.Proofs;
import io.symbio.job.metric.Scope;
import io.symbio.job.metric.ValueKind;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the {@code stopping} key. */
final class StoppingReader {
    private static final List<String> KEYS =
            List.of("metric", Stopping.WIDTH, Stopping.RELATIVE_WIDTH, "max_realizations");
    private static final String EXAMPLE = "{metric: primary_rate, width: 0.05, max_realizations: 100000}";

    private StoppingReader() {}

    static Stopping read(
            KeyValue stopping, List<String> schemes, Set<String> ownMetrics, List<Sweep> sweeps, Set<String> warnings) {
        stopping.mapping("a mapping such as " + EXAMPLE).allowOnly(KEYS);
        Observable metric = metric(part(stopping, "metric"), schemes, ownMetrics, sweeps);
        boolean isRelative = has(stopping, Stopping.RELATIVE_WIDTH);
        if (isRelative == has(stopping, Stopping.WIDTH)) {
            throw stopping.error(
                    isRelative
                            ? "has both 'width' and 'relative_width'; remove one, or set it to null"
                            : "lacks 'width' or 'relative_width'; write it as " + EXAMPLE);
        }
        KeyValue widthField = part(stopping, isRelative ? Stopping.RELATIVE_WIDTH : Stopping.WIDTH);
        if (isRelative && metric.kind() == ValueKind.LEVEL) {
            throw widthField.error(metric.column() + " is in "
                    + metric.declaration().unit() + ", whose zero is arbitrary; give a 'width' in dB");
        }
        if (isRelative && metric.equals(Metric.TARGETS_MET)) {
            warnings.add(
                    stopping.place()
                            .describe(
                                    "stopping",
                                    "a relative_width of targets_met is met at once where the share is near 100%. To resolve the share that is missed, use metric: outage"));
        }
        double width = Double.parseDouble(Numbers.decimal(widthField).toString());
        if (!(width > 0 && Double.isFinite(width))) {
            throw widthField.mustBe("a finite number above 0");
        }
        return new Stopping(metric, width, isRelative, Numbers.count(cap(stopping), 1, Limits.REALIZATIONS));
    }

    static KeyValue cap(KeyValue stopping) {
        return part(stopping, "max_realizations");
    }

    private static boolean has(KeyValue stopping, String key) {
        KeyValue part = stopping.mapping(EXAMPLE).fields().get(key);
        return part != null && !part.isNull();
    }

    private static KeyValue part(KeyValue stopping, String key) {
        KeyValue part = stopping.mapping(EXAMPLE).fields().get(key);
        if (part == null) {
            throw stopping.error("lacks '" + key + "'; write it as " + EXAMPLE);
        }
        return part.under("stopping");
    }

    /** Reads a metric's name. Only its rows will tell whether one of the user's own is a share. */
    static Observable metric(KeyValue field, List<String> schemes, Set<String> own, List<Sweep> sweeps) {
        String name = field.text("a metric's name").toLowerCase(Locale.ROOT).replace('-', '_');
        if (own.contains(name)) {
            return new OwnColumn(name, false);
        }
        List<String> names = Stream.concat(
                        own.stream(),
                        Observable.all().stream()
                                .filter(one -> one.kind() != ValueKind.TOTAL)
                                .map(Observable::column))
                .toList();
        Observable metric = Observable.find(name)
                .filter(one -> names.contains(one.column()))
                .orElseThrow(
                        () -> field.error("unknown metric " + field.value().describe() + Spelling.hint(name, names)));
        if (metric.declaration().needsProof() && Proofs.schemeAmong(schemes).isEmpty()) {
            throw field.error(name + " needs exact among the schemes");
        }
        Scope scope = metric.declaration().scope();
        if (!sweeps.stream().flatMap(sweep -> sweep.points().stream()).allMatch(scope::includes)) {
            throw field.error(name + " needs " + scope.setting() + " to be set at every point");
        }
        return metric;
    }
}
