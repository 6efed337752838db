package io.symbio.job.export;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.scheme.BuiltInScheme;
import io.symbio.internal.scheme.Schemes;
import io.symbio.internal.trial.Trial;
import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import io.symbio.job.export.Variable.TextVariable;
import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.store.Identity;
import io.symbio.job.store.PointColumns;
import io.symbio.job.store.Results;
import io.symbio.job.study.Locations;
import io.symbio.job.study.PointId;
import io.symbio.job.study.Spelling;
import io.symbio.job.study.Study;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes a point's channels, with each scheme's designs and scores, for Python or MATLAB.
 *
 * <p>A result folder holds no channels, so the realizations are computed again. They are checked against the stored
 * rows, so that the file shows the very cases that those describe.
 */
public final class Export {
    private static final int MAX_POINTS_SHOWN = 10;

    /**
     * What to export.
     *
     * @param schemes null for all of the study's
     * @param channels where the study's channel file is; null to look where the study says
     */
    public record Request(
            String pointId,
            Selection realizations,
            @Nullable List<String> schemes,
            @Nullable Path channels) {}

    /** Follows an export. */
    public interface Watcher {
        /** Is called from any thread. */
        default void progress(long done, long total) {}

        default void warn(String message) {}
    }

    private final Results results;
    private final Request request;
    private final Configuration conf;
    private final Watcher watcher;
    private final Point point;
    private final Selection selection;
    private final Map<String, List<String>> suffixes;

    /** What has no axis for the realizations. */
    private final List<Variable> labels;

    private Export(Results results, Request request, Configuration conf, Watcher watcher) {
        this.results = results;
        this.request = request;
        this.conf = conf;
        this.watcher = watcher;
        Study study = results.study();
        point = findPoint(study, request.pointId, results.dir());
        selection = request.realizations.within(storedRealizations(results, request.pointId), request.pointId);
        suffixes = Labels.suffixes(study.schemes());
        labels = new ArrayList<>(Labels.ofPoint(point, study.seed()));
    }

    /**
     * Exports to an {@code .npz} or {@code .mat} file, which a study can use as its channel file.
     *
     * @param conf its class loader sees the study's plug-ins
     * @throws BadInputException if there are no such realizations, or they cannot be reproduced
     */
    public static void run(Path dir, Request request, Path to, boolean overwrite, Configuration conf, Watcher watcher) {
        Target target = Target.of(to, overwrite, conf);
        Results results = Results.open(dir, conf);
        if (results.manifest().modelVersion() != Trial.MODEL_VERSION) {
            throw new BadInputException(Locations.display(dir) + " has model version "
                    + results.manifest().modelVersion() + ", which this Symbio cannot reproduce. Export with Symbio "
                    + results.manifest().productVersion());
        }
        try {
            new Export(results, request, conf, watcher).writeTo(target);
        } catch (IOException e) {
            throw new RunFailedException("cannot write " + Locations.display(to) + ": " + e.getMessage(), e);
        }
    }

    private void writeTo(Target target) throws IOException {
        List<String> schemes = withoutCorrected(chosenSchemes());
        Map<String, List<String>> exported = new HashMap<>(suffixes);
        exported.keySet().retainAll(schemes);
        schemes.forEach(scheme ->
                suffixes(scheme).forEach(suffix -> labels.add(new TextVariable("scheme" + suffix, scheme))));
        Recomputation again =
                new Recomputation(results, point, inputs(schemes), new Contents(point, exported, labels), conf);
        AtomicLong done = new AtomicLong();
        try (Spool spool = new Spool(
                selection.first(),
                selection.count(),
                target.temporaryFolder(),
                (array, bytes) -> target.requireRoom(array, bytes, selection))) {
            again.run(selection.first(), selection.last() + 1, (from, batch, outcomes) -> {
                spool.add(from, batch);
                if (!selection.withAxis()) {
                    outcomes.stream()
                            .filter(row -> schemes.contains(row.scheme()))
                            .forEach(row -> label(row.scheme(), row.status().label(), row.message()));
                }
                watcher.progress(done.addAndGet(batch.size()), selection.count());
            });
            target.write(Stream.concat(spool.variables(selection.withAxis()).stream(), labels.stream())
                    .toList());
        }
    }

