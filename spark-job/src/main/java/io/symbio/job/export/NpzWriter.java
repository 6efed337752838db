package io.symbio.job.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ejml.data.ZMatrixRMaj;

/** Writes what {@code numpy.savez} would, with nothing pickled. */
final class NpzWriter implements ArrayWriter {
    private static final byte[] MAGIC_AND_VERSION = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
    private static final int PREFIX_SIZE = MAGIC_AND_VERSION.length + Short.BYTES;
    private static final int ALIGNMENT = 64;
    /** A fixed date makes equal exports equal files. */
    private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final Map<String, byte[]> members = new LinkedHashMap<>();

    @Override
    public void matrix(String name, ZMatrixRMaj value) {
        complex(name, value.numRows + ", " + value.numCols, value);
    }

    @Override
    public void vector(String name, ZMatrixRMaj value) {
        complex(name, value.numRows + ",", value);
    }

    @Override
    public void vector(String name, double[] value) {
        add(name, "<f8", value.length + ",", value.length * Double.BYTES)
                .asDoubleBuffer()
                .put(value);
    }

    @Override
    public void number(String name, double value) {
        add(name, "<f8", "", Double.BYTES).putDouble(value);
    }

    @Override
    public void integer(String name, long value) {
        add(name, "<i8", "", Long.BYTES).putLong(value);
    }

    @Override
    public void text(String name, String value) {
        int[] characters = value.codePoints().toArray();
        int length = Math.max(1, characters.length);
        add(name, "<U" + length, "", length * Integer.BYTES).asIntBuffer().put(characters);
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, byte[]> member : members.entrySet()) {
                CRC32 checksum = new CRC32();
                checksum.update(member.getValue());
                ZipEntry entry = new ZipEntry(member.getKey() + ".npy");
                entry.setMethod(ZipEntry.STORED);
                entry.setSize(member.getValue().length);
                entry.setCrc(checksum.getValue());
                entry.setTimeLocal(DATE);
                zip.putNextEntry(entry);
                zip.write(member.getValue());
            }
        }
    }

    private void complex(String name, String shape, ZMatrixRMaj value) {
        int length = value.getDataLength();
        add(name, "<c16", shape, length * Double.BYTES).asDoubleBuffer().put(value.data, 0, length);
    }

    /** Starts a member, and returns the room for its entries. */
    private ByteBuffer add(String name, String type, String shape, int size) {
        String dictionary = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
        int padding = Math.floorMod(-(PREFIX_SIZE + dictionary.length() + 1), ALIGNMENT);
        byte[] header = (dictionary + " ".repeat(padding) + "\n").getBytes(StandardCharsets.US_ASCII);
        byte[] member = new byte[PREFIX_SIZE + header.length + size];
        members.put(name, member);
        return ByteBuffer.wrap(member)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC_AND_VERSION)
                .putShort((short) header.length)
                .put(header);
    }
}
