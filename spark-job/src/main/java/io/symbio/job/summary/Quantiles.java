package io.symbio.job.summary;

import io.symbio.job.summary.Histogram.Position;
import io.symbio.job.summary.Pass.Window;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** The search for one series' 5%, 50% and 95% points, by NumPy's default rule: linear between two neighbours. */
final class Quantiles {
    private static final double[] LEVELS = {0.05, 0.5, 0.95};

    private final Window whole;
    private final long count;

    /** For each level, the neighbour below and the one above. */
    private final List<Position> neighbours = new ArrayList<>();

    /** Starts a search among so many values; at least one. */
    Quantiles(Window whole, long count) {
        this.whole = whole;
        this.count = count;
        for (double level : LEVELS) {
            long below = (long) ((count - 1) * level);
            neighbours.add(new Position(whole.range(), below));
            neighbours.add(new Position(whole.range(), Math.min(below + 1, count - 1)));
        }
    }

    /** Takes in a pass's histograms, and adds the windows that the next pass must look at. */
    void narrow(Map<Window, Histogram> histograms, Collection<Window> next) {
        for (int i = 0; i < neighbours.size(); i++) {
            Position position = neighbours.get(i);
            Histogram histogram = position.isKnown() ? null : histograms.get(windowOf(position));
            if (histogram != null) {
                position = histogram.locate(position.rank());
                neighbours.set(i, position);
            }
            if (!position.isKnown()) {
                next.add(windowOf(position));
            }
        }
    }

    /** Returns the first, second or third quantile, counted from 0, once no window is left. */
    double value(int level) {
        double index = (count - 1) * LEVELS[level];
        double weight = index - Math.floor(index);
        double below = neighbours.get(2 * level).value();
        double above = neighbours.get(2 * level + 1).value();
        return weight < 0.5 ? below + (above - below) * weight : above - (above - below) * (1 - weight);
    }

    private Window windowOf(Position position) {
        return new Window(whole.scheme(), whole.series(), position.range());
    }
}
