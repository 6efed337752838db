package io.symbio.job.channelfile;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Named arrays in one of the file formats. An archive reads its file, but does not own it. */
interface Archive {
    int NAMES_SHOWN = 12;

    Collection<String> names() throws IOException;

    /** Describes one of {@link #names()}, and unpacks it if it is compressed. */
    StoredArray array(String name) throws IOException;

    /** Returns whether the format puts the realizations on the first axis, rather than on the last. */
    default boolean realizationsFirst() {
        return false;
    }

    /** Tests an array against the format's checksum, where reading it does not. */
    default void verify(String name) throws IOException {}

    /** Returns the first of an array's {@linkplain StoredArray#readings readings} whose size fits. */
    default Optional<StoredArray> reading(String name, Predicate<StoredArray.Size> fits) throws IOException {
        return array(name).nonEmpty().readings(realizationsFirst()).stream()
                .filter(reading -> fits.test(reading.size()))
                .findFirst();
    }

    /**
     * Refuses a file that lacks one of these arrays.
     *
     * @param needed the names in words, with any that are optional
     */
    default void require(List<String> names, String needed) throws IOException {
        Collection<String> present = names();
        for (String name : names) {
            if (!present.contains(name)) {
                String shown = present.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "));
                throw new FormatException("has no array '" + name + "'. It needs " + needed + ", and has "
                        + (present.isEmpty() ? "none" : shown) + (present.size() > NAMES_SHOWN ? ", …" : ""));
            }
        }
    }

    /** Tells the format by the content, whatever the file's name. */
    static Archive open(Bytes file, Scratch scratch) throws IOException {
        if (file.size() == 0) {
            throw new FormatException("is empty");
        }
        int length = (int) Math.min(file.size(), Mat5Archive.HEADER_SIZE);
        String head = new String(file.read(0, length, ByteOrder.BIG_ENDIAN).array(), StandardCharsets.ISO_8859_1);
        if (head.startsWith("PK")) {
            return new NpzArchive(file, scratch);
        }
        // The header ends with the version and the byte order. Its text is no guide: early HDF5 files say "7.0".
        if (head.startsWith("\0\2IM", 124) || head.startsWith("\2\0MI", 124)) {
            return new Mat73Archive(file, scratch);
        }
        if (head.startsWith("# Created by Octave") || head.startsWith("# name: ")) {
            return new OctaveTextArchive(file, scratch);
        }
        if (head.startsWith("MATLAB") || head.startsWith("IM", 126) || head.startsWith("MI", 126)) {
            return new Mat5Archive(file, scratch);
        }
        if (Mat4Archive.recognizes(file)) {
            return new Mat4Archive(file);
        }
        throw new FormatException(whatElse(head));
    }

    private static String whatElse(String head) {
        if (head.startsWith("NUMPY", 1)) {
            return "is a single .npy array. Save named ones with numpy.savez(file, direct=…, forward=…, backward=…)";
        }
        if (head.startsWith("HDF", 1)) {
            return "is HDF5 without MATLAB's header, so its axis order is unknown. Save it with numpy.savez, or with"
                    + " save -v7 in Octave";
        }
        if (head.startsWith("Octave-1-") || head.startsWith("\u001f\u008b")) {
            return "is gzipped or in Octave's own binary format. Unpack it, or save it with save -v7";
        }
        if (head.charAt(0) == 0x80) {
            return "holds pickled objects, which are never loaded. Save the arrays with numpy.savez";
        }
        if (head.startsWith("version https://git-lfs")) {
            return "is a Git LFS pointer. Fetch the data with git lfs pull";
        }
        return "is neither an .npz nor a .mat file";
    }
}
