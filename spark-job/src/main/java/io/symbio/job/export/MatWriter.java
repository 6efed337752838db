package io.symbio.job.export;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import io.symbio.job.export.Variable.ArrayVariable;
import io.symbio.job.export.Variable.Entries;
import io.symbio.job.export.Variable.TextVariable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes a MAT-file of level 5, which MATLAB, Octave and SciPy all read. The realizations are on the last axis. It
 * streams, where the MAT File Library would hold each array whole.
 */
final class MatWriter {
    /** MATLAB reads no variable of 2 GiB in this format. The margin is for its name and shape. */
    static final long MAX_VARIABLE_BYTES = (1L << 31) - 1024;

    private static final int DESCRIPTION_SIZE = 116;
    private static final int TAG_SIZE = 8;

    // The types of the file's elements.
    private static final int INT8 = 1;
    private static final int UINT8 = 2;
    private static final int UINT16 = 4;
    private static final int INT32 = 5;
    private static final int UINT32 = 6;
    private static final int DOUBLE = 9;
    private static final int INT64 = 12;
    private static final int MATRIX = 14;

    // The classes of arrays, with their flags.
    private static final int CHAR_CLASS = 4;
    private static final int DOUBLE_CLASS = 6;
    private static final int COMPLEX_CLASS = DOUBLE_CLASS | 0x800;
    private static final int LOGICAL_CLASS = 9 | 0x200;
    private static final int INT64_CLASS = 14;

    /** A typed run of bytes. */
    private record MatElement(int type, long size, Entries bytes) {
        MatElement(int type, byte[] bytes) {
            this(type, bytes.length, sink -> sink.accept(ByteBuffer.wrap(bytes)));
        }

        int padding() {
            return Math.floorMod(-size, TAG_SIZE);
        }
    }

    private MatWriter() {}

    /** Writes the file, and closes the stream. */
    static void write(List<Variable> variables, OutputStream stream) throws IOException {
        try (OutputStream out = stream) {
            out.write(String.format("%-" + DESCRIPTION_SIZE + "s", "MATLAB 5.0 MAT-file, written by Symbio")
                    .getBytes(US_ASCII));
            out.write(new byte[] {0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 'I', 'M'}); // no subsystem, the version, the byte order
            for (Variable variable : variables) {
                List<MatElement> elements =
                        variable instanceof ArrayVariable array ? elements(array) : elements((TextVariable) variable);
                long size = elements.stream()
                        .mapToLong(part -> TAG_SIZE + part.size + part.padding())
                        .sum();
                out.write(integers(List.of(MATRIX, Math.toIntExact(size))));
                for (MatElement element : elements) {
                    out.write(integers(List.of(element.type, (int) element.size)));
                    element.bytes.passTo(Variable.writingTo(out));
                    out.write(new byte[element.padding()]);
                }
            }
        }
    }

    private static List<MatElement> elements(ArrayVariable array) {
        List<Integer> shape = new ArrayList<>(array.shape().isEmpty() ? List.of(1) : array.shape());
        if (array.realizations() != ArrayVariable.NO_AXIS || shape.size() == 1) {
            shape.add(Math.toIntExact(Math.max(1, array.realizations())));
        }
        long size = array.entryCount() * Double.BYTES;
        return switch (array.type()) {
            case COMPLEX ->
                variable(
                        array,
                        COMPLEX_CLASS,
                        shape,
                        new MatElement(DOUBLE, size, byColumn(array, 0)),
                        new MatElement(DOUBLE, size, byColumn(array, 1)));
            case REAL -> variable(array, DOUBLE_CLASS, shape, new MatElement(DOUBLE, size, byColumn(array, 0)));
            case INTEGER -> variable(array, INT64_CLASS, shape, new MatElement(INT64, size, byColumn(array, 0)));
            case FLAG ->
                variable(array, LOGICAL_CLASS, shape, new MatElement(UINT8, array.entryCount(), array.flagsAsBytes()));
        };
    }

    /** Readers disagree on how to count characters beyond ASCII, so those become question marks. */
    private static List<MatElement> elements(TextVariable text) {
        String ascii = text.value().replaceAll("[^\\p{ASCII}]", "?");
        return variable(text, CHAR_CLASS, List.of(1, ascii.length()), new MatElement(UINT16, ascii.getBytes(UTF_16LE)));
    }

    private static List<MatElement> variable(
            Variable variable, int arrayClass, List<Integer> shape, MatElement... data) {
        List<MatElement> elements = new ArrayList<>();
        elements.add(new MatElement(UINT32, integers(List.of(arrayClass, 0))));
        elements.add(new MatElement(INT32, integers(shape)));
        elements.add(new MatElement(INT8, variable.name().getBytes(US_ASCII)));
        elements.addAll(List.of(data));
        return elements;
    }

    /** Returns the real (0) or imaginary (1) parts, with each matrix column by column. */
    private static Entries byColumn(ArrayVariable array, int part) {
        int each = array.entriesEach();
        int[] order = firstAxisFastest(array.shape());
        int entrySize = array.type().doubles() * Double.BYTES;
        return sink -> array.entries().passTo(byRow -> {
            int entries = byRow.remaining() / entrySize;
            ByteBuffer result = ByteBuffer.allocate(entries * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (int start = 0; start < entries; start += each) {
                for (int entry : order) {
                    result.putLong(byRow.getLong((start + entry) * entrySize + part * Double.BYTES));
                }
            }
            sink.accept(result.flip());
        });
    }

    /** Returns the places that an array's entries have row by row, in MATLAB's order. */
    private static int[] firstAxisFastest(List<Integer> shape) {
        int[] order = {0};
        for (int length : shape) {
            int[] inner = order;
            order = IntStream.range(0, length * inner.length)
                    .map(i -> inner[i % inner.length] * length + i / inner.length)
                    .toArray();
        }
        return order;
    }

    private static byte[] integers(List<Integer> values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.size() * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        values.forEach(bytes::putInt);
        return bytes.array();
    }
}
