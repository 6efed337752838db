package io.symbio.job.channelfile;

import io.symbio.job.channelfile.StoredArray.Size;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Arrays of one file that have the same number of realizations. They are read together, a window at a time. */
record StackedArrays(List<StoredArray> arrays) {
    /** 4 MiB in memory: small beside any heap, and large enough that a remote read is worth its latency. */
    private static final long WINDOW_ENTRIES = 1 << 18;

    long realizations() {
        return arrays.get(0).size().realizations();
    }

    /** Returns the index of the window that holds a realization. */
    int windowOf(long realization) {
        return Math.toIntExact(realization / windowSize());
    }

    Window read(int window) throws IOException {
        long first = window * windowSize();
        int count = (int) Math.min(windowSize(), realizations() - first);
        List<Window.Stack> stacks = new ArrayList<>();
        for (StoredArray array : arrays) {
            Size size = array.size();
            stacks.add(
                    new Window.Stack(array.name(), (int) size.rows(), (int) size.columns(), array.read(first, count)));
        }
        return new Window(first, count, stacks);
    }

    private long windowSize() {
        long entries =
                arrays.stream().mapToLong(array -> array.size().entries()).sum() / realizations();
        return Math.max(1, WINDOW_ENTRIES / entries);
    }
}
