package io.symbio.job.scheme;

import io.symbio.api.Scheme;
import io.symbio.internal.channel.ChannelSource;
import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.trial.Trial;
import io.symbio.job.channelfile.ChannelFile;
import io.symbio.job.channelfile.ChannelReader;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Sets up trials within one task. The sources and the latest channel file stay open from point to point. */
public final class OpenTrials implements AutoCloseable {
    private final TrialInputs inputs;
    private final Configuration conf;
    private final Map<String, Opened<?>> opened = new LinkedHashMap<>();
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
        return Trial.of(point, inputs.seed(), channels(point, drawn), schemes);
    }

    /** Returns the warnings of each source that has been opened, by subject. */
    public Map<String, List<String>> warnings() {
        Map<String, List<String>> warnings = new LinkedHashMap<>();
        opened.forEach((subject, source) -> warnings.put(subject, List.copyOf(source.warnings())));
        return warnings;
    }

    /** Closes everything, even if a source reports a failure as it closes. */
    @Override
    public void close() {
        try (ChannelReader unused = reader) {
            closeAll(opened.values().iterator());
        }
    }

    private ChannelSource channels(Point point, ChannelSource drawn) {
        return drawn;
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
        return reader;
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
