package io.symbio.job.channelfile;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.system.Extent;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import io.symbio.job.channelfile.StoredArray.Size;
import io.symbio.job.error.BadInputException;
import io.symbio.job.text.Words;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A file of designs that another program made, which has been read whole. It is cheap to send to tasks. */
public final class DesignFile implements Serializable {
    private static final long serialVersionUID = 1;

    private static final NamedArray CHANNEL_ID =
            new NamedArray(ChannelId.NAME, Extent.ONE, Extent.ONE, false, false, point -> true);
    private static final List<NamedArray> ARRAYS =
            Stream.concat(Layout.DESIGN.stream(), Stream.of(CHANNEL_ID)).toList();

    private final InspectedFile file;
    private final @Nullable InspectedFile own;

    private DesignFile(InspectedFile file, @Nullable InspectedFile own) {
        this.file = file;
        this.own = own;
    }

    /**
     * Reads a whole file once, in bounded memory. A design that is not finite is no fault of the file: its row fails.
     *
     * @param point one that the file is for, whose sizes tell the axes apart where one was dropped
     * @param withOwnArrays whether the study has metrics of the user's, to which the file's other arrays are given
     * @throws BadInputException with the file's name and the cause
     */
    public static DesignFile inspect(Path path, Point point, boolean withOwnArrays, Configuration conf) {
        InspectedFile file = InspectedFile.of(path, "file of designs", new DesignArrays(point), conf);
        return new DesignFile(file, withOwnArrays ? OwnArrays.inspect(file, conf) : null);
    }

    /** Returns the file's name for messages. */
    public String name() {
        return file.shortName();
    }

    /** Returns the SHA-256 of the shapes and numbers, in hex. It is the same in every format. */
    public String contentHash() {
        return file.contentHash();
    }

    /** Returns that of the other arrays, which the user's metrics are given. It is empty if there are none. */
    public String extraHash() {
        return own == null ? "" : own.contentHash();
    }

    /** Returns whether the file says which channel each design was made for. */
    public boolean hasChannelIds() {
        return file.find(ChannelId.NAME).isPresent();
    }

    /** Refuses the file unless it has a design of the point's sizes for each of so many realizations. */
    public void requireFit(Point point, long realizations) {
        Shapes shapes = new Shapes(point, file.realizationsFirst());
        for (NamedArray array : ARRAYS) {
            file.find(array.name())
                    .filter(found -> !fits(array, found.size(), shapes))
                    .ifPresent(found -> {
                        throw new BadInputException(name() + ": " + misfit(array, found.shape(), shapes));
                    });
        }
        if (file.realizations() < realizations) {
            throw new BadInputException(name() + ": holds " + Words.count(file.realizations(), "design")
                    + ", but needs at least the study's " + realizations);
        }
    }

    /**
     * Opens the file for one thread.
     *
     * @throws io.symbio.job.error.RunFailedException if it can no longer be read
     */
    public DesignReader open(Configuration conf) {
        return new DesignReader(WindowReader.open(file, conf), new OwnArrays(own, conf));
    }

    /** Where reflections are fixed, a design may still repeat them, and the evaluator compares. */
    private static boolean belongs(NamedArray array, Point point) {
        return array.isAt(point) || array.equals(Layout.REFLECTION);
    }

    private static boolean fits(NamedArray array, Size size, Shapes shapes) {
        return belongs(array, shapes.point()) && shapes.fits(array, size);
    }

    private static String misfit(NamedArray array, List<Long> shape, Shapes shapes) {
        return belongs(array, shapes.point())
                ? "'" + array + "' is " + StoredArray.describe(shape) + ", but must be " + shapes.describe(array)
                : "has '" + array + "', but a design of this system has only "
                        + shapes.describe(Layout.designArrays(shapes.point()));
    }

    private record DesignArrays(Point point) implements InspectedFile.Purpose {
        @Override
        public List<StoredArray> find(Archive archive) throws IOException {
            Shapes shapes = new Shapes(point, archive.realizationsFirst());
            archive.require(
                    List.of(Layout.TRANSMIT.name()),
                    ARRAYS.stream()
                            .filter(array -> !array.required() && array.isAt(point))
                            .map(NamedArray::name)
                            .collect(Collectors.joining(", ", Layout.TRANSMIT + ", may have ", "")));
            List<StoredArray> found = new ArrayList<>();
            for (NamedArray array : ARRAYS) {
                if (archive.names().contains(array.name())) {
                    Optional<StoredArray> reading = archive.reading(array.name(), size -> fits(array, size, shapes));
                    if (reading.isEmpty()) {
                        throw new FormatException(
                                misfit(array, archive.array(array.name()).shape(), shapes));
                    }
                    found.add(reading.get());
                }
            }
            if (found.stream()
                            .map(array -> array.size().realizations())
                            .distinct()
                            .count()
                    > 1) {
                throw new FormatException("the shapes disagree on R, the number of realizations, which is the "
                        + (archive.realizationsFirst() ? "first axis of an .npz" : "last axis of a .mat") + " file: "
                        + found.stream()
                                .map(array -> "'" + array.name() + "' is " + array.describeShape())
                                .collect(Collectors.joining(", ")));
            }
            return found;
        }

        @Override
        public void check(Window window) throws FormatException {
            for (Window.Stack stack : window.stacks()) {
                boolean real = ARRAYS.stream().anyMatch(array -> array.name().equals(stack.name()) && !array.complex());
                for (int i = Plane.IMAGINARY; real && i < stack.values().length; i += 2) {
                    if (Math.abs(stack.values()[i]) > 0) {
                        throw new FormatException(
                                "'" + stack.name()
                                        + "' is complex, but must be real: a reflection is a share of power, and a phase is in radians");
                    }
                }
            }
        }
    }
}
