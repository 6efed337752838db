package io.symbio.job.study;

import io.symbio.api.Channel;
import io.symbio.internal.estimation.ChannelEstimator;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.scheme.Schemes;
import io.symbio.job.channelfile.DesignFile;
import io.symbio.job.channelfile.DesignReader;
import io.symbio.job.error.BadInputException;
import io.symbio.job.scheme.DesignSource;
import io.symbio.job.scheme.OpenTrials;
import io.symbio.job.scheme.TrialInputs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/** A line under {@code designs}: the file, or the file for each point, that holds a scheme's designs. */
final class DesignReference {
    static final String KEY = "designs";

    private static final String PLACEHOLDER = "{point_id}";

    private final KeyValue field;
    private final StudyFolder folder;
    private final String pattern;

    DesignReference(KeyValue line, StudyFolder folder) {
        this.field = line.under(KEY);
        this.folder = folder;
        if (Schemes.BUILT_IN.contains(SchemeList.canonical(line.key()))) {
            throw field.error("Symbio has a scheme of this name; choose another");
        }
        pattern = field.text("the path of a .npz or .mat file, in quotes if it starts with " + PLACEHOLDER);
    }

    /** Returns the full path, with the placeholder. Any of the study's points shows where the files are. */
    String fullPattern(Point point) {
        String path = folder.lasting(pathOf(point)).toString();
        return pattern.contains(PLACEHOLDER) ? path.replace(PointId.of(point), PLACEHOLDER) : path;
    }

    /** Reads the files of these points. */
    DesignSource source(List<Point> points) {
        if (!pattern.contains(PLACEHOLDER)) {
            return DesignSource.forEveryPoint(inspect(points.get(0)));
        }
        Map<Point, DesignFile> files = new HashMap<>();
        Map<Point, String> ids = new HashMap<>();
        for (Point point : points) {
            files.put(point, inspect(point));
            ids.put(point, PointId.of(point));
        }
        return DesignSource.forEachPoint(files, ids);
    }

    /**
     * Refuses files that do not fit the study. Only the first and last realization's channel are compared here; a task
     * compares each as it scores it.
     */
    void check(DesignSource source, Study study) {
        long realizations = study.stopping().map(Stopping::maxRealizations).orElse(study.realizations());
        TrialInputs inputs = new TrialInputs(study.seed(), study.channels().orElse(null), Map.of());
        try (OpenTrials trials = inputs.open(folder.conf())) {
            for (Point point : study.points()) {
                DesignFile file = source.fileOf(point);
                try {
                    file.requireFit(point, realizations);
                    if (file.hasChannelIds()) {
                        requireSameChannels(file, trials, point, study.seed(), realizations - 1);
                    }
                } catch (BadInputException e) {
                    throw atPoint(e, point);
                }
            }
        }
    }

    private void requireSameChannels(DesignFile file, OpenTrials trials, Point point, long seed, long last) {
        try (DesignReader designs = file.open(folder.conf())) {
            for (long realization : new long[] {0, last}) {
                Channel truth = trials.channels(point).channel(realization);
                Channel known = ChannelEstimator.isOn(point)
                        ? ChannelEstimator.of(point, seed).estimate(truth, realization)
                        : truth;
                if (!designs.design(realization).mayBeFor(() -> known)) {
                    throw new BadInputException(file.name() + ": by its channel_id, design " + realization
                            + " was made for another channel. The seed and the scene must be those of the export, and"
                            + " the designs must start at realization 0");
                }
            }
        }
    }

    private DesignFile inspect(Point point) {
        Path path = pathOf(point);
        try {
            return DesignFile.inspect(Locations.qualified(path.toString(), folder.conf()), folder.conf());
        } catch (BadInputException e) {
            throw atPoint(e, point);
        }
    }

    private Path pathOf(Point point) {
        return folder.find(folder.resolve(field, pattern.replace(PLACEHOLDER, PointId.of(point))));
    }

    private BadInputException atPoint(BadInputException cause, Point point) {
        return field.error(new BadInputException(cause.getMessage() + " (at point " + PointId.of(point) + ")", cause));
    }
}
