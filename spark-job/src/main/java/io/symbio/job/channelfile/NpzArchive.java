package io.symbio.job.channelfile;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** NumPy's {@code .npz}: a ZIP file with one {@code .npy} member for each array. */
final class NpzArchive implements Archive {
    private final Bytes file;
    private final Scratch scratch;
    private final Map<String, ZipArchiveEntry> members = new LinkedHashMap<>();

    @SuppressWarnings("deprecation") // early releases of Spark 3.5 ship a Commons Compress without ZipFile.builder()
    NpzArchive(Bytes file, Scratch scratch) throws IOException {
        this.file = file;
        this.scratch = scratch;
        try (ZipFile zip = new ZipFile(new BytesChannel(file))) {
            for (ZipArchiveEntry member : Collections.list(zip.getEntries())) {
                members.put(member.getName().replaceFirst("\\.npy$", ""), member);
            }
        } catch (IOException e) {
            throw FormatException.damaged("the ZIP directory at its end cannot be read");
        }
    }

    @Override
    public Collection<String> names() {
        return members.keySet();
    }

    @Override
    public boolean realizationsFirst() {
        return true;
    }

    @Override
    public StoredArray array(String name) throws IOException {
        ZipArchiveEntry member = member(name);
        if (member.getGeneralPurposeBit().usesEncryption()) {
            throw new FormatException("'" + name + "' is encrypted");
        }
        Bytes npy = switch (member.getMethod()) {
            case ZipEntry.STORED -> packed(name);
            case ZipEntry.DEFLATED -> scratch.part(name, out -> inflate(name, out));
            default ->
                throw new FormatException(
                        "'" + name + "' is compressed by another method than numpy.savez_compressed uses");
        };
        return Npy.describe(name, npy);
    }

    @Override
    public void verify(String name) throws IOException {
        if (member(name).getMethod() == ZipEntry.STORED) {
            copyChecked(name, packed(name).stream(), OutputStream.nullOutputStream());
        }
    }

    private void inflate(String name, OutputStream out) throws IOException {
        Inflater inflater = new Inflater(true);
        try {
            copyChecked(name, new InflaterInputStream(packed(name).stream(), inflater, Bytes.BUFFER_SIZE), out);
        } finally {
            inflater.end();
        }
    }

    private void copyChecked(String name, InputStream in, OutputStream out) throws IOException {
        CRC32 checksum = new CRC32();
        new CheckedInputStream(in, checksum).transferTo(out);
        if (checksum.getValue() != member(name).getCrc()) {
            throw FormatException.damaged("'" + name + "' does not match its checksum");
        }
    }

    private Bytes packed(String name) throws IOException {
        return file.slice(member(name).getDataOffset(), member(name).getCompressedSize());
    }

    private ZipArchiveEntry member(String name) {
        return Objects.requireNonNull(members.get(name));
    }
}
