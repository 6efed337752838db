package io.symbio.job.export;

import io.symbio.job.error.BadInputException;
import io.symbio.job.store.Owner;
import io.symbio.job.study.Locations;
import io.symbio.job.text.Words;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The file that an export goes to. It is checked before any work, and never left half written. */
final class Target {
    private static final int BUFFER_SIZE = 1 << 18;
    private static final Pattern DRAFT = Pattern.compile("\\.symbio-(.+)\\.tmp");
    private static final long ABANDONED_MILLIS = Duration.ofDays(1).toMillis();

    private final Path path;
    private final FileSystem system;
    private final boolean forMatlab;

    private Target(Path path, FileSystem system, boolean forMatlab) {
        this.path = path;
        this.system = system;
        this.forMatlab = forMatlab;
    }

    static Target of(Path path, boolean overwrite, Configuration conf) {
        String name = path.getName().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".npz") && !name.endsWith(".mat")) {
            throw new BadInputException("--to must end in .npz or .mat, but is " + Locations.display(path));
        }
        try {
            FileSystem system = path.getFileSystem(conf);
            if (system instanceof LocalFileSystem local) {
                system = local.getRawFileSystem(); // writes no .crc side file
            }
            if (system.exists(path) && system.getFileStatus(path).isDirectory()) {
                throw new BadInputException("--to must be a file, but " + Locations.display(path) + " is a folder");
            }
            if (system.exists(path) && !overwrite) {
                throw new BadInputException(
                        Locations.display(path) + " exists. Choose another --to, or pass --overwrite to replace it");
            }
            return new Target(path, system, name.endsWith(".mat"));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException("cannot use " + Locations.display(path) + ": " + e.getMessage(), e);
        }
    }

    /** Refuses more realizations than the format holds. An {@code .npz} file has no limit. */
    void requireRoom(String array, int bytesEach, Selection selection) {
        long most = MatWriter.MAX_VARIABLE_BYTES / bytesEach;
        if (forMatlab && selection.count() > most) {
            throw new BadInputException("a .mat file holds less than 2 GiB of each array, which is "
                    + Words.integer(most)
                    + " realizations of '" + array + "'. Export to an .npz file, or in parts, starting with"
                    + " --realizations " + selection.first() + "-" + (selection.first() + most - 1));
        }
    }

    /** Returns a local folder for as many bytes again as the file has: its own, which is likelier to have room. */
    java.nio.file.Path temporaryFolder() throws IOException {
        return system instanceof RawLocalFileSystem local
                ? Files.createDirectories(
                        local.pathToFile(folder()).getCanonicalFile().toPath())
                : Paths.get(System.getProperty("java.io.tmpdir"));
    }

    void write(List<Variable> variables) throws IOException {
        removeAbandonedDrafts();
        Path draft = new Path(folder(), ".symbio-" + Owner.current().newClaimName() + ".tmp");
        try {
            try (OutputStream out = new BufferedOutputStream(system.create(draft, false), BUFFER_SIZE)) {
                if (system instanceof RawLocalFileSystem local) {
                    local.pathToFile(draft).deleteOnExit(); // in case of Ctrl-C
                }
                if (forMatlab) {
                    MatWriter.write(variables, out);
                } else {
                    NpzWriter.write(variables, out);
                }
            }
            moveIntoPlace(draft);
        } catch (IOException e) {
            try {
                system.delete(draft, false);
            } catch (IOException cleanUp) {
                e.addSuppressed(cleanUp);
            }
            throw e;
        }
    }

    /** Removes what killed exports have left. A live one writes to its draft all the time, on whatever machine. */
    private void removeAbandonedDrafts() {
        try {
            for (FileStatus file : system.listStatus(
                    folder(), other -> DRAFT.matcher(other.getName()).matches())) {
                String owner = DRAFT.matcher(file.getPath().getName()).replaceFirst("$1");
                if (Owner.hasEnded(owner)
                        || System.currentTimeMillis() - file.getModificationTime() > ABANDONED_MILLIS) {
                    system.delete(file.getPath(), false);
                }
            }
        } catch (IOException e) {
            // The folder is new, or the draft is another user's. Neither is an obstacle.
        }
    }

    private Path folder() {
        return system.makeQualified(path).getParent();
    }

    private void moveIntoPlace(Path draft) throws IOException {
        if (system instanceof RawLocalFileSystem local) {
            Files.move(
                    local.pathToFile(draft).toPath(), local.pathToFile(path).toPath(), StandardCopyOption.ATOMIC_MOVE);
            return;
        }
        system.delete(path, false);
        if (!system.rename(draft, path)) {
            throw new IOException("the file system refused to rename " + draft);
        }
    }
}
