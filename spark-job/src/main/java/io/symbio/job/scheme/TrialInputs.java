package io.symbio.job.scheme;

import io.symbio.api.OwnMetric;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;

/**
 * All that a task needs to compute any realization of any of a study's points. Each source is a <i>subject</i> of the
 * folder's records and of messages: a scheme by its name, {@link #CHANNELS}, or a {@link #metric}.
 *
 * @param schemes by the names that the study gives them
 * @param metrics the user's own, likewise
 */
public record TrialInputs(
        long seed, Channels channels, Map<String, SchemeSource> schemes, Map<String, Source<OwnMetric>> metrics)
        implements Serializable {
    /** The subject that stands for the user's channel model, or their files for each point. */
    public static final String CHANNELS = "the channel model";

    private static final String METRIC = "the metric ";

    /** Returns the subject that stands for one of the user's metrics. */
    public static String metric(String name) {
        return METRIC + name;
    }

    public static boolean isMetric(String subject) {
        return subject.startsWith(METRIC);
    }

    public static boolean isScheme(String subject) {
        return !isMetric(subject) && !subject.equals(CHANNELS);
    }

    /** Returns every source, by subject. */
    public Map<String, Source<?>> sources() {
        Map<String, Source<?>> sources = new LinkedHashMap<>();
        if (channels.model() != null) {
            sources.put(CHANNELS, channels.model());
        }
        sources.putAll(schemes);
        metrics.forEach((name, source) -> sources.put(metric(name), source));
        return sources;
    }

    /** Returns the {@linkplain Source#hash hash} of each source that is the user's own, by subject. */
    public Map<String, String> hashes() {
        Map<String, String> hashes = new TreeMap<>();
        sources().forEach((subject, source) -> source.hash().ifPresent(hash -> hashes.put(subject, hash)));
        return hashes;
    }

    public TrialInputs withoutMetrics() {
        return new TrialInputs(seed, channels, schemes, Map.of());
    }

    /** The caller closes the result. */
    public OpenTrials open(Configuration conf) {
        return new OpenTrials(this, conf);
    }
}
