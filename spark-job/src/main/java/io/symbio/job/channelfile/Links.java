package io.symbio.job.channelfile;

import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.ParameterException;
import io.symbio.internal.parameter.Radio;
import io.symbio.job.channelfile.StoredArray.Extent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** The three arrays of a channel file, with shapes that fit each other. They are read a window at a time. */
final class Links {
    static final List<String> NAMES = List.of("direct", "forward", "backward");

    /** 4 MiB in memory: small beside any heap, and large enough that a remote read is worth its latency. */
    private static final long WINDOW_ENTRIES = 1 << 18;

    private static final int MAX_NAMES_SHOWN = 12;

    private final List<StoredArray> arrays;
    private final Extent direct;
    private final Extent forward;
    private final Extent backward;

    private Links(List<StoredArray> arrays) {
        this.arrays = arrays;
        direct = arrays.get(0).extent();
        forward = arrays.get(1).extent();
        backward = arrays.get(2).extent();
    }

    static Links of(Archive archive) throws IOException {
        requireNames(archive.names());
        List<StoredArray> arrays = new ArrayList<>();
        for (String name : NAMES) {
            StoredArray array = archive.array(name);
            if (array.extent().entries() == 0) {
                throw new FormatException("'" + name + "' is empty: its shape is " + array.describeShape());
            }
            arrays.add(array);
        }
        Links links = new Links(arrays);
        links.requireMatchingShapes(archive.realizationsFirst());
        requireInRange(Radio.TX_ANTENNAS, links.direct.rows());
        requireInRange(Radio.RX_ANTENNAS, links.direct.columns());
        requireInRange(Radio.TAGS, links.forward.columns());
        return links;
    }

    long realizations() {
        return direct.realizations();
    }

    int txAntennas() {
        return (int) direct.rows();
    }

    int rxAntennas() {
        return (int) direct.columns();
    }

    int tags() {
        return (int) forward.columns();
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
            Extent extent = array.extent();
            stacks.add(new Window.Stack((int) extent.rows(), (int) extent.columns(), array.read(first, count)));
        }
        return new Window(first, count, stacks);
    }

    private long windowSize() {
        long entries = (direct.entries() + forward.entries() + backward.entries()) / realizations();
        return Math.max(1, WINDOW_ENTRIES / entries);
    }

    private static void requireNames(Collection<String> present) throws FormatException {
        for (String name : NAMES) {
            if (!present.contains(name)) {
                String shown = present.stream().limit(MAX_NAMES_SHOWN).collect(Collectors.joining(", "));
                throw new FormatException("has no array '" + name + "'. It needs direct, forward and backward, and has "
                        + (present.isEmpty() ? "none" : shown) + (present.size() > MAX_NAMES_SHOWN ? ", …" : ""));
            }
        }
    }

    private void requireMatchingShapes(boolean realizationsFirst) throws FormatException {
        String conflict;
        if (forward.realizations() != realizations() || backward.realizations() != realizations()) {
            conflict = "R, the number of realizations";
        } else if (forward.rows() != direct.rows()) {
            conflict = "M, the number of transmit antennas";
        } else if (backward.rows() != direct.columns()) {
            conflict = "N, the number of receive antennas";
        } else if (backward.columns() != forward.columns()) {
            conflict = "K, the number of tags";
        } else {
            return;
        }
        String shapes = arrays.stream()
                .map(array -> array.name() + " is " + array.describeShape())
                .collect(Collectors.joining(", "));
        String expected = realizationsFirst
                ? "In an .npz file they must be R×M×N, R×M×K and R×N×K"
                : "In a .mat file they must be M×N×R, M×K×R and N×K×R";
        throw new FormatException("the shapes disagree on " + conflict + ": " + shapes + ". " + expected);
    }

    private static void requireInRange(Parameter<Integer> parameter, long size) throws FormatException {
        try {
            parameter.check(size);
        } catch (ParameterException e) {
            throw new FormatException("its shapes set " + parameter.name() + ", which " + e.reason());
        }
    }
}
