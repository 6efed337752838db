package io.symbio.job.channelfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.symbio.job.channelfile.StoredArray.Size;
import io.symbio.job.error.BadInputException;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.ZipException;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** What the driver saw when it read a whole file. It holds none of the numbers, so it is cheap to send to tasks. */
final class InspectedFile implements Serializable {
    private static final long serialVersionUID = 1;

    /** What a file is for, and so which of its arrays count. */
    interface Purpose {
        /** Finds the arrays, and refuses shapes that do not fit each other. */
        List<StoredArray> find(Archive archive) throws IOException;

        /** Returns what the hash takes in before the numbers. Result folders store the hash, so this never changes. */
        default byte[] heading(List<Found> arrays) {
            return arrays.stream()
                    .map(array -> array.name + " " + array.size.rows() + " " + array.size.columns() + "\n")
                    .collect(Collectors.joining())
                    .getBytes(UTF_8);
        }

        /** Is shown every number once, and may refuse one. */
        default void check(Window window) throws FormatException {}
    }

    /**
     * An array that counts.
     *
     * @param shape as the file gives it
     * @param size as it is read
     */
    record Found(String name, List<Long> shape, Size size, boolean complex) implements Serializable {}

    private final String uri;
    private final String noun;
    private final boolean realizationsFirst;
    private final List<Found> arrays;
    private final List<String> otherNames;
    private final String contentHash;
    private final long[] windowChecksums;

    private InspectedFile(String uri, String noun, Purpose purpose, Archive archive) throws IOException {
        this.uri = uri;
        this.noun = noun;
        realizationsFirst = archive.realizationsFirst();
        StackedArrays stacked = new StackedArrays(purpose.find(archive));
        arrays = stacked.arrays().stream()
                .map(array -> new Found(array.name(), array.shape(), array.size(), array.isComplex()))
                .toList();
        otherNames =
                archive.names().stream().filter(name -> find(name).isEmpty()).toList();
        for (Found array : arrays) {
            archive.verify(array.name);
        }
        windowChecksums = new long[arrays.isEmpty() ? 0 : stacked.windowOf(stacked.realizations() - 1) + 1];
        MessageDigest digest = DigestUtils.getSha256Digest();
        digest.update(purpose.heading(arrays));
        for (int index = 0; index < windowChecksums.length; index++) {
            Window window = stacked.read(index);
            purpose.check(window);
            window.encode(digest::update);
            windowChecksums[index] = window.checksum();
        }
        contentHash = HexFormat.of().formatHex(digest.digest());
    }

    /**
     * Reads a whole file once, in bounded memory.
     *
     * @param noun what messages call such a file
     * @throws BadInputException with the file's name and the cause
     */
    static InspectedFile of(Path path, String noun, Purpose purpose, Configuration configuration) {
        try (HadoopFile file = new HadoopFile(path, configuration)) {
            try {
                return new InspectedFile(
                        file.path().toString(), noun, purpose, Archive.open(file, Scratch.fresh(file)));
            } catch (RuntimeException | ZipException | EOFException e) {
                throw FormatException.of(e);
            } catch (OutOfMemoryError | StackOverflowError e) {
                // jHDF believes the sizes and links that it reads.
                throw new FormatException("is damaged, or one of its realizations or chunks does not fit in memory");
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(explain(path.toString(), noun, e), e);
        }
    }

    String uri() {
        return uri;
    }

    /** Returns the name for messages. */
    String shortName() {
        return shortName(uri);
    }

    boolean realizationsFirst() {
        return realizationsFirst;
    }

    List<Found> arrays() {
        return arrays;
    }

    Optional<Found> find(String name) {
        return arrays.stream().filter(array -> array.name.equals(name)).findFirst();
    }

    /** Returns the names of the variables that were not read. */
    List<String> otherNames() {
        return otherNames;
    }

    long realizations() {
        return arrays.get(0).size.realizations();
    }

    String contentHash() {
        return contentHash;
    }

    long windowChecksum(int window) {
        return windowChecksums[window];
    }

    String explain(Exception failure) {
        return explain(uri, noun, failure);
    }

    private static String explain(String uri, String noun, Exception failure) {
        String reason = Objects.requireNonNullElse(
                failure.getMessage(), failure.getClass().getSimpleName());
        String cause;
        if (failure instanceof FormatException) {
            cause = reason;
        } else if (failure instanceof FileNotFoundException && !reason.contains("Permission denied")) {
            cause = "no such " + noun;
        } else {
            cause = "cannot be read: " + reason;
        }
        return shortName(uri) + ": " + cause;
    }

    private static String shortName(String uri) {
        return uri.replaceFirst("^file:(//)?", "");
    }
}
