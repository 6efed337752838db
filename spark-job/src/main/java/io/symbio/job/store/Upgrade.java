package io.symbio.job.store;

import io.symbio.job.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Brings a folder's row files up to date, before any new row joins them. Each gets the folder's present columns, and
 * rows that no longer hold move to {@code superseded/}.
 *
 * <p>Files are taken one by one, and each footer says what its file still needs. So a run that is killed at any step
 * leaves every row in the folder, and the next one carries on.
 */
public final class Upgrade {
    private final RowStore store;
    private final Claim claim;
    private final List<Rewrite> rewrites = new ArrayList<>();
    private final Set<String> lackingMetrics = new TreeSet<>();

    private int olderFiles;

    /** The number of rows that have moved, by where they went and why. */
    private final Map<Move, Long> moved = new LinkedHashMap<>();

    private record Move(String scheme, String folder, Rewrite.Cause cause) {}

    /**
     * Plans the step, and touches no file.
     *
     * @param needed the rows that the study may read, which must have its metrics
     */
    public Upgrade(RowStore store, Claim claim, Identity identity, RowSchema schema, NeededRows needed) {
        this.store = store;
        this.claim = claim;
        for (RowFile file : store.found()) {
            RowFile.Origin origin = file.origin();
            Identity stored = origin.identity();
            Set<String> lacking = identity.metrics();
            lacking.removeAll(identity.metricsKept(stored));
            List<Rewrite.Part> parts = new ArrayList<>();
            for (Block whole : file.blocks()) {
                for (Block block : lacking.isEmpty() ? List.of(whole) : whole.splitAt(needed.realizations())) {
                    Map<String, Rewrite.Cause> leaving = new TreeMap<>();
                    for (String scheme : block.schemes()) {
                        if (!identity.keeps(scheme, stored)) {
                            boolean corrected = identity.schemeVersion(scheme) != stored.schemeVersion(scheme);
                            leaving.put(scheme, corrected ? Rewrite.Cause.CORRECTED : Rewrite.Cause.REVISED);
                        } else if (!lacking.isEmpty() && needed.includesSomeOf(block, scheme)) {
                            leaving.put(scheme, Rewrite.Cause.LACKS_METRIC);
                            lackingMetrics.addAll(lacking);
                        }
                    }
                    parts.add(new Rewrite.Part(block, leaving));
                }
            }
            boolean isOlder = origin.format() < Manifest.FORMAT_VERSION
                    || !origin.schema().equals(schema);
            olderFiles += isOlder ? 1 : 0;
            if (isOlder
                    || !identity.metricsKept(stored).equals(stored.metrics())
                    || parts.stream().anyMatch(part -> !part.leaving().isEmpty())) {
                rewrites.add(new Rewrite(
                        claim.folder().root(), claim.drafts(), file, parts, identity.ofRowsKept(stored), schema));
            }
        }
    }

    /** Returns a task for each file that is out of date. Their results go to {@link #commit}. */
    public List<Rewrite> rewrites() {
        return rewrites;
    }

    /** Returns how many files lack some of the present columns. */
    public int olderFiles() {
        return olderFiles;
    }

    /** Returns the subjects of the metrics for whose sake rows would move. */
    public Set<String> lackingMetrics() {
        return lackingMetrics;
    }

    /** Puts one file's drafts in place. The superseded rows go first, so that none is ever missing from the folder. */
    public void commit(Rewrite rewrite, Rewrite.Drafts drafts) {
        Folder folder = claim.folder();
        drafts.superseded().forEach((target, draft) -> {
            // A run that was killed may have come this far. Files appear whole, so this one needs no second copy.
            if (!folder.exists(target)) {
                folder.moveOver(draft, target);
            }
        });
        String file = Folder.ROWS + "/" + rewrite.file().name();
        if (drafts.kept() == null) {
            folder.delete(file);
        } else {
            folder.moveOver(drafts.kept(), file);
        }
        synchronized (moved) {
            drafts.parts()
                    .forEach(part -> part.leaving()
                            .forEach((scheme, cause) -> moved.merge(
                                    new Move(scheme, rewrite.supersededFolder(scheme), cause),
                                    part.block().realizations(),
                                    Long::sum)));
        }
    }

    /** Makes the store read the files as they are after the last commit, and returns what the user should know. */
    public List<String> finish() {
        if (!rewrites.isEmpty()) {
            store.load(note -> {});
        }
        return moved.entrySet().stream()
                .map(move -> describe(move.getKey(), move.getValue()))
                .sorted()
                .toList();
    }

    private String describe(Move move, long rows) {
        String cause = switch (move.cause) {
            case CORRECTED -> move.scheme + " has been corrected since its rows were stored. ";
            case REVISED -> "";
            case LACKS_METRIC -> "The rows of " + move.scheme + " lack " + String.join(" and ", lackingMetrics) + ". ";
            case OLD_TOLERANCE -> "Some rows of " + move.scheme + " were judged without today's tolerance. ";
        };
        return cause + "Moved " + Words.count(rows, "row") + " of " + move.scheme + " to "
                + claim.folder().describe(move.folder) + "; those that the study needs are computed again.";
    }
}
