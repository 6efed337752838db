package io.symbio.job.question;

import io.symbio.job.statistics.MeanEstimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * Finds the value of a parameter at which a mean crosses a level.
 *
 * <p>A value is <em>decided</em> if the mean's 95% interval there lies wholly on one side of the level. The answer's
 * interval runs between the nearest decided values on the two sides, so it misses the crossing only if the mean's own
 * interval misses there. The search scans the range, and then bisects and doubles the realizations in turn. All values
 * share their draws, and the two ends are always decided by the whole sample.
 */
public final class CrossingSearch {
    /** The first scan cuts the range into this many parts. */
    public static final int SCAN_PARTS = 8;

    public static final long FIRST_REALIZATIONS = 256;

    /** Values lie on a lattice, so that the search comes back to those whose realizations it has. */
    private static final long TICKS = 1L << 40;

    /** So many realizations could all miss an event of probability this over their number, one time in fifty. */
    private static final double UNSEEN_EVENTS = 4;

    /** This many half-widths of an interval are about three standard errors. */
    private static final double CLEAR_MARGIN = 1.5;

    /**
     * What to find.
     *
     * @param whole whether the parameter takes only whole numbers
     * @param within the interval's greatest width
     * @param lessIsBetter whether a whole number reaches the level with a mean below it, in place of above
     * @param ceiling the metric's greatest possible value
     */
    public record Goal(
            double from, double to, boolean whole, double level, double within, boolean lessIsBetter, double ceiling) {}

    /** The mean over the first so many realizations, at a value of the parameter. */
    public record WantedMean(double value, long realizations) {}

    /** In lower case with hyphens, these are the values of {@code status}. */
    public enum Verdict {
        FOUND,
        CAP,
        /** The cap was reached, and a few realizations still carry a mean that the answer rests on. */
        UNRELIABLE,
        NO_CROSSING,
        SEVERAL_CROSSINGS
    }

    /** Two decided values with a crossing between them. */
    public record Bracket(double low, double high) {}

    /**
     * The answer so far. NaN stands for what is not known.
     *
     * @param nearest the tried value whose mean is nearest to the level, and that mean
     */
    public record Threshold(
            Verdict verdict,
            double value,
            double low,
            double high,
            List<Bracket> brackets,
            double nearest,
            double nearestMean) {}

    private record Tried(long tick, long realizations, MeanEstimate mean, int side) {}

    private record Straddle(Tried left, Tried right) {}

    private final Goal goal;
    private final long lastTick;
    private final long mostRealizations;
    private final long cap;
    private final NavigableMap<Long, Tried> tried = new TreeMap<>();
    private final NavigableMap<Long, Long> paid = new TreeMap<>();
    private long realizations;
    private List<Long> wanted;
    private Threshold answer;

    /** @param cap on the evaluations; the first scan is made whatever it is */
    public CrossingSearch(Goal goal, long firstRealizations, long mostRealizations, long cap) {
        this.goal = goal;
        this.mostRealizations = mostRealizations;
        this.cap = cap;
        lastTick = goal.whole ? (long) (goal.to - goal.from) : TICKS;
        realizations = firstRealizations;
        wanted = LongStream.rangeClosed(0, SCAN_PARTS)
                .map(part -> part * lastTick / SCAN_PARTS)
                .distinct()
                .boxed()
                .toList();
        answer = new Threshold(Verdict.CAP, Double.NaN, Double.NaN, Double.NaN, List.of(), Double.NaN, Double.NaN);
    }

    /** Returns the means to work out next. None are left when the search has ended. */
    public List<WantedMean> wanted() {
        return wanted.stream()
                .map(tick -> new WantedMean(valueAt(tick), realizations))
                .toList();
    }

    /** Takes a mean for each of {@link #wanted}. */
    public void add(List<MeanEstimate> means) {
        for (int i = 0; i < means.size(); i++) {
            MeanEstimate mean = means.get(i);
            int side = mean.low() > goal.level ? 1 : mean.high() < goal.level ? -1 : 0;
            tried.put(wanted.get(i), new Tried(wanted.get(i), realizations, mean, side));
            paid.put(wanted.get(i), realizations);
        }
        wanted = next();
        long more = wanted.stream()
                .mapToLong(tick -> realizations - paid.getOrDefault(tick, 0L))
                .sum();
        if (evaluations() + more > cap) {
            wanted = List.of();
        }
    }

    public long evaluations() {
        return paid.values().stream().mapToLong(Long::longValue).sum();
    }

    public Threshold answer() {
        return answer;
    }

    private List<Long> next() {
        List<Straddle> spans = spans();
        List<Tried> witnesses = witnesses(spans);
        List<Long> stale = witnesses.stream()
                .filter(one -> one.realizations < realizations)
                .map(Tried::tick)
                .toList();
        if (!stale.isEmpty()) {
            return stale;
        }
        boolean trusted = witnesses.stream().allMatch(one -> one.side == 0 || isTrusted(one));
        answer = describe(spans, trusted, witnesses.stream().allMatch(this::isClear));
        if (answer.verdict != Verdict.CAP && answer.verdict != Verdict.UNRELIABLE) {
            return List.of();
        }
        List<Long> between = spans.size() == 1 ? bisect(spans.get(0)) : List.of();
        if (!between.isEmpty() || realizations == mostRealizations) {
            return between;
        }
        realizations = Math.min(2 * realizations, mostRealizations);
        spans.forEach(span ->
                tried.subMap(span.left.tick, false, span.right.tick, false).clear());
        return next();
    }

