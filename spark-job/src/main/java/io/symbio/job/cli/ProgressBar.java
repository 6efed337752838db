package io.symbio.job.cli;

import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** Progress with the time left: a bar on a terminal, and otherwise plain lines that come ever more rarely. */
final class ProgressBar {
    private static final int BAR_CELLS = 30;

    /** Room for the counts and the time left, so that the bar keeps its width while they change. */
    private static final int TEXT_CELLS = 54;

    /** The speed is that of the last half of the work done, which forgets the slow start of a JVM or a cluster. */
    private static final double REMEMBERED_SHARE = 0.5;

    private static final double SAMPLE_STEP = 0.02;
    private static final double FIRST_ESTIMATE_SECONDS = 1;
    private static final double SHORTEST_LOG_PAUSE_SECONDS = 5;
    private static final double LONGEST_LOG_PAUSE_SECONDS = 300;

    private record Milestone(double time, double cost) {}

    private final Console console;
    private final DoubleSupplier clock;
    private final List<Milestone> samples = new ArrayList<>();
    private double start = Double.NaN;
    private double nextLogLine;

    /** @param clock in seconds */
    ProgressBar(Console console, DoubleSupplier clock) {
        this.console = console;
        this.clock = clock;
    }

    /** Shares and times go by cost, since rows of different points differ in cost by orders of magnitude. */
    synchronized void update(double doneCost, double totalCost, long doneRows, long totalRows) {
        double now = clock.getAsDouble();
        if (Double.isNaN(start)) {
            start = now;
            samples.add(new Milestone(now, 0));
            nextLogLine = now + SHORTEST_LOG_PAUSE_SECONDS;
        }
        remember(new Milestone(now, doneCost));
        boolean done = doneRows >= totalRows;
        double share = done ? 1 : totalCost > 0 ? Math.min(doneCost / totalCost, 0.999) : 0;
        String text = String.format(
                Locale.ROOT,
                "%3d%%  %s of %s%s",
                (int) (100 * share),
                Words.integer(doneRows),
                Words.count(totalRows, "row"),
                done ? "" : timeLeft(now, doneCost, totalCost));
        if (console.isTerminal()) {
            console.status(bar(share) + text);
        } else if (now >= nextLogLine) {
            console.status(text);
            double pause = Math.max(SHORTEST_LOG_PAUSE_SECONDS, (now - start) / 4);
            nextLogLine = now + Math.min(pause, LONGEST_LOG_PAUSE_SECONDS);
        }
    }

    /** Keeps a few dozen samples, however long the run. Rows come in bursts, so the first is never a recent one. */
    private void remember(Milestone sample) {
        if (sample.cost() > (1 + SAMPLE_STEP) * samples.get(samples.size() - 1).cost()) {
            samples.add(sample);
        }
        while (samples.size() > 1 && samples.get(1).cost() <= (1 - REMEMBERED_SHARE) * sample.cost()) {
            samples.remove(0);
        }
    }

    private String timeLeft(double now, double doneCost, double totalCost) {
        Milestone since = samples.get(0);
        if (now - start < FIRST_ESTIMATE_SECONDS || doneCost <= since.cost()) {
            return "";
        }
        double secondsPerCost = (now - since.time()) / (doneCost - since.cost());
        return "  ETA " + Words.duration((totalCost - doneCost) * secondsPerCost);
    }

    private String bar(double share) {
        int cells = Math.min(BAR_CELLS, console.columns() - TEXT_CELLS);
        if (cells < 5) {
            return "";
        }
        int full = (int) (share * cells);
        return "[" + "#".repeat(full) + "-".repeat(cells - full) + "] ";
    }
}
