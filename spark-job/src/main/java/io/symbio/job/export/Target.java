package io.symbio.job.export;

import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import io.symbio.job.study.Locations;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The file that an export goes to. It is checked before any work, and never left half written. */
final class Target {
    private final Path path;
    private final FileSystem system;
    private final ArrayWriter writer;

    private Target(Path path, FileSystem system, ArrayWriter writer) {
        this.path = path;
        this.system = system;
        this.writer = writer;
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
            return new Target(path, system, name.endsWith(".npz") ? new NpzWriter() : new MatWriter());
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException("cannot use " + Locations.display(path) + ": " + e.getMessage(), e);
        }
    }

    void write(Snapshot snapshot) {
        snapshot.addTo(writer);
        Path draft = new Path(system.makeQualified(path).getParent(), ".symbio-" + UUID.randomUUID() + ".tmp");
        try {
            try (OutputStream out = system.create(draft, false)) {
                writer.writeTo(out);
            }
            moveIntoPlace(draft);
        } catch (IOException e) {
            try {
                system.delete(draft, false);
            } catch (IOException cleanUp) {
                e.addSuppressed(cleanUp);
            }
            throw new RunFailedException("cannot write " + Locations.display(path) + ": " + e.getMessage(), e);
        }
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
