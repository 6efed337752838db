package io.symbio.job.store;

import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import io.symbio.job.store.PointRows.Placement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The driver's index of {@code realizations/}. It holds an entry for each block, and nothing for each row. */
public final class RowStore {
    /** Footers are read this many at a time, side by side. */
    private static final int FOOTERS_AT_ONCE = 64;

    private final Folder folder;
    private final Map<String, List<Placement>> byPoint = new HashMap<>();
    private final Set<Identity> identities = new LinkedHashSet<>();
    private List<String> columns = List.of();
    private long nextNumber;
    private long rows;

    private RowStore(Folder folder) {
        this.folder = folder;
    }

    /**
     * Reads the footer of each row file.
     *
     * @throws BadInputException if the files do not belong together, as after copying some in from another folder
     */
    public static RowStore open(Folder folder, Consumer<String> notes) {
        RowStore store = new RowStore(folder);
        List<String> names = new ArrayList<>();
        for (String name : folder.list(Folder.ROWS)) {
            if (RowFile.hasRowFileName(name)) {
                names.add(name);
            } else if (!name.startsWith(".") && !name.startsWith("_")) {
                notes.accept(folder.describe(Folder.ROWS + "/" + name)
                        + " is not one of Symbio's files. It is left alone, but other programs may read it as rows.");
            }
        }
        for (int i = 0; i < names.size(); i += FOOTERS_AT_ONCE) {
            names.subList(i, Math.min(i + FOOTERS_AT_ONCE, names.size())).parallelStream()
                    .map(name -> RowFile.read(folder, name))
                    .toList()
                    .forEach(store::index);
        }
        for (String pointId : store.byPoint.keySet()) {
            store.rowsOf(pointId).overlap().ifPresent(overlap -> {
                throw new BadInputException(
                        folder.describe(Folder.ROWS) + " has duplicate rows: " + overlap + ". Remove one of the two.");
            });
        }
        return store;
    }

    /**
     * Checks that a study's rows can join the stored ones, and returns the columns that new files must have. These are
     * the stored files' own, so that the table keeps one schema whichever release extends it.
     *
     * @param needed the columns without which the study cannot be stored
     * @param preferred the columns for a new folder
     * @throws BadInputException naming each difference
     */
    public List<String> admit(Identity identity, Set<String> needed, List<String> preferred) {
        if (identities.isEmpty()) {
            return preferred;
        }
        Set<String> conflicts = new LinkedHashSet<>();
        identities.forEach(stored -> conflicts.addAll(identity.conflictsWith(stored)));
        for (String column : needed) {
            if (!columns.contains(column)) {
                conflicts.add(
                        RowColumns.BEAMFORMERS.contains(column)
                                ? "save has beamformers, but the stored rows were saved without them"
                                : column + " is set, but the stored rows are from a release without it");
            }
        }
        if (!conflicts.isEmpty()) {
            throw new BadInputException("the study conflicts with the results in " + folder + ": "
                    + String.join("; ", conflicts) + ". Choose another --out, or pass --overwrite to replace them.");
        }
        return columns;
    }

    public PointRows rowsOf(String pointId) {
        return new PointRows(
                pointId,
                byPoint.getOrDefault(pointId, List.of()).stream()
                        .sorted(Comparator.comparingLong(
                                placed -> placed.block().from()))
                        .toList());
    }

    public long rows() {
        return rows;
    }

    /** Sets aside numbers for so many files, and returns the first. */
    public long reserve(int files) {
        nextNumber += files;
        return nextNumber - files;
    }

    /** Makes a finished draft's rows visible, all at once. */
    public void commit(Claim claim, String draft, long number, List<Block> blocks) {
        claim.requireHeld();
        if (!folder.exists(draft)) {
            throw new RunFailedException("a task wrote " + folder.describe(draft) + ", but the driver cannot see it. "
                    + "On a cluster, --out must be on a file system that every host shares.");
        }
        String name = RowFile.newName(number);
        folder.move(draft, Folder.ROWS + "/" + name);
        place(name, blocks);
    }

    private void index(RowFile file) {
        if (identities.isEmpty()) {
            columns = file.columns();
        } else if (!columns.equals(file.columns())) {
            throw new BadInputException(folder.describe(Folder.ROWS + "/" + file.name())
                    + " has other columns than the files before it. Remove the files that came from another folder.");
        }
        identities.add(file.identity());
        nextNumber = Math.max(nextNumber, RowFile.numberOf(file.name()) + 1);
        place(file.name(), file.blocks());
    }

    private void place(String name, List<Block> blocks) {
        long firstRow = 0;
        for (Block block : blocks) {
            byPoint.computeIfAbsent(block.pointId(), id -> new ArrayList<>(1))
                    .add(new Placement(block, name, firstRow));
            firstRow += block.rows();
        }
        rows += firstRow;
    }
}
