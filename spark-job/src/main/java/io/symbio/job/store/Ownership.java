package io.symbio.job.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.symbio.job.error.BadInputException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;

/** Tells the files that Symbio wrote from everyone else's, which it never changes. */
public final class Ownership {
    private static final List<String> DERIVED =
            List.of(Folder.REPORT, Folder.OVERVIEW, Folder.SUMMARY, Folder.PAIRED, Folder.CONVERGENCE, Folder.TIMING);
    private static final Pattern FIGURE = Pattern.compile("[\\w-][\\w.-]*");

    private Ownership() {}

    /**
     * Checks that a run may write here: the folder holds Symbio's results, or nothing by the names that a run writes.
     *
     * @throws BadInputException if not, or if the results have a newer format
     */
    public static void requireUsable(Folder folder) {
        if (folder.status("").filter(FileStatus::isFile).isPresent()) {
            throw new BadInputException(folder + " is a file, but --out must be a folder");
        }
        if (Manifest.read(folder).isPresent()
                || folder.list(Folder.ROWS).stream().anyMatch(RowFile::hasRowFileName)
                || hasManifestDraft(folder)) {
            return;
        }
        List<String> inTheWay = Stream.concat(
                        Stream.concat(DERIVED.stream(), Stream.of(Folder.STUDY, Folder.MANIFEST))
                                .filter(folder::exists),
                        Stream.of(Folder.ROWS, Folder.FIGURES)
                                .filter(name -> !folder.list(name).isEmpty()))
                .toList();
        if (!inTheWay.isEmpty()) {
            throw new BadInputException(folder + " is not a Symbio result folder, but holds "
                    + String.join(", ", inTheWay) + ", which a run would write. Choose another --out.");
        }
    }

    /** Deletes the results that Symbio wrote. The manifest and the study stay, for the run to replace. */
    public static void erase(Folder folder) {
        DERIVED.forEach(folder::delete);
        // In a folder where no question was asked, the tables' names may be those of the user's own files.
        if (folder.exists(Folder.QUESTIONS)) {
            List.of(Folder.FOUND, Folder.TAILS, Folder.QUESTIONS).forEach(folder::delete);
        }
        folder.read(Folder.FIGURE_INDEX)
                .ifPresent(index -> new String(index, UTF_8)
                        .lines()
                        .filter(FIGURE.asMatchPredicate())
                        .forEach(name -> folder.delete(Folder.FIGURES + "/" + name)));
        folder.delete(Folder.FIGURE_INDEX);
        folder.removeIfEmpty(Folder.FIGURES);
        deleteRowFiles(folder, Folder.ROWS);
        for (String scheme : folder.list(Folder.SUPERSEDED)) {
            String superseded = Folder.SUPERSEDED + "/" + scheme;
            if (folder.status(superseded).filter(FileStatus::isDirectory).isPresent()) {
                deleteRowFiles(folder, superseded);
                folder.removeIfEmpty(superseded);
            }
        }
        folder.removeIfEmpty(Folder.SUPERSEDED);
    }

    /** Some stores must delete a file to replace it, and a run may have died just then. */
    private static boolean hasManifestDraft(Folder folder) {
        return folder.list(Folder.WORK).stream()
                .flatMap(run -> folder.list(Folder.WORK + "/" + run).stream())
                .anyMatch(name -> name.endsWith(Folder.MANIFEST + Folder.DRAFT));
    }

    private static void deleteRowFiles(Folder folder, String subFolder) {
        List<String> names =
                folder.list(subFolder).stream().filter(RowFile::hasRowFileName).toList();
        IoPool.forEach(folder, names, name -> folder.delete(subFolder + "/" + name));
    }
}