    /** Returns each two neighbours among the decided values that lie on different sides. */
    private List<Straddle> spans() {
        List<Tried> decided =
                tried.values().stream().filter(one -> one.side != 0).toList();
        List<Straddle> spans = new ArrayList<>();
        for (int i = 1; i < decided.size(); i++) {
            if (decided.get(i - 1).side != decided.get(i).side) {
                spans.add(new Straddle(decided.get(i - 1), decided.get(i)));
            }
        }
        return spans;
    }

    /** Returns the values that the answer rests on: the ends of each span, and any that might hide a crossing. */
    private List<Tried> witnesses(List<Straddle> spans) {
        Tried nearest = nearest();
        return tried.values().stream()
                .filter(one -> one.side == 0
                        || (spans.isEmpty() && (one.tick == nearest.tick || !isClear(one)))
                        || spans.stream().anyMatch(span -> span.left.tick == one.tick || span.right.tick == one.tick))
                .toList();
    }

    /** To say that there is no one crossing ends the search, so it takes more than a 95% interval. */
    private boolean isClear(Tried one) {
        double end = excess(one) > 0 ? one.mean.low() : one.mean.high();
        return Math.abs(excess(one)) > CLEAR_MARGIN * Math.abs(end - one.mean.mean());
    }

    /** A mean that a few realizations carry is still surely below a level that unseen ones could not lift it to. */
    private boolean isTrusted(Tried one) {
        return one.mean.reliable()
                || (goal.level - one.mean.high()) * (double) one.realizations > UNSEEN_EVENTS * goal.ceiling;
    }

    /** Returns a value in the wider of the gaps at the span's ends; none if only more realizations can narrow it. */
    private List<Long> bisect(Straddle span) {
        long left = span.left.tick;
        long right = span.right.tick;
        long firstOpen = tried.higherKey(left);
        long lastOpen = tried.lowerKey(right);
        long gap = Math.max(firstOpen - left, right - lastOpen);
        double open = Math.max(0, lastOpen - firstOpen);
        double allowed = goal.within / (goal.to - goal.from) * lastTick;
        // The interval's true ends lie halfway across the gaps, on average.
        boolean hopeless = gap <= open && (open + (right - left)) / 2 > allowed + (goal.whole ? 2 : 0);
        if (gap == 1 || gap < allowed / 16 || hopeless) {
            return List.of();
        }
        long start = firstOpen - left == gap ? left : lastOpen;
        return List.of(roundestIn(start + (gap + 3) / 4, start + gap - (gap + 3) / 4));
    }

    /** Returns the number with most trailing zero bits in a range, whose ends are included. */
    private static long roundestIn(long least, long greatest) {
        return greatest & -Long.highestOneBit((least - 1) ^ greatest);
    }

    private Threshold describe(List<Straddle> spans, boolean trusted, boolean clear) {
        Verdict verdict;
        double low = Double.NaN;
        double high = Double.NaN;
        double value = Double.NaN;
        if (spans.size() != 1) {
            verdict = !clear ? Verdict.CAP : spans.isEmpty() ? Verdict.NO_CROSSING : Verdict.SEVERAL_CROSSINGS;
        } else {
            Straddle span = spans.get(0);
            // Of whole numbers, the decided one that misses the level cannot be the answer.
            boolean rightReaches = (span.right.side > 0) != goal.lessIsBetter;
            low = valueAt(span.left.tick + (goal.whole && rightReaches ? 1 : 0));
            high = valueAt(span.right.tick - (goal.whole && !rightReaches ? 1 : 0));
            value = interpolate(span);
            if (goal.whole) {
                value = Math.min(high, Math.max(low, rightReaches ? Math.ceil(value) : Math.floor(value)));
            }
            verdict = high - low <= goal.within ? Verdict.FOUND : Verdict.CAP;
        }
        List<Bracket> brackets = spans.stream()
                .map(span -> new Bracket(valueAt(span.left.tick), valueAt(span.right.tick)))
                .toList();
        Tried nearest = nearest();
        return new Threshold(
                trusted ? verdict : Verdict.UNRELIABLE,
                value,
                low,
                high,
                brackets,
                valueAt(nearest.tick),
                nearest.mean.mean());
    }

    /** Returns where the line through the means of the span first meets the level. */
    private double interpolate(Straddle span) {
        Tried before = span.left;
        for (Tried after :
                tried.subMap(span.left.tick, false, span.right.tick, true).values()) {
            if (excess(after) * span.left.side <= 0 && excess(after) != excess(before)) {
                double share = excess(before) / (excess(before) - excess(after));
                return valueAt(before.tick) + share * (valueAt(after.tick) - valueAt(before.tick));
            }
            before = after;
        }
        throw new AssertionError("the ends of a span lie on different sides");
    }

    private Tried nearest() {
        // Far below a level, the differences round to one number, and the means themselves still tell.
        return tried.values().stream()
                .min(Comparator.<Tried>comparingDouble(one -> Math.abs(excess(one)))
                        .thenComparingDouble(one -> one.side * one.mean.mean()))
                .orElseThrow();
    }

    private double excess(Tried one) {
        return one.mean.mean() - goal.level;
    }

    private double valueAt(long tick) {
        if (tick == lastTick) {
            return goal.to;
        }
        return goal.from + (goal.whole ? (double) tick : (goal.to - goal.from) * ((double) tick / TICKS));
    }
}
