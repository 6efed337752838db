package io.symbio.job.channelfile;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.ejml.data.ZMatrixRMaj;

/**
 * Adjacent realizations of a file, in memory.
 *
 * @param stacks one for each array
 */
record Window(long first, int count, List<Stack> stacks) {
    private static final int BUFFER_VALUES = 4096;

    /** One array's matrices, end to end in EJML's layout. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or shared
    record Stack(String name, int rows, int columns, double[] values) {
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

    Map<String, ZMatrixRMaj> matrices(long realization) {
        Map<String, ZMatrixRMaj> matrices = new HashMap<>();
        stacks.forEach(stack -> matrices.put(stack.name, stack.matrix((int) (realization - first))));
        return matrices;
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
