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

/** What to compute: a study file, checked and expanded. {@link StudyReader} makes one. */
public final class Study {
    private final long seed;
    private final long realizations;
    private final SchemeList schemes;
    private final OwnCode code;
    private final Map<String, String> labels;
    private final List<Sweep> sweeps;
    private final List<Point> points;
    private final boolean saveBeamformers;
    private final @Nullable ChannelReference channels;
    private final @Nullable Stopping stopping;
    private final Questions questions;
    private final List<String> warnings;

    Study(
            long seed,
            long realizations,
            SchemeList schemes,
            OwnCode code,
            Map<String, String> labels,
            List<Sweep> sweeps,
            boolean saveBeamformers,
            @Nullable ChannelReference channels,
            @Nullable Stopping stopping,
            Questions questions,
            List<String> warnings) {
        this.seed = seed;
        this.realizations = realizations;
        this.schemes = schemes;
        this.code = code;
        this.labels = labels;
        this.sweeps = List.copyOf(sweeps);
        this.points = sweeps.size() == 1
                ? sweeps.get(0).points()
                : sweeps.stream()
                        .flatMap(sweep -> sweep.points().stream())
                        .distinct()
                        .toList();
        this.saveBeamformers = saveBeamformers;
        this.channels = channels;
        this.stopping = stopping;
        this.questions = questions;
        this.warnings = List.copyOf(warnings);
    }

    public long seed() {
        return seed;
    }

    /** Returns the realizations of each point; with {@link #stopping()}, the least number. */
    public long realizations() {
        return realizations;
    }

    /** Returns built-in names in their canonical spelling, and plug-ins' names as written. */
    public List<String> schemes() {
        return schemes.names();
    }

    public boolean isBuiltIn(String scheme) {
        return schemes.isBuiltIn(scheme);
    }

    /** Returns the labels that the study gives, by scheme. */
    public Map<String, String> labels() {
        return labels;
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
        return inputs(schemes(), channels == null ? modelOrDrawn() : channels.channels(points));
    }

    /**
     * Like {@link #inputs()}, for one point and some of the schemes.
     *
     * @param movedFile where the point's channel file is; null to look where the study says
     */
    public TrialInputs inputsAt(Point point, List<String> names, @Nullable Path movedFile) {
        if (channels == null) {
            return inputs(names, modelOrDrawn());
        }
        ChannelFile file = movedFile == null ? channels.fileOf(point) : channels.fileAt(movedFile, point);
        return inputs(names, channels.varies() ? Channels.ofFiles(Map.of(point, file)) : Channels.ofFile(file));
    }

    private Channels modelOrDrawn() {
        return code.channelModel()
                .map(model -> Channels.ofModel(model.source()))
                .orElseGet(Channels::drawn);
    }

    private TrialInputs inputs(List<String> names, Channels truth) {
        Map<String, SchemeSource> sources = new LinkedHashMap<>();
        names.forEach(name -> sources.put(name, schemes.source(name, points)));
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

    OwnCode code() {
        return code;
    }

    SchemeList schemeList() {
        return schemes;
    }

    /** Returns whether a scheme, the channel model or a metric is a Java plug-in, which needs its jar. */
    public boolean needsJars() {
        return schemes.hasPlugIns() || code.hasPlugIns();
    }

    /** Returns at least one sweep. */
    public List<Sweep> sweeps() {
        return sweeps;
    }

    /** Returns the sweeps' points in order, each once. */
    public List<Point> points() {
        return points;
    }

    public boolean saveBeamformers() {
        return saveBeamformers;
    }

    /**
     * Returns the user's channel file, if the study names one for all its points.
     *
     * @throws io.symbio.job.error.BadInputException if this is a stored study, and its file is gone or damaged
     */
    public Optional<ChannelFile> channels() {
        return Optional.ofNullable(channels).filter(files -> !files.varies()).map(files -> files.fileOf(points.get(0)));
    }

    /** Returns the full path of the one channel file, without opening it. */
    public Optional<String> channelsUri() {
        return ownChannels().filter(text -> channels != null && !channels.varies());
    }

    /** Returns whether the channels are read, from one file or from a file for each point. */
    public boolean hasChannelFiles() {
        return channels != null;
    }

    /** Returns the key {@code channels} as it is stored: a file, a name with braces, a function or a class. */
    public Optional<String> ownChannels() {
        return channels == null
                ? code.channelModel().map(OwnCode.Reference::location)
                : Optional.of(channels.uri(points.get(0)));
    }

    boolean hasRandomChannelOrder() {
        return channels != null && channels.hasRandomOrder();
    }

    public Questions questions() {
        return questions;
    }

    public Optional<Stopping> stopping() {
        return Optional.ofNullable(stopping);
    }

    /** Returns what is allowed but probably not meant, each as one line. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns a study file that gives this study again, wherever it is saved. */
    public String toYaml() {
        return StudyWriter.write(this);
    }
}
