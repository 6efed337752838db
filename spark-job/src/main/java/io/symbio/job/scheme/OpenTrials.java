package io.symbio.job.scheme;

import io.symbio.api.ChannelModel;
import io.symbio.api.OwnMetric;
import io.symbio.api.Scheme;
import io.symbio.internal.channel.ChannelSource;
import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.trial.OwnChannels;
import io.symbio.internal.trial.OwnScores;
import io.symbio.internal.trial.Trial;
import io.symbio.job.channelfile.ChannelFile;
import io.symbio.job.channelfile.ChannelReader;
import io.symbio.job.error.BadInputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Sets up trials within one task. The sources and the latest channel file stay open from point to point. */
public final class OpenTrials implements AutoCloseable {
    private final TrialInputs inputs;
    private final Configuration conf;
    private final Map<String, Opened<?>> opened = new LinkedHashMap<>();
    private final Map<String, OwnMetric> metrics = new LinkedHashMap<>();
    private final Map<String, String> firstFailures = new HashMap<>();
    private final Set<String> shares = new HashSet<>();
    private @Nullable ChannelReader reader;
    private String readerUri = "";

    OpenTrials(TrialInputs inputs, Configuration conf) {
        this.inputs = inputs;
        this.conf = conf;
    }

    /** Returns a point's true channels, which serve until another point is asked for. */
    public ChannelSource channels(Point point) {
        return channels(point, builtIn(point));
    }

    /** Returns a trial of some of the study's schemes, which serves until the next call. */
    public Trial trial(Point point, List<String> schemeNames) {
        return trial(point, schemeNames, builtIn(point));
    }

    /** As above, where {@code drawn} stands in for Symbio's own draw, beneath the user's channel model. */
    public Trial trial(Point point, List<String> schemeNames, ChannelSource drawn) {
        Map<String, Scheme> schemes = new LinkedHashMap<>();
        for (String name : schemeNames) {
            schemes.put(
                    name,
                    at(point, name, Objects.requireNonNull(inputs.schemes().get(name), name)));
        }
        noteShares();
        inputs.metrics().forEach((name, source) -> metrics.put(name, at(point, TrialInputs.metric(name), source)));
        OwnScores scores =
                new OwnScores(metrics, (name, text) -> firstFailures.putIfAbsent(TrialInputs.metric(name), text));
        return Trial.of(point, inputs.seed(), channels(point, drawn), schemes, scores);
    }

    /** Returns what has been seen so far of the user's code. */
    public Remarks remarks() {
        noteShares();
        Map<String, List<String>> warnings = new LinkedHashMap<>();
        opened.forEach((subject, source) -> warnings.put(
                subject,
                Stream.concat(Stream.ofNullable(firstFailures.get(subject)), source.warnings().stream())
                        .toList()));
        return new Remarks(warnings, Set.copyOf(shares));
    }

    /** Closes everything, even if a source reports a failure as it closes. */
    @Override
    public void close() {
        try (ChannelReader unused = reader) {
            closeAll(opened.values().iterator());
        }
    }

    private ChannelSource channels(Point point, ChannelSource drawn) {
        Source<ChannelModel> model = inputs.channels().model();
        return model == null
                ? drawn
                : new OwnChannels(
                        point,
                        inputs.seed(),
                        drawn,
                        at(point, TrialInputs.CHANNELS, model),
                        text -> new BadInputException(TrialInputs.CHANNELS + " " + text));
    }

    /** A Python function shows only by its values whether it is a share. */
    private void noteShares() {
        metrics.forEach((name, metric) -> {
            if (metric.isShare()) {
                shares.add(TrialInputs.metric(name));
            }
        });
    }

    private ChannelSource builtIn(Point point) {
        ChannelFile file = inputs.channels().fileOf(point);
        if (file == null) {
            return FadingChannels.of(point, inputs.seed());
        }
        if (reader == null || !readerUri.equals(file.uri())) {
            try (ChannelReader unused = reader) {
                reader = file.open(conf);
                readerUri = file.uri();
            }
        }
        return reader.at(point);
    }

    @SuppressWarnings("unchecked") // each subject has one source
    private <T> T at(Point point, String subject, Source<T> source) {
        return (T) opened.computeIfAbsent(subject, key -> source.open(inputs.seed(), conf))
                .at(point);
    }

    private static void closeAll(Iterator<Opened<?>> sources) {
        if (sources.hasNext()) {
            try (Opened<?> unused = sources.next()) {
                closeAll(sources);
            }
        }
    }
}
