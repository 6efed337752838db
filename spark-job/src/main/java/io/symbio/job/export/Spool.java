package io.symbio.job.export;

import io.symbio.job.error.BadInputException;
import io.symbio.job.export.Contents.ArrayPart;
import io.symbio.job.export.Variable.ArrayVariable;
import io.symbio.job.export.Variable.EntrySink;
import io.symbio.job.export.Variable.EntryType;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;

/**
 * Holds an export on disk while it is computed. Realizations come in any order and from any thread, but both formats
 * store array after array. So each array has its own stretch of a temporary file, which the system frees on any exit.
 */
final class Spool implements Closeable {
    private static final int READ_SIZE = 1 << 20;

    /**
     * One array's part of the file.
     *
     * @param size the bytes of one realization
     * @param present which realizations have a value, counted from the first
     */
    private record Stretch(EntryType type, List<Integer> shape, long start, int size, BitSet present) {}

    private final Map<String, Stretch> stretches = new TreeMap<>();
    private final long first;
    private final long realizations;
    private final ObjIntConsumer<String> sizeCheck;
    private final FileChannel file;
    private long end;

    /** @param sizeCheck is shown each new array with the bytes of one realization, and may refuse it */
    Spool(long first, long realizations, Path folder, ObjIntConsumer<String> sizeCheck) throws IOException {
        this.sizeCheck = sizeCheck;
        this.first = first;
        this.realizations = realizations;
        file = FileChannel.open(
                Files.createTempFile(folder, ".symbio-", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Takes adjacent realizations, each with its arrays by name. */
    synchronized void add(long from, List<Map<String, ArrayPart>> batch) throws IOException {
        Map<String, ByteBuffer> runs = new HashMap<>();
        for (int i = 0; i < batch.size(); i++) {
            for (Map.Entry<String, ArrayPart> array : batch.get(i).entrySet()) {
                Stretch stretch = stretch(array.getKey(), array.getValue(), from + i);
                ByteBuffer run = runs.computeIfAbsent(
                        array.getKey(),
                        name -> ByteBuffer.allocate(stretch.size * batch.size()).order(ByteOrder.LITTLE_ENDIAN));
                run.position(i * stretch.size);
                for (double value : array.getValue().values()) {
                    run.putLong(stretch.type == EntryType.INTEGER ? (long) value : Double.doubleToLongBits(value));
                }
                stretch.present.set(Math.toIntExact(from + i - first));
            }
        }
        for (Map.Entry<String, ByteBuffer> run : runs.entrySet()) {
            Stretch stretch = Objects.requireNonNull(stretches.get(run.getKey()));
            long position = stretch.start + (from - first) * stretch.size;
            for (ByteBuffer bytes = run.getValue().clear(); bytes.hasRemaining(); ) {
                position += file.write(bytes, position);
            }
        }
    }

    /** Returns the arrays in which some realization has a value; the others have NaN. They can be read until this is closed. */
    synchronized List<Variable> variables(boolean withAxis) {
        long axis = withAxis ? realizations : ArrayVariable.NO_AXIS;
        List<Variable> variables = new ArrayList<>();
        stretches.forEach((name, stretch) ->
                variables.add(new ArrayVariable(name, stretch.type, stretch.shape, axis, sink -> read(stretch, sink))));
        return variables;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private Stretch stretch(String name, ArrayPart part, long realization) {
        Stretch stretch = stretches.get(name);
        if (stretch == null) {
            stretch = new Stretch(part.type(), part.shape(), end, part.values().length * Double.BYTES, new BitSet());
            sizeCheck.accept(name, stretch.size);
            stretches.put(name, stretch);
            end += realizations * stretch.size;
        }
        if (stretch.type != part.type() || !stretch.shape.equals(part.shape())) {
            throw new BadInputException("the array " + name + " has another shape or type in realization " + realization
                    + " than in others, so one file cannot hold them all");
        }
        return stretch;
    }

    private void read(Stretch stretch, EntrySink sink) throws IOException {
        int atOnce = (int) Math.min(realizations, Math.max(1, READ_SIZE / stretch.size));
        ByteBuffer bytes = ByteBuffer.allocate(atOnce * stretch.size).order(ByteOrder.LITTLE_ENDIAN);
        for (int done = 0; done < realizations; done += atOnce) {
            int count = (int) Math.min(atOnce, realizations - done);
            // Nothing was written after the last value, so the file may end there.
            bytes.clear().limit(Math.min(count, Math.max(0, stretch.present.length() - done)) * stretch.size);
            while (bytes.hasRemaining()) {
                if (file.read(bytes, stretch.start + (long) done * stretch.size + bytes.position()) < 0) {
                    throw new EOFException("the temporary file ends early");
                }
            }
            bytes.clear().limit(count * stretch.size);
            for (int at = 0; at < bytes.limit(); at += Double.BYTES) {
                if (!stretch.present.get(done + at / stretch.size)) {
                    bytes.putDouble(at, Double.NaN);
                }
            }
            sink.accept(bytes);
        }
    }
}
