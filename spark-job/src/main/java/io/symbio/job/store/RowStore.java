package io.symbio.job.store;

import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.store.PointRows.StoredBlock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;

/** The driver's index of {@code realizations/}. It holds an entry for each block, and nothing for each row. */
public final class RowStore {
    private final Folder folder;
    private final List<RowFile> found = new ArrayList<>();
    private final Set<RowFile.Origin> origins = new LinkedHashSet<>();
    private final Map<String, List<StoredBlock>> byPoint = new HashMap<>();
    private final Timings timings = new Timings();
    private final Set<String> committed = new HashSet<>();
    private long nextNumber;
    private long rows;
    private long committedRows;

    private RowStore(Folder folder) {
        this.folder = folder;
    }

    /**
     * Reads the footer of each row file.
     *
     * @throws BadInputException if two files hold the same row, as after copying some in from another folder
     */
    public static RowStore open(Folder folder, Consumer<String> notes) {
        RowStore store = new RowStore(folder);
        store.load(notes);
        return store;
    }

    /**
     * Commits the drafts that earlier runs finished but did not live to commit, and returns their number of rows. A
     * draft is dropped if its rows are stored already, as a speculative attempt's are, or cannot join those that are.
     */
    public long recover(Claim claim) {
        long before = rows;
        try (IoPool requests = new IoPool(folder)) {
            for (RowFile file : readFooters(claim.drafts(), note -> {})) {
                String draft = claim.drafts() + "/" + file.name();
                if (origins.stream().allMatch(file.origin()::agreesWith)
                        && file.blocks().stream().noneMatch(this::holdsAnyOf)) {
                    index(file);
                    requests.submit(() -> moveIn(draft));
                } else {
                    requests.submit(() -> folder.discard(draft));
                }
            }
        }
        return rows - before;
    }

    /**
     * Checks that a study's rows can join the stored ones, and returns the columns that all must then have.
     *
     * @throws BadInputException naming each difference
     */
    public RowSchema admit(Identity identity, RowSchema needed) {
        RowSchema schema = needed;
        for (RowFile.Origin stored : origins) {
            schema = schema.including(stored.schema());
        }
        Set<String> conflicts = new LinkedHashSet<>();
        for (RowFile.Origin stored : origins) {
            conflicts.addAll(identity.conflictsWith(stored.identity()));
            conflicts.addAll(needed.conflictsWith(stored.schema()));
            stored.schemes().stream()
                    .filter(name -> stored.identity().schemeVersion(name) > identity.schemeVersion(name))
                    .forEach(name -> conflicts.add("the stored rows of " + name + " are from a newer Symbio"));
        }
        if (!conflicts.isEmpty()) {
            throw new BadInputException("the study conflicts with the results in " + folder + ": "
                    + String.join("; ", conflicts) + ". Choose another --out, or pass --overwrite to replace them.");
        }
        return schema;
    }

    /** Returns the latest revision of each subject that the files name. */
    public Map<String, Integer> revisions() {
        Map<String, Integer> latest = new HashMap<>();
        origins.forEach(origin -> origin.identity()
                .revisions()
                .forEach((subject, revision) -> latest.merge(subject, revision, Math::max)));
        return latest;
    }

