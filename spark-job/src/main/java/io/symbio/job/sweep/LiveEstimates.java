package io.symbio.job.sweep;

import io.symbio.internal.parameter.Point;
import io.symbio.job.store.NeededRows;
import io.symbio.job.store.RowStore;
import io.symbio.job.study.Values;
import io.symbio.job.summary.RunningMeans;
import io.symbio.job.summary.Sample;
import io.symbio.job.summary.Summarizer;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.LongStream;

/** Shows what the rows stored so far say, so that a wrong study can be stopped early. */
final class LiveEstimates {
    private static final int MOST_POINTS = 6;

    /** Enough for a close estimate, and quick to read. */
    private static final long MOST_REALIZATIONS = 20_000;

    private final NeededRows needed;
    private final RowStore store;
    private final Summarizer onDriver;
    private final Runner.Listener listener;

    LiveEstimates(NeededRows needed, RowStore store, Summarizer onDriver, Runner.Listener listener) {
        this.needed = needed;
        this.store = store;
        this.onDriver = onDriver;
        this.listener = listener;
    }

    /** Takes points that are evenly spaced among those that have rows. */
    void show() {
        List<Sample> samples = new ArrayList<>();
        long most = Math.min(MOST_REALIZATIONS, needed.realizations());
        for (String id : needed.points().keySet()) {
            Sample sample = Sweeper.stored(needed, store.rowsOf(id), most);
            if (sample.realizations() > 0) {
                samples.add(sample);
            }
        }
        int shown = Math.min(MOST_POINTS, samples.size());
        List<Sample> chosen = LongStream.range(0, shown)
                .mapToObj(i -> samples.get((int) (i * (samples.size() - 1) / Math.max(1, shown - 1))))
                .toList();
        List<Point> others = new ArrayList<>(chosen.stream().map(Sample::point).toList());
        others.add(
                needed.points().values().stream().reduce((first, last) -> last).orElseThrow());
        for (Sample sample : chosen) {
            listener.note("So far" + place(sample.point(), others) + ": " + RunningMeans.of(onDriver, sample));
        }
    }

    /** Names the values that set a point apart from some others. */
    private static String place(Point point, List<Point> others) {
        StringJoiner place = new StringJoiner(", ", ", at ", "").setEmptyValue("");
        point.values().forEach((name, value) -> {
            if (others.stream().anyMatch(other -> !value.equals(other.values().get(name)))) {
                place.add(name + " " + Values.format(value));
            }
        });
        return place.toString();
    }
}
