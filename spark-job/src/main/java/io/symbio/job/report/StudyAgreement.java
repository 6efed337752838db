package io.symbio.job.report;

import io.symbio.internal.parameter.Point;
import io.symbio.job.error.BadInputException;
import io.symbio.job.store.Folder;
import io.symbio.job.store.Results;
import io.symbio.job.store.Table;
import io.symbio.job.study.Locations;
import io.symbio.job.study.Stopping;
import io.symbio.job.study.Study;
import io.symbio.job.summary.StoredMean;
import io.symbio.job.summary.SummaryTables;
import io.symbio.job.text.Words;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/**
 * Checks that a folder's {@code study.yaml}, which a user may have edited since the run, still describes the stored
 * results. Renaming a sweep, or leaving out some points or schemes, keeps it true.
 */
final class StudyAgreement {
    private StudyAgreement() {}

    /** Throws a {@link BadInputException} that names the first difference. */
    static void require(Results results, Summary summary) {
        Optional<String> difference = difference(results, summary);
        if (difference.isPresent()) {
            throw new BadInputException(Locations.display(new Path(results.dir(), Folder.STUDY))
                    + " was changed after the run: " + difference.get()
                    + ". Undo the change, or run the changed study to get results for it.");
        }
    }

    private static Optional<String> difference(Results results, Summary summary) {
        Study study = results.study();
        if (study.seed() != results.manifest().seed()) {
            return Optional.of("its seed is " + study.seed() + ", but the results have seed "
                    + results.manifest().seed());
        }
        boolean own = !results.manifest().channelHash().isEmpty();
        if (study.ownChannels().isPresent() != own) {
            return Optional.of(
                    own
                            ? "it names no channels, but the results are for the user's own"
                            : "it names channels, but the results are for the fading model");
        }
        String stored = results.summary().metadata().get(SummaryTables.STOPPING);
        if (stored != null && !stored.equals(SummaryTables.stoppingOf(study))) {
            return Optional.of(
                    "its points stop " + SummaryTables.stoppingOf(study) + ", but those of the run stopped " + stored);
        }
        for (Point point : study.points()) {
            for (String scheme : study.schemes()) {
                Optional<Table.Row> row = summary.row(point, scheme);
                if (row.isEmpty() && (!results.manifest().partial() || summary.total(scheme, "realizations") == 0)) {
                    return Optional.of(
                            "it asks for " + scheme + " at " + Points.describe(point) + ", which the summary lacks");
                }
                if (row.isPresent() && stored == null && !stoppedAsAsked(study, row.get())) {
                    return Optional.of("its realizations or stopping rule differ from the run's, which gave "
                            + Words.count(row.get().count("realizations"), "realization") + " with stop_reason "
                            + row.get().text("stop_reason"));
                }
            }
        }
        return Optional.empty();
    }

    /** Judges a row of a release that did not store its rule. */
    private static boolean stoppedAsAsked(Study study, Table.Row row) {
        long realizations = row.count("realizations");
        Stopping rule = study.stopping().orElse(null);
        return switch (row.text("stop_reason")) {
            case "cap" -> rule != null && realizations == rule.maxRealizations();
            // Result format 1 let a rule stop early on any channel file.
            case "precision" ->
                rule != null
                        && isNarrowEnough(rule, StoredMean.read(row, rule.metric()))
                        && realizations <= rule.maxRealizations()
                        && (realizations >= study.realizations() || study.hasChannelFiles());
            default -> rule == null && realizations == study.realizations();
        };
    }

    private static boolean isNarrowEnough(Stopping rule, StoredMean mean) {
        return !mean.isShown()
                || mean.estimate().width() <= rule.widestAt(mean.estimate().mean());
    }
}
