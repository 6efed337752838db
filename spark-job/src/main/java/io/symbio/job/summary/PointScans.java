package io.symbio.job.summary;

import io.symbio.job.metric.DerivedMetric;
import io.symbio.job.metric.ErrorClustering;
import io.symbio.job.metric.Metric;
import io.symbio.job.metric.Observable;
import io.symbio.job.metric.ValueKind;
import io.symbio.job.statistics.MeanEstimate;
import io.symbio.job.statistics.Moments;
import io.symbio.job.summary.PointSummary.Description;
import io.symbio.job.summary.RowScan.Gathered;
import io.symbio.job.summary.RowScan.ValueWindow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The scans of one sample, and what they have found so far. The first takes all the sums, and each later one narrows the
 * search for the quantiles. Whoever holds this makes the scans, in one task or across many.
 */
final class PointScans {
    /** For each measured BER, the total that counts its bits. */
    private static final Map<Observable, Observable> BITS_OF =
            Map.of(Metric.MEASURED_BER, DerivedMetric.BITS, Metric.MEASURED_WORST_TAG_BER, DerivedMetric.TAG_BITS);

    private final Sample sample;
    private final List<Observable> observables;
    private final List<Observable> paired;
    private final Map<ValueWindow, Quantiles> searches = new LinkedHashMap<>();
    private List<Moments> sums = List.of();
    private List<Moments> differences = List.of();
    private RowScan next;
    private boolean started;

    PointScans(Sample sample, SummaryRequest request) {
        this.sample = sample;
        observables = request.observablesOf(sample);
        paired = request.paired();
        List<ValueWindow> wholes = new ArrayList<>();
        for (int scheme = 0; request.inFull() && scheme < sample.schemes().size(); scheme++) {
            for (Observable one : observables) {
                if (one.kind().isDistribution()) {
                    wholes.add(new ValueWindow(scheme, one, Histogram.Range.ALL));
                }
            }
        }
        next = new RowScan(observables, paired, wholes);
    }

    boolean isFinished() {
        return started && next.windows().isEmpty();
    }

    RowScan next() {
        return next;
    }

    /** Takes in what the {@link #next} scan gathered from the whole sample. */
    void accept(Gathered gathered) {
        if (!started) {
            started = true;
            sums = gathered.sums();
            differences = gathered.differences();
            for (ValueWindow whole : next.windows()) {
                long count = moments(whole.scheme(), whole.observable()).count();
                if (count > 0) {
                    searches.put(whole, new Quantiles(whole, count));
                }
            }
        }
        Map<ValueWindow, Histogram> histograms = new HashMap<>();
        for (int i = 0; i < next.windows().size(); i++) {
            histograms.put(next.windows().get(i), gathered.histograms().get(i));
        }
        Set<ValueWindow> open = new LinkedHashSet<>();
        searches.values().forEach(search -> search.narrow(histograms, open));
        next = new RowScan(List.of(), List.of(), List.copyOf(open));
    }

    /** The scans must be finished. */
    PointSummary summary() {
        List<Description> descriptions = new ArrayList<>();
        for (int scheme = 0; scheme < sample.schemes().size(); scheme++) {
            for (Observable one : observables) {
                descriptions.add(describe(scheme, one));
            }
        }
        List<MeanEstimate> estimates = new ArrayList<>();
        for (int i = 0; i < differences.size(); i++) {
            estimates.add(
                    withheldIsUnreliable(paired.get(i % paired.size()).kind().estimateDifference(differences.get(i))));
        }
        return new PointSummary(observables, descriptions, estimates);
    }

    private Description describe(int scheme, Observable observable) {
        Moments values = moments(scheme, observable);
        if (values.count() == 0) {
            return Description.NONE;
        }
        if (observable.kind() == ValueKind.TOTAL) {
            return new Description(MeanEstimate.NONE, values.sum(), Double.NaN, Double.NaN, Double.NaN);
        }
        MeanEstimate estimate = withheldIsUnreliable(observable.kind().estimate(values, sample.point()));
        Observable bits = BITS_OF.get(observable);
        if (bits != null && moments(scheme, bits).sum() > 0) {
            estimate =
                    estimate.coveringBitErrors((long) moments(scheme, bits).sum(), ErrorClustering.at(sample.point()));
        }
        Quantiles quantiles = searches.get(new ValueWindow(scheme, observable, Histogram.Range.ALL));
        return quantiles == null
                ? new Description(estimate, Double.NaN, Double.NaN, Double.NaN, Double.NaN)
                : new Description(estimate, Double.NaN, quantiles.value(0), quantiles.value(1), quantiles.value(2));
    }

    /** So that a script that keeps only the reliable means drops the withheld ones too. */
    private MeanEstimate withheldIsUnreliable(MeanEstimate estimate) {
        return estimate.withReliability(
                estimate.reliable() && !MeanEstimate.isWithheld(estimate.count(), sample.realizations()));
    }

    private Moments moments(int scheme, Observable observable) {
        return sums.get(scheme * observables.size() + observables.indexOf(observable));
    }
}