    /** Returns the subjects whose source or files are not those that made the stored rows of their present revision. */
    public Set<String> changedSources(TrialInputs inputs, Map<String, Findings> findings) {
        Identity identity = Identity.of(inputs, findings);
        return origins.stream()
                .flatMap(
                        origin -> identity.changedSince(origin, inputs.schemes().keySet()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the mean time of a scheme's stored rows. */
    public synchronized double secondsARow(String scheme) {
        return timings.secondsEach(scheme);
    }

    public synchronized PointRows rowsOf(String pointId) {
        return new PointRows(
                pointId,
                byPoint.getOrDefault(pointId, List.of()).stream()
                        .sorted(Comparator.comparingLong(
                                placed -> placed.block().from()))
                        .toList());
    }

    public synchronized long rows() {
        return rows;
    }

    /** Returns the rows that have come through {@link #commit}. */
    public synchronized long committedRows() {
        return committedRows;
    }

    /** Returns how many of some schemes' rows, among a point's first realizations, were there before this run. */
    public synchronized long earlierRows(PointRows stored, List<String> schemes, long realizations) {
        return stored.within(0, realizations).placements().stream()
                .filter(placed -> !committed.contains(placed.file()))
                .mapToLong(placed -> placed.block()
                        .splitAt(realizations)
                        .get(0)
                        .only(schemes::contains)
                        .rows())
                .sum();
    }

    /** Sets aside numbers for so many files, and returns the first. */
    public long reserve(int files) {
        nextNumber += files;
        return nextNumber - files;
    }

    /** Makes a finished draft's rows visible, all at once. Many threads may commit at a time. */
    public void commit(Draft draft) {
        String name = moveIn(draft.name());
        synchronized (this) {
            committed.add(name);
            committedRows += place(name, draft.blocks());
            timings.addAll(draft.timings());
        }
    }

    /** Returns the files that were read from the folder, which leaves out those committed since. */
    List<RowFile> found() {
        return found;
    }

    /** Returns the times of the stored rows. No commit may be under way. */
    synchronized Timings timings() {
        return timings;
    }

    void load(Consumer<String> notes) {
        found.clear();
        origins.clear();
        byPoint.clear();
        timings.clear();
        rows = 0;
        readFooters(Folder.ROWS, notes).forEach(this::index);
        for (String pointId : byPoint.keySet()) {
            rowsOf(pointId).overlap().ifPresent(overlap -> {
                throw new BadInputException(
                        folder.describe(Folder.ROWS) + " has duplicate rows: " + overlap + ". Remove one of the two.");
            });
        }
    }

    /** Returns the row files of a sub-folder, in the order of their names. */
    private Collection<RowFile> readFooters(String subFolder, Consumer<String> notes) {
        List<FileStatus> listed = new ArrayList<>();
        for (FileStatus entry : folder.entries(subFolder)) {
            String name = entry.getPath().getName();
            if (RowFile.hasRowFileName(name)) {
                listed.add(entry);
            } else if (!name.startsWith(".") && !name.startsWith("_")) {
                notes.accept(folder.describe(subFolder + "/" + name)
                        + " is not one of Symbio's files. It is left alone, but other programs may read it as rows.");
            }
        }
        Map<RowFile.Origin, RowFile.Origin> shared = new ConcurrentHashMap<>();
        Map<String, RowFile> files = new ConcurrentHashMap<>();
        IoPool.forEach(folder, listed, entry -> {
            RowFile file = RowFile.read(folder, subFolder, entry);
            RowFile.Origin origin = shared.computeIfAbsent(file.origin(), first -> first);
            files.put(file.name(), new RowFile(file.name(), origin, file.blocks(), file.timings()));
        });
        return new TreeMap<>(files).values();
    }

    /** A draft keeps its name, so that two drivers who both commit it still store it once. */
    private String moveIn(String draft) {
        String name = draft.substring(draft.lastIndexOf('/') + 1);
        if (!folder.move(draft, Folder.ROWS + "/" + name)) {
            throw new RunFailedException("a task wrote " + folder.describe(draft) + ", but the driver cannot see it. "
                    + "On a cluster, --out must be on a file system that every host shares.");
        }
        return name;
    }

    private boolean holdsAnyOf(Block block) {
        return byPoint.getOrDefault(block.pointId(), List.of()).stream()
                .map(StoredBlock::block)
                .anyMatch(stored -> stored.from() < block.to()
                        && block.from() < stored.to()
                        && !Collections.disjoint(stored.schemes(), block.schemes()));
    }

    private void index(RowFile file) {
        found.add(file);
        origins.add(file.origin());
        nextNumber = Math.max(nextNumber, RowFile.numberOf(file.name()) + 1);
        place(file.name(), file.blocks());
        timings.addAll(file.timings());
    }

    /** Returns the file's number of rows. */
    private long place(String name, List<Block> blocks) {
        long firstRow = 0;
        for (Block block : blocks) {
            byPoint.computeIfAbsent(block.pointId(), id -> new ArrayList<>(1))
                    .add(new StoredBlock(block, name, firstRow));
            firstRow += block.rows();
        }
        rows += firstRow;
        return firstRow;
    }
}
