package io.symbio.job.store;

import java.io.Serializable;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * How long each scheme took at each point. A row file holds the times of its own rows in its footer, so they are stored,
 * recovered and superseded together with those rows. Not thread-safe.
 */
public final class Timings implements Serializable {
    private static final long serialVersionUID = 1;

    private record PointScheme(String pointId, String scheme) implements Serializable {}

    /**
     * The time of some realizations.
     *
     * @param seconds their total
     * @param fastest the seconds for each realization of the fastest batch
     */
    record TimeSpent(long realizations, double seconds, double fastest) implements Serializable {
        static final TimeSpent NONE = new TimeSpent(0, 0, Double.NaN);

        TimeSpent plus(TimeSpent other) {
            return new TimeSpent(
                    realizations + other.realizations, seconds + other.seconds, Math.min(fastest, other.fastest));
        }
    }

    private final Map<PointScheme, TimeSpent> spent = new LinkedHashMap<>();

    /** Adds one realization. */
    void add(String pointId, String scheme, double seconds) {
        spent.merge(new PointScheme(pointId, scheme), new TimeSpent(1, seconds, seconds), TimeSpent::plus);
    }

    void addAll(Timings other) {
        other.spent.forEach((key, time) -> spent.merge(key, time, TimeSpent::plus));
    }

    void clear() {
        spent.clear();
    }

    TimeSpent of(String pointId, String scheme) {
        return spent.getOrDefault(new PointScheme(pointId, scheme), TimeSpent.NONE);
    }

    /** Returns the times of the points and schemes that some blocks have. */
    Timings of(List<Block> blocks) {
        Set<PointScheme> wanted = new HashSet<>();
        blocks.forEach(block ->
                block.schemes().forEach(scheme -> wanted.add(new PointScheme(block.pointId(), scheme))));
        Timings kept = new Timings();
        kept.addAll(this);
        kept.spent.keySet().retainAll(wanted);
        return kept;
    }

    /** Returns a scheme's mean time for a realization, over all points; 0 if none was timed. */
    double secondsEach(String scheme) {
        TimeSpent total = spent.entrySet().stream()
                .filter(entry -> entry.getKey().scheme.equals(scheme))
                .map(Map.Entry::getValue)
                .reduce(TimeSpent.NONE, TimeSpent::plus);
        return total.seconds / (double) Math.max(1, total.realizations);
    }

    /** Returns a line for each point and scheme. The scheme comes last, since its name may hold spaces. */
    String toText() {
        return spent.entrySet().stream()
                .map(entry -> {
                    TimeSpent time = entry.getValue();
                    return entry.getKey().pointId + " " + time.realizations + " " + time.seconds + " " + time.fastest
                            + " " + entry.getKey().scheme;
                })
                .collect(Collectors.joining("\n"));
    }

    static Timings fromText(String text) {
        Timings timings = new Timings();
        text.lines().map(line -> line.split(" ", 5)).forEach(words -> {
            TimeSpent time =
                    new TimeSpent(Long.parseLong(words[1]), Double.parseDouble(words[2]), Double.parseDouble(words[3]));
            timings.spent.put(new PointScheme(words[0], words[4].intern()), time);
        });
        return timings;
    }
}
