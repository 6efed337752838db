package io.symbio.job.study;

import io.symbio.internal.parameter.Point;
import io.symbio.job.channelfile.ChannelFile;
import io.symbio.job.scheme.SchemeSource;
import io.symbio.job.scheme.TrialInputs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What to compute: a study file, checked and expanded. {@link StudyReader} makes one. */
public final class Study {
    private final long seed;
    private final long realizations;
    private final SchemeList schemes;
    private final Map<String, String> labels;
    private final List<Sweep> sweeps;
    private final List<Point> points;
    private final boolean saveBeamformers;
    private final @Nullable ChannelReference channels;
    private final @Nullable Stopping stopping;
    private final List<String> warnings;

    Study(
            long seed,
            long realizations,
            SchemeList schemes,
            Map<String, String> labels,
            List<Sweep> sweeps,
            boolean saveBeamformers,
            @Nullable ChannelReference channels,
            @Nullable Stopping stopping,
            List<String> warnings) {
        this.seed = seed;
        this.realizations = realizations;
        this.schemes = schemes;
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
        return inputs(schemes(), channels().orElse(null));
    }

    /** Like {@link #inputs()}, for some of the schemes and a channel file that may have been found elsewhere. */
    public TrialInputs inputs(List<String> names, @Nullable ChannelFile file) {
        Map<String, SchemeSource> sources = new LinkedHashMap<>();
        names.forEach(name -> sources.put(name, schemes.source(name, points)));
        return new TrialInputs(seed, file, sources);
    }

    SchemeList schemeList() {
        return schemes;
    }

    /** Returns whether a scheme is a Java plug-in, which needs its jar. */
    public boolean needsJars() {
        return schemes.hasPlugIns();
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
     * Returns the user's channel file, if the study names one.
     *
     * @throws io.symbio.job.error.BadInputException if this is a stored study, and its file is gone or damaged
     */
    public Optional<ChannelFile> channels() {
        return Optional.ofNullable(channels).map(ChannelReference::file);
    }

    /** Returns the channel file's full path, without opening it. */
    public Optional<String> channelsUri() {
        return Optional.ofNullable(channels).map(ChannelReference::uri);
    }

    boolean hasRandomChannelOrder() {
        return channels != null && channels.hasRandomOrder();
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
