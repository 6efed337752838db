package io.symbio.job.summary;

import io.symbio.job.store.RowColumns;
import io.symbio.job.study.Metric;
import io.symbio.job.summary.Pass.Tally;
import io.symbio.job.summary.Pass.Window;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of one point.
 *
 * @param figures by scheme, then by series
 */
public record PointSummary(long realizations, List<List<Figures>> figures, List<Difference> differences)
        implements Serializable {
    /** For each measured BER, the series that counts its bits. */
    private static final Map<String, String> BITS_OF = Map.of(
            Metric.MEASURED_BER.column(), RowColumns.BITS, Metric.MEASURED_WORST_TAG_BER.column(), RowColumns.TAG_BITS);

    /** One scheme's statistics of one series. What its form does not use, or no value gives, is NaN. */
    record Figures(Estimate estimate, double total, double p05, double p50, double p95) implements Serializable {
        static final Figures NONE = new Figures(Estimate.NONE, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    /** The mean of {@code scheme} − {@code versus}, over the realizations where both have a value. */
    record Difference(String scheme, String versus, Metric metric, Estimate estimate) implements Serializable {}

    /** Returns each scheme's estimate of a metric. */
    public List<Estimate> estimates(Metric metric) {
        return figures.stream()
                .map(scheme -> scheme.get(Series.indexOf(metric.column())).estimate())
                .toList();
    }

    /**
     * Reads a sample as often as it takes.
     *
     * @param withQuantiles without them, one pass is enough
     * @param reading makes a pass over the whole sample, here or on many hosts
     */
    static PointSummary of(Sample sample, boolean withQuantiles, Function<Pass, Tally> reading) {
        int schemes = sample.schemes().size();
        List<Window> wholes = withQuantiles ? wholeDistributions(schemes) : List.of();
        Tally first = reading.apply(new Pass(true, wholes));
        Map<Window, Quantiles> searches = new HashMap<>();
        for (Window whole : wholes) {
            long count = first.moments(whole.scheme(), whole.series()).count();
            if (count > 0) {
                searches.put(whole, new Quantiles(whole, count));
            }
        }
        List<Window> open = narrow(searches, wholes, first);
        while (!open.isEmpty()) {
            open = narrow(searches, open, reading.apply(new Pass(false, open)));
        }

        List<List<Figures>> figures = new ArrayList<>();
        for (int scheme = 0; scheme < schemes; scheme++) {
            List<Figures> own = new ArrayList<>();
            for (int series = 0; series < Series.ALL.size(); series++) {
                own.add(figures(first, scheme, series, searches.get(new Window(scheme, series, Histogram.Range.ALL))));
            }
            figures.add(own);
        }
        return new PointSummary(sample.to() - sample.from(), figures, differences(sample.schemes(), first));
    }

    private static List<Window> wholeDistributions(int schemes) {
        List<Window> windows = new ArrayList<>();
        for (int scheme = 0; scheme < schemes; scheme++) {
            for (int series = 0; series < Series.ALL.size(); series++) {
                if (Series.ALL.get(series).form() == Series.Form.DISTRIBUTION) {
                    windows.add(new Window(scheme, series, Histogram.Range.ALL));
                }
            }
        }
        return windows;
    }

    private static List<Window> narrow(Map<Window, Quantiles> searches, List<Window> windows, Tally tally) {
        Map<Window, Histogram> histograms = new HashMap<>();
        for (int i = 0; i < windows.size(); i++) {
            histograms.put(windows.get(i), tally.histograms().get(i));
        }
        Set<Window> next = new LinkedHashSet<>();
        searches.values().forEach(search -> search.narrow(histograms, next));
        return List.copyOf(next);
    }

    private static Figures figures(Tally tally, int scheme, int index, @Nullable Quantiles quantiles) {
        Series series = Series.ALL.get(index);
        Moments moments = tally.moments(scheme, index);
        if (moments.count() == 0) {
            return Figures.NONE;
        }
        if (series.form() == Series.Form.TOTAL) {
            return new Figures(Estimate.NONE, moments.sum(), Double.NaN, Double.NaN, Double.NaN);
        }
        Estimate estimate = Estimate.of(moments, series.kind());
        String bits = BITS_OF.get(series.name());
        if (bits != null) {
            estimate = estimate.coveringBinomial(
                    (long) tally.moments(scheme, Series.indexOf(bits)).sum());
        }
        return quantiles == null
                ? new Figures(estimate, Double.NaN, Double.NaN, Double.NaN, Double.NaN)
                : new Figures(estimate, Double.NaN, quantiles.value(0), quantiles.value(1), quantiles.value(2));
    }

    private static List<Difference> differences(List<String> schemes, Tally tally) {
        List<Difference> differences = new ArrayList<>();
        for (int first = 0; first < schemes.size(); first++) {
            for (String second : schemes.subList(first + 1, schemes.size())) {
                for (Metric metric : Series.PAIRED) {
                    double span = metric.kind().max() - metric.kind().min();
                    Estimate estimate = Estimate.student(tally.differences().get(differences.size()), -span, span);
                    differences.add(new Difference(schemes.get(first), second, metric, estimate));
                }
            }
        }
        return differences;
    }
}
