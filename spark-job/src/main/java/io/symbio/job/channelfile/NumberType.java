package io.symbio.job.channelfile;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** How one real number is stored. Integers occur because MATLAB packs whole-valued doubles into them. */
enum NumberType {
    FLOAT64('f', 8),
    FLOAT32('f', 4),
    INT8('i', 1),
    INT16('i', 2),
    INT32('i', 4),
    INT64('i', 8),
    UINT8('u', 1),
    UINT16('u', 2),
    UINT32('u', 4),
    UINT64('u', 8);

    private final char kind;
    private final int size;

    NumberType(char kind, int size) {
        this.kind = kind;
        this.size = size;
    }

    /** Finds a type by NumPy's letter for its kind and its size in bytes. */
    static Optional<NumberType> of(char kind, int size) {
        return Arrays.stream(values())
                .filter(type -> type.kind == kind && type.size == size)
                .findFirst();
    }

    int size() {
        return size;
    }

    double get(ByteBuffer buffer, int index) {
        return switch (this) {
            case FLOAT64 -> buffer.getDouble(index);
            case FLOAT32 -> buffer.getFloat(index);
            case INT8 -> buffer.get(index);
            case INT16 -> buffer.getShort(index);
            case INT32 -> buffer.getInt(index);
            case INT64 -> (double) buffer.getLong(index);
            case UINT8 -> Byte.toUnsignedInt(buffer.get(index));
            case UINT16 -> Short.toUnsignedInt(buffer.getShort(index));
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(index));
            case UINT64 -> (buffer.getLong(index) >>> 1) * 2.0 + (buffer.getLong(index) & 1);
        };
    }
}
