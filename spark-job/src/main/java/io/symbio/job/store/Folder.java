package io.symbio.job.store;

import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.jspecify.annotations.Nullable;

/**
 * A result folder on any Hadoop file system. Files are named relative to it, and failures come with their cause.
 *
 * <p>The folder that a {@link Claim} gives out changes nothing once that claim is lost.
 */
public final class Folder {
    public static final String ROWS = "realizations";
    public static final String SUPERSEDED = "superseded";
    public static final String SUMMARY = "summary.parquet";
    public static final String PAIRED = "paired.parquet";
    public static final String CONVERGENCE = "convergence.parquet";
    public static final String TIMING = "timing.parquet";
    public static final String FOUND = "found.parquet";
    public static final String TAILS = "tails.parquet";
    public static final String QUESTIONS = "questions.bin";
    public static final String STUDY = "study.yaml";
    public static final String MANIFEST = "manifest.json";
    public static final String REPORT = "report.html";
    public static final String OVERVIEW = "overview.json";
    public static final String FIGURES = "figures";

    /** Lists the files that the report wrote into {@link #FIGURES}, one name a line. */
    public static final String FIGURE_INDEX = FIGURES + "/.index";

    /** Holds claims and unfinished files while a run lasts. */
    static final String WORK = "_symbio";

    /** Ends the name of a file that is still being written. */
    static final String DRAFT = ".tmp";

    private static final int BUFFER_BYTES = 1 << 16;

    private final FileSystem fs;
    private final Path root;
    private final @Nullable Claim claim;

    /** Produces a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(FSDataOutputStream out) throws IOException;
    }

    @FunctionalInterface
    interface Access<T> {
        T apply(FileSystem fs, Path path) throws IOException;
    }

    private Folder(FileSystem fs, Path root, @Nullable Claim claim) {
        this.claim = claim;
        this.fs = fs;
        this.root = root;
    }

    /** Touches no file. */
    public static Folder at(Path dir, Configuration conf) {
        try {
            URI uri = dir.toUri().getScheme() == null ? FileSystem.getDefaultUri(conf) : dir.toUri();
            FileSystem fs;
            if ("file".equals(uri.getScheme())) {
                fs = new LocalDisk();
                fs.initialize(uri, conf);
            } else {
                fs = dir.getFileSystem(conf);
            }
            return new Folder(fs, fs.makeQualified(dir), null);
        } catch (IOException | RuntimeException e) {
            throw new BadInputException("cannot use " + dir + " as a result folder: " + reason(e), e);
        }
    }

    public Path root() {
        return root;
    }

    /** Returns whether the folder is reached as a path of this machine. It may still be on a network's disk. */
    public boolean isLocal() {
        return fs instanceof LocalDisk;
    }

    public boolean exists(String name) {
        return status(name).isPresent();
    }

    public Optional<byte[]> read(String name) {
        if (!exists(name)) {
            return Optional.empty();
        }
        return access("read", name, (fs, path) -> {
            try (FSDataInputStream in = fs.open(path)) {
                return Optional.of(in.readAllBytes());
            }
        });
    }

    /** Writes a file so that a reader sees the old one or the new one, never a part. */
    public void replace(String name, Content content) {
        if (isObjectStore()) {
            upload(name, content);
            return;
        }
        String drafts = claim == null ? WORK : claim.drafts();
        String draft = (name.startsWith(WORK)
                        ? name
                        : drafts + "/" + uniqueName() + "-" + path(name).getName())
                + DRAFT;
        try {
            access("write", name, (fs, path) -> {
                create(path(draft), content, !name.startsWith(FIGURES));
                return true;
            });
            moveOver(draft, name);
        } catch (RuntimeException e) {
            discard(draft);
            throw e;
        } finally {
            if (claim == null && !name.startsWith(WORK)) {
                removeIfEmpty(WORK);
            }
        }
    }

    /** Deletes a file or an empty folder, if there is one. */
    public void delete(String name) {
        Optional<FileStatus> found = status(name);
        if (found.isEmpty()) {
            return;
        }
        if (claim != null && found.get().isFile() && !isObjectStore()) {
            // A delete would go through however late it came. This rename fails once a successor has removed the bin.
            String binned = claim.bin() + "/" + uniqueName();
            requireClaim();
            if (access("delete", name, (fs, path) -> rename(path, path(binned)))) {
                discard(binned);
                return;
            }
        }
        requireClaim();
        access("delete", name, (fs, path) -> {
            if (!fs.delete(path, false) && fs.exists(path)) {
                throw new IOException("the file system refused");
            }
            return true;
        });
    }

    /** Returns the location as a user would type it. */
    public String describe(String name) {
        Path path = path(name);
        return isLocal() ? path.toUri().getPath() : path.toString();
    }

    @Override
    public String toString() {
        return describe("");
    }

    Folder heldBy(Claim holder) {
        return new Folder(fs, root, holder);
    }

    /** Writes a claim or a heartbeat, in place. */
    void write(String name, Content content) {
        access("write", name, (fs, path) -> {
            create(path, content, false);
            return true;
        });
    }

