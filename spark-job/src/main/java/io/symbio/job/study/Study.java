package io.symbio.job.study;

import io.symbio.api.OwnMetric;
import io.symbio.internal.parameter.Point;
import io.symbio.job.channelfile.ChannelFile;
import io.symbio.job.scheme.Channels;
import io.symbio.job.scheme.SchemeSource;
import io.symbio.job.scheme.Source;
import io.symbio.job.scheme.TrialInputs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * What to compute: a study file, checked and expanded. {@link StudyReader} makes one.
 *
 * @param realizations of each point; with a stopping rule, the least number
 * @param channelFiles null where the channels are drawn, by Symbio or by the user's code
 * @param labels those that the study gives, by scheme
 * @param sweeps at least one
 * @param points those of the sweeps in order, each once
 * @param warnings what is allowed but probably not meant, each as one line
 */
public record Study(
        long seed,
        long realizations,
        SchemeList schemeList,
        OwnCode code,
        @Nullable ChannelReference channelFiles,
        Map<String, String> labels,
        List<Sweep> sweeps,
        List<Point> points,
        boolean saveBeamformers,
        Optional<Stopping> stopping,
        Questions questions,
        List<String> warnings) {
    /** Returns built-in names in their canonical spelling, and plug-ins' names as written. */
    public List<String> schemes() {
        return schemeList.names();
    }

    public boolean isBuiltIn(String scheme) {
        return schemeList.isBuiltIn(scheme);
    }

    /** Returns what figures and printed tables call a scheme: its label, or else its name. */
    public String label(String scheme) {
        return labels.getOrDefault(scheme, scheme);
    }

    /**
     * Returns what a task needs to compute the study's realizations.
     *
     * @throws io.symbio.job.error.BadInputException if this is a stored study, and a plug-in or a file is gone
     */
    public TrialInputs inputs() {
        return inputs(schemes(), channelFiles == null ? modelOrDrawn() : channelFiles.channels(points));
    }

    /**
     * Like {@link #inputs()}, for one point and some of the schemes.
     *
     * @param movedFile where the point's channel file is; null to look where the study says
     */
    public TrialInputs inputsAt(Point point, List<String> names, @Nullable Path movedFile) {
        if (channelFiles == null) {
            return inputs(names, modelOrDrawn());
        }
        ChannelFile file = movedFile == null ? channelFiles.fileOf(point) : channelFiles.fileAt(movedFile, point);
        return inputs(names, channelFiles.varies() ? Channels.ofFiles(Map.of(point, file)) : Channels.ofFile(file));
    }

    private Channels modelOrDrawn() {
        return code.channelModel()
                .map(model -> Channels.ofModel(model.source()))
                .orElseGet(Channels::drawn);
    }

    private TrialInputs inputs(List<String> names, Channels truth) {
        Map<String, SchemeSource> sources = new LinkedHashMap<>();
        names.forEach(name -> sources.put(name, schemeList.source(name, points)));
        Map<String, Source<OwnMetric>> metrics = new LinkedHashMap<>();
        if (!names.isEmpty()) {
            code.metrics().forEach((name, metric) -> metrics.put(name, metric.source()));
        }
        return new TrialInputs(seed, truth, sources, metrics);
    }

    /** Returns the names of the user's own metrics, without loading them. */
    public List<String> metrics() {
        return List.copyOf(code.metrics().keySet());
    }

    /** Returns whether a scheme, the channel model or a metric is a Java plug-in, which needs its jar. */
    public boolean needsJars() {
        return schemeList.hasPlugIns() || code.hasPlugIns();
    }

    /** Returns whether the channels are read, from one file or from a file for each point. */
    public boolean hasChannelFiles() {
        return channelFiles != null;
    }

    /** Returns the key {@code channels} as it is stored: a file, a name with braces, a function or a class. */
    public Optional<String> ownChannels() {
        return channelFiles == null
                ? code.channelModel().map(OwnCode.Reference::location)
                : Optional.of(channelFiles.uri(points.get(0)));
    }

    boolean hasRandomChannelOrder() {
        return channelFiles != null && channelFiles.hasRandomOrder();
    }

    /** Returns a study file that gives this study again, wherever it is saved. */
    public String toYaml() {
        return StudyWriter.write(this);
    }
}
