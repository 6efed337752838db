package io.symbio.job.channelfile;

import io.symbio.api.OwnArray;
import io.symbio.job.channelfile.InspectedFile.Found;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A file's other arrays, for the user's own code: each that has a number, a vector or a matrix for every realization. They
 * have a hash of their own, since no row of a built-in scheme depends on them.
 */
final class OwnArrays implements AutoCloseable {
    private final @Nullable InspectedFile file;
    private final @Nullable WindowReader reader;

    /** Opens what {@link #inspect} found, for one thread. */
    OwnArrays(@Nullable InspectedFile file, Configuration conf) {
        this.file = file;
        this.reader = file == null ? null : WindowReader.open(file, conf);
    }

    /** Reads what the inspection of a file's declared arrays has left, and returns null if there is nothing. */
    static @Nullable InspectedFile inspect(InspectedFile declared, Configuration conf) {
        InspectedFile own =
                InspectedFile.of(new Path(declared.uri()), "file", archive -> find(archive, declared), conf);
        return own.arrays().isEmpty() ? null : own;
    }

    private static List<StoredArray> find(Archive archive, InspectedFile declared) throws IOException {
        List<StoredArray> found = new ArrayList<>();
        for (String name : declared.otherNames().stream().sorted().toList()) {
            try {
                archive.reading(name, size -> size.realizations() == declared.realizations())
                        .ifPresent(found::add);
            } catch (FormatException notSuchAnArray) {
                // Text, cells and the like are no business of Symbio's. Code that asks for one is told that it is not
                // there.
            }
        }
        return found;
    }

    Map<String, OwnArray> of(long realization) {
        Map<String, OwnArray> arrays = new HashMap<>();
        if (file != null && reader != null) {
            reader.matrices(realization)
                    .forEach((name, matrix) ->
                            arrays.put(name, own(file.find(name).orElseThrow(), file.realizationsFirst(), matrix)));
        }
        return arrays;
    }

    @Override
    public void close() {
        if (reader != null) {
            reader.close();
        }
    }

    private static OwnArray own(Found array, boolean realizationsFirst, ZMatrixRMaj matrix) {
        List<Integer> shape =
                new ArrayList<>(array.shape().stream().map(Long::intValue).toList());
        int axis = realizationsFirst ? 0 : Math.min(2, shape.size() - 1);
        if (!realizationsFirst && matrix.getNumElements() == 1) {
            shape.clear(); // MATLAB has no array of fewer than two axes
        } else if (!shape.isEmpty() && shape.get(axis) == array.size().realizations()) {
            shape.remove(axis);
        }
        double[] data = array.complex()
                ? matrix.data
                : IntStream.range(0, matrix.getNumElements())
                        .mapToDouble(i -> matrix.data[2 * i])
                        .toArray();
        return new OwnArray(shape, array.complex(), data);
    }
}
