package io.symbio.job.study;

import io.symbio.api.Channel;
import io.symbio.internal.estimation.ChannelEstimator;
import io.symbio.internal.parameter.Point;
import io.symbio.job.channelfile.DesignFile;
import io.symbio.job.channelfile.DesignReader;
import io.symbio.job.error.BadInputException;
import io.symbio.job.scheme.DesignSource;
import io.symbio.job.scheme.OpenTrials;
import io.symbio.job.scheme.TrialInputs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** A line under {@code designs}: the file, or the file for each point, that holds a scheme's designs. */
final class DesignReference {
    static final String KEY = "designs";

    private static final String POINT_ID = "point_id";

    private final KeyValue field;
    private final StudyFolder folder;
    private final FileName name;
    private final boolean withOwnArrays;

    DesignReference(KeyValue line, Document document, StudyFolder folder) {
        this.field = line.under(KEY);
        this.folder = folder;
        if (ReservedNames.SCHEMES.contains(SchemeList.canonical(line.key()))) {
            throw field.error("Symbio has a scheme of this name; choose another");
        }
        name = new FileName(
                field,
                folder,
                Stream.concat(Stream.of(POINT_ID), document.parameterNames().stream())
                        .toList());
        withOwnArrays = !document.fieldsOf(OwnCode.METRICS).isEmpty();
    }

    /** Returns the full path, with its braces. Any of the study's points shows where the files are. */
    String fullPattern(Point point) {
        return name.full(valuesAt(point)::get);
    }

    /** Reads the files of these points. */
    DesignSource source(List<Point> points) {
        if (!name.varies()) {
            return DesignSource.forEveryPoint(inspect(pathOf(points.get(0)), points.get(0)));
        }
        Map<Path, DesignFile> byPath = new HashMap<>();
        Map<Point, DesignFile> files = new HashMap<>();
        points.forEach(point -> files.put(point, byPath.computeIfAbsent(pathOf(point), path -> inspect(path, point))));
        return DesignSource.forEachPoint(files);
    }

    /**
     * Refuses files that do not fit the study. Only the first and last realization's channel are compared here; a task
     * compares each as it scores it.
     */
    void check(DesignSource source, Study study) {
        long realizations = study.stopping().map(Stopping::maxRealizations).orElse(study.realizations());
        TrialInputs inputs = new TrialInputs(study.seed(), study.inputs().channels(), Map.of(), Map.of());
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

    private DesignFile inspect(Path path, Point point) {
        try {
            return DesignFile.inspect(
                    Locations.qualified(path.toString(), folder.conf()), point, withOwnArrays, folder.conf());
        } catch (BadInputException e) {
            throw atPoint(e, point);
        }
    }

    private Path pathOf(Point point) {
        return folder.find(name.path(valuesAt(point)::get));
    }

    private static Map<String, Object> valuesAt(Point point) {
        Map<String, Object> values = new HashMap<>(point.values());
        values.put(POINT_ID, PointId.of(point));
        return values;
    }

    private BadInputException atPoint(BadInputException cause, Point point) {
        return field.error(new BadInputException(cause.getMessage() + " (at point " + PointId.of(point) + ")", cause));
    }
}
