package io.symbio.job.sweep;

import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.store.Block;
import io.symbio.job.store.Findings;
import io.symbio.job.store.Folder;
import io.symbio.job.store.Identity;
import io.symbio.job.store.NeededRows;
import io.symbio.job.store.PointRows;
import io.symbio.job.store.RowStore;
import io.symbio.job.study.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Judges the user's code by what it does: computes a few stored rows again, and compares them. That finds what no hash
 * of the source can, such as another helper, data file or library.
 */
final class RowProbe {
    /** Of each scheme. After its first few rows, the probe goes on for as long as it is quick. */
    private static final int MOST_ROWS = 16;

    private static final double QUICK_SECONDS = 0.1;

    /** Or for as long as it takes no more than this share of the scheme's time in the run. */
    private static final double SHARE_OF_RUN = 0.01;

    /** Its multiples' fractions spread evenly, however many are taken, and fall in step with no grid. */
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private final Folder folder;
    private final RowStore store;
    private final Study study;
    private final NeededRows needed;
    private final Ledger ledger;
    private final SparkWorkers spark;

    RowProbe(Folder folder, RowStore store, Study study, NeededRows needed, Ledger ledger, SparkWorkers spark) {
        this.folder = folder;
        this.store = store;
        this.study = study;
        this.needed = needed;
        this.ledger = ledger;
        this.spark = spark;
    }

    /** Revises each subject that no longer gives the rows of earlier runs, and returns whether there is any. */
    boolean findsChanges() {
        Identity before = ledger.identity();
        probe(false);
        return !ledger.identity().equals(before);
    }

    /** Finds out whether the subjects that are new to the folder repeat the rows that this run has computed. */
    void checkNewRows() {
        probe(true);
    }

    private void probe(boolean rowsAreNew) {
        TrialInputs inputs = study.inputs();
        Set<String> untried = subjects(found -> found.repeats() == null);
        Set<String> unrepeatable = subjects(Findings::isUnrepeatable);
        // Built-in schemes go first, since they tell a change of the channels from one of a user's scheme.
        List<String> schemes = study.schemes().stream()
                .sorted(Comparator.comparing(inputs.hashes()::containsKey))
                .toList();
        for (String scheme : schemes) {
            Set<String> bearing = subjects(found -> true);
            bearing.removeIf(subject -> TrialInputs.isScheme(subject) && !subject.equals(scheme));
            if (bearing.isEmpty()
                    || ledger.of(scheme).isUnrepeatable()
                    || (rowsAreNew && Collections.disjoint(bearing, untried))) {
                continue;
            }
            List<ProbeTask.StoredRow> rows = sample(scheme);
            if (rows.isEmpty() || unrepeatable.contains(TrialInputs.CHANNELS)) {
                continue;
            }
            ProbeTask task = new ProbeTask(
                    folder.root(), inputs, scheme, rows, seconds(scheme), rowsAreNew, untried, unrepeatable);
            List<ProbeTask.Result> results = new ArrayList<>();
            spark.likeTheExecutors().run(List.of(task), (result, index) -> results.add(result));
            results.get(0).mismatches().forEach((subject, mismatch) -> {
                String evidence = (subject.equals(scheme) ? "" : "with " + scheme + ", ") + mismatch.evidence();
                if (mismatch.varies()) {
                    ledger.varies(subject, evidence);
                } else {
                    ledger.changed(subject, evidence);
                }
                unrepeatable.add(subject); // either way, it is not compared again
            });
            if (!unrepeatable.contains(scheme)) {
                bearing.stream()
                        .filter(subject -> !unrepeatable.contains(subject))
                        .forEach(ledger::repeats);
            }
            ledger.add(results.get(0).remarks());
        }
    }

    /** Returns some of the subjects that are the user's own. */
    private Set<String> subjects(Predicate<Findings> wanted) {
        return study.inputs().hashes().keySet().stream()
                .filter(subject -> wanted.test(ledger.of(subject)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Takes the oldest and the newest of a scheme's rows, so that a change between two runs shows, and then others. */
    private List<ProbeTask.StoredRow> sample(String scheme) {
        List<PointRows.StoredBlock> placements = needed.points().keySet().stream()
                .flatMap(id -> store.rowsOf(id).placements().stream())
                .filter(placed -> needed.includesSomeOf(placed.block(), scheme))
                .sorted(PointRows.StoredBlock.STORED_ORDER)
                .toList();
        TreeMap<Long, Block> byPosition = new TreeMap<>();
        long total = 0;
        for (PointRows.StoredBlock placed : placements) {
            Block block = placed.block().splitAt(needed.realizations()).get(0);
            byPosition.put(total, block);
            total += block.realizations();
        }
        Set<Long> positions = new LinkedHashSet<>(total == 0 ? List.of() : List.of(total - 1, 0L));
        for (int i = 1; positions.size() < Math.min(MOST_ROWS, total); i++) {
            positions.add((long) (i * GOLDEN_RATIO % 1 * (double) total));
        }
        return positions.stream()
                .map(position -> {
                    Block block = byPosition.floorEntry(position).getValue();
                    long realization = block.from() + position - byPosition.floorKey(position);
                    return new ProbeTask.StoredRow(
                            needed.point(block.pointId()),
                            store.rowsOf(block.pointId()),
                            realization,
                            block.realizations(),
                            needed.realizations());
                })
                .toList();
    }

    private double seconds(String scheme) {
        long missing = needed.points().keySet().stream()
                .flatMap(id -> store.rowsOf(id).missing(List.of(scheme), study.realizations()).stream())
                .mapToLong(Block::rows)
                .sum();
        return Math.max(QUICK_SECONDS, SHARE_OF_RUN * (double) missing * store.secondsARow(scheme));
    }
}
