package io.symbio.job.channelfile;

import io.symbio.job.channelfile.StoredArray.Order;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.InflaterInputStream;

/**
 * MAT-files of level 5, which {@code -v6}, {@code -v7} and SciPy write. It only locates the numbers, where the MAT File
 * Library would load each array whole.
 */
final class Mat5Archive implements Archive {
    static final int HEADER_SIZE = 128;

    private static final int TAG_SIZE = 8;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int LOGICAL_FLAG = 0x200;
    private static final int OPAQUE_CLASS = 17;
    /** Holds an array's flags, axes and name. */
    private static final int PREVIEW_SIZE = 4096;

    private final Scratch scratch;
    private final ByteOrder order;
    private final Map<String, DataElement> variables = new LinkedHashMap<>();

    /** A typed run of bytes, and where the next one starts. */
    private record DataElement(int type, Bytes data, long next) {}

    /** The start of an array, and where its numbers follow. */
    private record Heading(int flags, List<Long> shape, String name, long next) {}

    Mat5Archive(Bytes file, Scratch scratch) throws IOException {
        this.scratch = scratch;
        boolean little = file.read(HEADER_SIZE - 2, 2, ByteOrder.BIG_ENDIAN).get() == 'I';
        order = little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        for (long position = HEADER_SIZE; position < file.size(); ) {
            DataElement element = element(file, position);
            if (element.type != MATRIX && element.type != COMPRESSED) {
                throw FormatException.damaged("no variable starts at byte " + position);
            }
            Bytes start = element.type == COMPRESSED ? preview(element.data) : element.data;
            String name = start.size() == 0 ? "" : heading(start).name;
            if (!name.isEmpty()) {
                variables.put(name, element);
            }
            position = element.next;
        }
    }

    @Override
    public Collection<String> names() {
        return variables.keySet();
    }

    @Override
    public StoredArray array(String name) throws IOException {
        DataElement variable = Objects.requireNonNull(variables.get(name));
        Bytes matrix = variable.type == COMPRESSED ? inflate(name, variable.data) : variable.data;
        Heading heading = heading(matrix);
        requireNumeric(name, heading.flags);
        DataElement real = element(matrix, heading.next);
        List<Plane> planes = new ArrayList<>();
        planes.add(Plane.of(real.data, order, numberType(name, real), Plane.REAL));
        if ((heading.flags & COMPLEX_FLAG) != 0) {
            DataElement imaginary = element(matrix, real.next);
            planes.add(Plane.of(imaginary.data, order, numberType(name, imaginary), Plane.IMAGINARY));
        }
        return StoredArray.realizationsLast(name, heading.shape, Order.COLUMNS, planes);
    }

    private DataElement element(Bytes bytes, long position) throws IOException {
        ByteBuffer tag = bytes.read(position, TAG_SIZE, order);
        int type = tag.getInt();
        int smallSize = type >>> 16;
        if (smallSize != 0) { // up to four bytes share the tag
            return new DataElement(type & 0xffff, bytes.slice(position + 4, smallSize), position + TAG_SIZE);
        }
        long size = Integer.toUnsignedLong(tag.getInt());
        long padded = type == COMPRESSED ? size : (size + 7) / 8 * 8;
        return new DataElement(type, bytes.slice(position + TAG_SIZE, size), position + TAG_SIZE + padded);
    }

    private Heading heading(Bytes matrix) throws IOException {
        DataElement flagsElement = element(matrix, 0);
        int flags = flagsElement.data.read(0, 4, order).getInt();
        long position = flagsElement.next;
        List<Long> shape = new ArrayList<>();
        if ((flags & 0xff) != OPAQUE_CLASS) { // strings, tables and the like have no axes here
            DataElement axes = element(matrix, position);
            for (ByteBuffer sizes = contents(axes); sizes.remaining() >= Integer.BYTES; ) {
                shape.add(Integer.toUnsignedLong(sizes.getInt()));
            }
            position = axes.next;
        }
        DataElement name = element(matrix, position);
        return new Heading(
                flags, shape, StandardCharsets.UTF_8.decode(contents(name)).toString(), name.next);
    }

    private ByteBuffer contents(DataElement small) throws IOException {
        return small.data.read(0, (int) Math.min(small.data.size(), PREVIEW_SIZE), order);
    }

    private Bytes inflate(String name, Bytes compressed) throws IOException {
        Bytes unpacked = scratch.part(name, out -> {
            try (InputStream in = new InflaterInputStream(compressed.stream())) {
                in.transferTo(out);
            }
        });
        return unpacked.slice(TAG_SIZE, unpacked.size() - TAG_SIZE);
    }

    /** Unpacks only the start of a variable, so that those which are not channels cost nothing. */
    private static Bytes preview(Bytes compressed) throws IOException {
        try (InputStream in = new InflaterInputStream(compressed.stream())) {
            in.skipNBytes(TAG_SIZE);
            byte[] start = in.readNBytes(PREVIEW_SIZE);
            return new Bytes() {
                @Override
                public long size() {
                    return start.length;
                }

                @Override
                public void copy(long position, byte[] into, int offset, int length) {
                    System.arraycopy(start, (int) position, into, offset, length);
                }
            };
        }
    }

    private static void requireNumeric(String name, int flags) throws FormatException {
        String what = switch (flags & 0xff) {
            case 1 -> "a cell array";
            case 2 -> "a struct";
            case 4 -> "text";
            case 5 -> "sparse";
            case 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 -> (flags & LOGICAL_FLAG) == 0 ? "" : "logical";
            default -> "an object";
        };
        if (!what.isEmpty()) {
            throw FormatException.notNumeric(name, what);
        }
    }

    private static NumberType numberType(String name, DataElement numbers) throws FormatException {
        return switch (numbers.type) {
            case 1 -> NumberType.INT8;
            case 2 -> NumberType.UINT8;
            case 3 -> NumberType.INT16;
            case 4 -> NumberType.UINT16;
            case 5 -> NumberType.INT32;
            case 6 -> NumberType.UINT32;
            case 7 -> NumberType.FLOAT32;
            case 9 -> NumberType.FLOAT64;
            case 12 -> NumberType.INT64;
            case 13 -> NumberType.UINT64;
            default -> throw FormatException.damaged("'" + name + "' has the unknown data type " + numbers.type);
        };
    }
}
