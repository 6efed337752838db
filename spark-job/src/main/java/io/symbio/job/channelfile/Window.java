package io.symbio.job.channelfile;

import io.symbio.api.Channel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.ejml.data.ZMatrixRMaj;

/**
 * Adjacent realizations of a file, in memory.
 *
 * @param stacks in the order of {@link Links#NAMES}
 */
record Window(long first, int count, List<Stack> stacks) {
    private static final int BUFFER_VALUES = 4096;

    /** One link's matrices, end to end in EJML's layout. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or shared
    record Stack(int rows, int columns, double[] values) {
        int valuesPerMatrix() {
            return 2 * rows * columns;
        }

        ZMatrixRMaj matrix(int index) {
            ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
            System.arraycopy(values, index * valuesPerMatrix(), matrix.data, 0, valuesPerMatrix());
            return matrix;
        }
    }

    boolean holds(long realization) {
        return realization >= first && realization < first + count;
    }

    Channel channel(long realization) {
        int index = (int) (realization - first);
        return new Channel(
                stacks.get(0).matrix(index),
                stacks.get(1).matrix(index),
                stacks.get(2).matrix(index));
    }

    long checksum() {
        CRC32C checksum = new CRC32C();
        encode(checksum::update);
        return checksum.getValue();
    }

    /** Gives the numbers realization by realization, so that the bytes depend on neither format nor window size. */
    void encode(Consumer<ByteBuffer> sink) {
        ByteBuffer buffer = ByteBuffer.allocate(BUFFER_VALUES * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int index = 0; index < count; index++) {
            for (Stack stack : stacks) {
                int end = (index + 1) * stack.valuesPerMatrix();
                for (int start = index * stack.valuesPerMatrix(); start < end; start += BUFFER_VALUES) {
                    int length = Math.min(BUFFER_VALUES, end - start);
                    buffer.clear().asDoubleBuffer().put(stack.values, start, length);
                    sink.accept(buffer.limit(length * Double.BYTES));
                }
            }
        }
    }
}