    private List<String> chosenSchemes() {
        List<String> all = results.study().schemes();
        List<String> chosen = Objects.requireNonNullElse(request.schemes, all);
        for (String name : chosen) {
            if (!all.contains(name)) {
                throw new BadInputException(
                        "--schemes: the study has no scheme '" + name + "'" + Spelling.hint(name, all));
            }
        }
        return all.stream().filter(chosen::contains).toList();
    }

    /** Leaves out each built-in scheme that has changed since the run, and says so. */
    private List<String> withoutCorrected(List<String> schemes) {
        List<String> unchanged = new ArrayList<>();
        for (String name : schemes) {
            int stored = results.manifest().schemeVersion(name);
            int current = currentVersion(name);
            if (current == stored) {
                unchanged.add(name);
                continue;
            }
            String why =
                    "its rows are from version " + stored + " of the scheme, and this Symbio has version " + current;
            label(name, "superseded", why);
            watcher.warn(
                    "the designs of " + name + " cannot be computed again, and are left out: " + why
                            + ". Run the study into its folder to bring the rows up to date, or export with the Symbio that ran it");
        }
        return unchanged;
    }

    private void label(String scheme, String status, String message) {
        for (String suffix : suffixes(scheme)) {
            labels.add(new TextVariable("status" + suffix, status));
            if (!message.isEmpty()) {
                labels.add(new TextVariable("message" + suffix, message));
            }
        }
    }

    private List<String> suffixes(String scheme) {
        return Objects.requireNonNull(suffixes.get(scheme));
    }

    private TrialInputs inputs(List<String> schemes) {
        String run = "the run in " + Locations.display(results.dir());
        if (request.channels != null && !results.study().hasChannelFiles()) {
            throw new BadInputException("the channels of " + run + " came from no file");
        }
        TrialInputs inputs;
        try {
            inputs = results.study().inputsAt(point, schemes.isEmpty() ? witness() : schemes, request.channels);
        } catch (BadInputException e) {
            throw new BadInputException(
                    e.getMessage()
                            + ". Export computes the realizations again. If a channel file has moved, say where with --channels. --schemes can leave a scheme out",
                    e);
        }
        if (!results.manifest()
                .channelHash()
                .equals(Identity.of(inputs, Map.of()).channelHash())) {
            throw new BadInputException(
                    "the channel file has changed since " + run + ", or its study.yaml names other channels now");
        }
        Set<String> changed = results.changedSources(inputs);
        if (!changed.isEmpty()) {
            throw new BadInputException("the source of " + String.join(" and ", changed) + " has changed since " + run
                    + ". Run the study into its folder again. --schemes can leave a scheme out");
        }
        return inputs;
    }

    /** Only a scheme's rows can show that the user's channel model still gives what it gave, so one is always computed. */
    private List<String> witness() {
        Study study = results.study();
        return study.ownChannels().isEmpty() || study.hasChannelFiles()
                ? List.of()
                : study.schemes().stream()
                        .filter(name ->
                                currentVersion(name) == results.manifest().schemeVersion(name))
                        .limit(1)
                        .toList();
    }

    private int currentVersion(String scheme) {
        return Schemes.builtIn(scheme)
                .filter(builtIn -> results.study().isBuiltIn(scheme))
                .map(BuiltInScheme::version)
                .orElse(results.manifest().schemeVersion(scheme));
    }

    private static Point findPoint(Study study, String pointId, Path dir) {
        List<Point> points = study.points();
        return points.stream()
                .filter(point -> PointId.of(point).equals(pointId))
                .findFirst()
                .orElseThrow(() -> {
                    StringBuilder message = new StringBuilder(Locations.display(dir) + " has no point '" + pointId
                            + "'. --point takes a value of the column point_id:");
                    points.stream()
                            .limit(MAX_POINTS_SHOWN)
                            .forEach(point -> message.append("\n  ")
                                    .append(PointId.of(point))
                                    .append("  ")
                                    .append(point.changes().isEmpty() ? "the defaults" : point));
                    if (points.size() > MAX_POINTS_SHOWN) {
                        message.append("\n  and ")
                                .append(points.size() - MAX_POINTS_SHOWN)
                                .append(" more");
                    }
                    return new BadInputException(message.toString());
                });
    }

    private static long storedRealizations(Results results, String pointId) {
        return results.summary().rows().stream()
                .filter(row -> row.text(PointColumns.POINT_ID).equals(pointId))
                .mapToLong(row -> row.count("realizations"))
                .max()
                .orElseThrow(() ->
                        new BadInputException(Locations.display(results.dir()) + " has no results for " + pointId));
    }
}