    void makeFolder(String name) {
        access("write", name, FileSystem::mkdirs);
    }

    /** Moves a file to a name that is not in use. Returns false if there is no such file. */
    boolean move(String from, String to) {
        requireClaim();
        if (access("write", to, (fs, path) -> rename(path(from), path))) {
            return true;
        }
        // Each request to an object store is dear, so the usual causes are looked into only after a failure.
        boolean present = exists(from);
        requireClaim();
        if (present) {
            access("write", to, (fs, path) -> {
                if (!fs.mkdirs(path.getParent()) || !rename(path(from), path)) {
                    throw new IOException("the file system refused to rename " + from);
                }
                return true;
            });
        }
        return present;
    }

    /** Moves a draft to a name that may be in use. Only a local disk and HDFS do that in one step. */
    void moveOver(String draft, String to) {
        if (!isLocal() && exists(to)) {
            if ("hdfs".equals(root.toUri().getScheme())) {
                requireClaim();
                access("write", to, (fs, path) -> {
                    FileContext.getFileContext(path.toUri(), fs.getConf())
                            .rename(path(draft), path, Options.Rename.OVERWRITE);
                    return true;
                });
                return;
            }
            if (exists(draft)) {
                delete(to);
            }
        }
        if (!move(draft, to)) {
            throw new RunFailedException("cannot write " + describe(to) + ": its draft has been deleted");
        }
    }

    Optional<FileStatus> status(String name) {
        return access("read", name, (fs, path) -> {
            try {
                return Optional.of(fs.getFileStatus(path));
            } catch (FileNotFoundException e) {
                return Optional.empty();
            }
        });
    }

    /** Returns the sorted names in a sub-folder; none if it does not exist. */
    List<String> list(String name) {
        return entries(name).stream()
                .map(status -> status.getPath().getName())
                .sorted()
                .toList();
    }

    List<FileStatus> entries(String name) {
        return access("list", name, (fs, path) -> {
            try {
                return List.of(fs.listStatus(path));
            } catch (FileNotFoundException e) {
                return List.of();
            }
        });
    }

    /** Removes a draft or a folder of drafts. What cannot be removed now is removed by the next run. */
    void discard(String name) {
        tidy(name, true);
    }

    void removeIfEmpty(String name) {
        if (status(name).filter(FileStatus::isDirectory).isPresent()) {
            if (!name.startsWith(WORK)) {
                requireClaim();
            }
            tidy(name, false);
        }
    }

    <T> T access(String verb, String name, Access<T> access) {
        try {
            return access.apply(fs, path(name));
        } catch (IOException | UncheckedIOException | FSError e) {
            // The folder for drafts is no concern of the user's.
            String where = name.startsWith(WORK) && !verb.equals("read") ? "in " + this : describe(name);
            throw new RunFailedException("cannot " + verb + " " + where + ": " + reason(e), e);
        }
    }

    static String uniqueName() {
        return Long.toHexString(ThreadLocalRandom.current().nextLong() | Long.MIN_VALUE);
    }

    /** Returns the first line of the innermost cause. */
    static String reason(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof AccessDeniedException) {
            return "Permission denied";
        } else if (cause instanceof NoSuchFileException missing) {
            return missing.getFile() + " does not exist";
        } else if (cause instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + " is not a folder";
        } else if (cause instanceof FileSystemException refused && refused.getReason() != null) {
            return refused.getReason();
        }
        String message = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        return message.lines().findFirst().orElse(message);
    }

    private Path path(String name) {
        return name.isEmpty() ? root : new Path(root, new Path(null, null, name));
    }

    /** A durable file is on the disk before this returns, so that it outlasts a power cut. */
    private void create(Path path, Content content, boolean durable) throws IOException {
        try (FSDataOutputStream out = fs.create(path, true, BUFFER_BYTES)) {
            content.writeTo(out);
            if (durable && out.hasCapability(StreamCapabilities.HSYNC)) {
                out.hsync();
            }
        }
    }

    /** An object appears when its upload is closed, so it needs no draft. */
    private void upload(String name, Content content) {
        access("write", name, (fs, path) -> {
            FSDataOutputStream out = fs.create(path, true, BUFFER_BYTES);
            try {
                content.writeTo(out);
                requireClaim();
            } catch (IOException | RuntimeException | Error e) {
                out.abort();
                throw e;
            }
            out.close();
            return true;
        });
    }

    private boolean isObjectStore() {
        return !isLocal()
                && access("use", "", (fs, path) -> fs.hasPathCapability(path, CommonPathCapabilities.ABORTABLE_STREAM));
    }

    /** File systems differ in how they say that a file or its new folder is missing. */
    private boolean rename(Path from, Path to) throws IOException {
        try {
            return fs.rename(from, to);
        } catch (FileNotFoundException | NoSuchFileException e) {
            return false;
        }
    }

    private void requireClaim() {
        if (claim != null) {
            claim.requireHeld();
        }
    }

    private void tidy(String name, boolean recursive) {
        try {
            fs.delete(path(name), recursive);
        } catch (IOException | FSError e) {
            // Left-overs do no harm, and the failure that led here matters more than this one.
        }
    }
}
