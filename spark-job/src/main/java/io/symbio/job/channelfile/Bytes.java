package io.symbio.job.channelfile;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A sequence of bytes that can be read anywhere. */
interface Bytes {
    int BUFFER_SIZE = 1 << 16;

    long size() throws IOException;

    /** Reads exactly {@code length} bytes, which the caller knows to be there. */
    void copy(long position, byte[] into, int offset, int length) throws IOException;

    default ByteBuffer read(long position, int length, ByteOrder order) throws IOException {
        require(position, length);
        byte[] bytes = new byte[length];
        copy(position, bytes, 0, length);
        return ByteBuffer.wrap(bytes).order(order);
    }

    default void require(long position, long length) throws IOException {
        if (position < 0 || length < 0 || length > size() - position) {
            throw FormatException.damaged("it ends before its data does");
        }
    }

    default Bytes slice(long start, long length) throws IOException {
        require(start, length);
        Bytes whole = this;
        return new Bytes() {
            @Override
            public long size() {
                return length;
            }

            @Override
            public void copy(long position, byte[] into, int offset, int count) throws IOException {
                whole.copy(start + position, into, offset, count);
            }
        };
    }

    default InputStream stream() {
        InputStream unbuffered = new InputStream() {
            private long position;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                if (position == size()) {
                    return -1;
                }
                int count = (int) Math.min(length, size() - position);
                copy(position, into, offset, count);
                position += count;
                return count;
            }
        };
        return new BufferedInputStream(unbuffered, BUFFER_SIZE);
    }
}
