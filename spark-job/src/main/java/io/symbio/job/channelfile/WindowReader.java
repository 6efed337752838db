package io.symbio.job.channelfile;

import io.symbio.job.channelfile.InspectedFile.Found;
import io.symbio.job.error.RunFailedException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The realizations of an inspected file. It keeps one window of them in memory, so nearby indices are the fastest.
 *
 * <p>It gives only numbers that the inspection saw: a file that has changed since is a {@link RunFailedException}.
 */
final class WindowReader implements AutoCloseable {
    private final InspectedFile inspected;
    private final HadoopFile file;
    private final StackedArrays arrays;
    private @Nullable Window window;

    private WindowReader(InspectedFile inspected, HadoopFile file) throws IOException {
        this.inspected = inspected;
        this.file = file;
        Archive archive = Archive.open(file, Scratch.shared(file));
        List<StoredArray> found = new ArrayList<>();
        for (Found array : inspected.arrays()) {
            if (!archive.names().contains(array.name())) {
                throw changed();
            }
            found.add(archive.reading(array.name(), array.size()::equals).orElseThrow(WindowReader::changed));
        }
        arrays = new StackedArrays(found);
    }

    static WindowReader open(InspectedFile inspected, Configuration configuration) {
        HadoopFile file = null;
        try {
            file = HadoopFile.orShippedCopy(new Path(inspected.uri()), configuration);
            return new WindowReader(inspected, file);
        } catch (IOException | RuntimeException e) {
            IOUtils.closeStream(file);
            throw new RunFailedException(
                    inspected.explain(e) + ". Every executor must see the file that the driver saw", e);
        }
    }

    /** Returns a new matrix from each array, by name. */
    Map<String, ZMatrixRMaj> matrices(long realization) {
        Objects.checkIndex(realization, inspected.realizations());
        if (window == null || !window.holds(realization)) {
            window = null; // frees it before the next is read
            window = load(arrays.windowOf(realization));
        }
        return window.matrices(realization);
    }

    @Override
    public void close() {
        IOUtils.closeStream(file);
    }

    private Window load(int index) {
        try {
            Window loaded = arrays.read(index);
            if (loaded.checksum() != inspected.windowChecksum(index)) {
                throw changed();
            }
            return loaded;
        } catch (IOException e) {
            throw new RunFailedException(inspected.explain(e), e);
        }
    }

    private static FormatException changed() {
        return new FormatException("has changed since the run began");
    }
}
