package io.symbio.job.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.util.List;

/** A named value in an exported file. */
sealed interface Variable {
    String name();

    static EntrySink writingTo(OutputStream out) {
        WritableByteChannel channel = Channels.newChannel(out);
        return channel::write;
    }

    /** How an entry is stored. Until it is written, it is one double, or two if it is complex. */
    enum EntryType {
        COMPLEX,
        REAL,
        INTEGER,
        FLAG;

        int doubles() {
            return this == COMPLEX ? 2 : 1;
        }
    }

    /** Gives an array's entries, realization by realization and row by row. */
    @FunctionalInterface
    interface Entries {
        /** Passes little-endian doubles, some whole realizations at a time. An integer's eight bytes are a long. */
        void passTo(EntrySink sink) throws IOException;
    }

    @FunctionalInterface
    interface EntrySink {
        void accept(ByteBuffer entries) throws IOException;
    }

    record TextVariable(String name, String value) implements Variable {}

    /**
     * Numbers.
     *
     * @param shape of one realization: with no axis for a scalar
     * @param realizations the length of the R axis, or {@link #NO_AXIS}
     */
    record ArrayVariable(String name, EntryType type, List<Integer> shape, long realizations, Entries entries)
            implements Variable {
        static final long NO_AXIS = -1;

        int entriesEach() {
            return shape.stream().reduce(1, Math::multiplyExact);
        }

        long entryCount() {
            return entriesEach() * Math.max(1, realizations);
        }

        /** Returns a flag's entries as both formats store them, in a byte each. */
        Entries flagsAsBytes() {
            return sink -> entries.passTo(doubles -> {
                ByteBuffer bytes = ByteBuffer.allocate(doubles.remaining() / Double.BYTES);
                while (doubles.hasRemaining()) {
                    bytes.put((byte) (doubles.getDouble() > 0 ? 1 : 0));
                }
                sink.accept(bytes.flip());
            });
        }
    }
}
