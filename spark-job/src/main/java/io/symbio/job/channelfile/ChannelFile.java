package io.symbio.job.channelfile;

import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.ParameterException;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.system.Extent;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import io.symbio.job.channelfile.InspectedFile.Found;
import io.symbio.job.error.BadInputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A user's channel file that has passed every check. It holds none of the channels, so it is cheap to send to tasks. */
public final class ChannelFile implements Serializable {
    private static final long serialVersionUID = 1;

    private final InspectedFile file;
    private final @Nullable InspectedFile own;
    private final Map<Extent, Long> lengths;
    private final boolean ambiguous;
    private final Gains gains = new Gains();

    private ChannelFile(Path path, List<?> txAntennas, boolean withOwnArrays, Configuration conf) {
        Links links = new Links(gains, txAntennas);
        file = InspectedFile.of(path, "channel file", links, conf);
        own = withOwnArrays ? OwnArrays.inspect(file, conf) : null;
        lengths = links.lengths();
        ambiguous = links.isAmbiguous();
    }

    /**
     * Reads a whole file once, in bounded memory, and checks every entry.
     *
     * @throws BadInputException with the file's name and the cause
     */
    public static ChannelFile inspect(Path path, Configuration conf) {
        return inspect(path, List.of(), false, conf);
    }

    /**
     * Inspects a study's file.
     *
     * @param txAntennas the values that the study states, which tell the axes apart where one was dropped
     * @param withOwnArrays whether the study has code of the user's, to which the file's other arrays are given
     */
    public static ChannelFile inspect(Path path, List<?> txAntennas, boolean withOwnArrays, Configuration conf) {
        return new ChannelFile(path, txAntennas, withOwnArrays, conf);
    }

    /** Returns the full name, as {@code new Path(String)} takes it: spaces and the like are not escaped. */
    public String uri() {
        return file.uri();
    }

    /** Returns R. */
    public long realizations() {
        return file.realizations();
    }

    /**
     * Returns the sizes that the file sets. Tags that it lacks are 0.
     *
     * @param point says how the axes divide into users and tags, and whether there is a reader
     * @throws ParameterException if they do not divide so, or a size is past its limit
     */
    public Map<Parameter<Integer>, Integer> sizes(Point point) {
        Map<Parameter<Integer>, Integer> sizes = new LinkedHashMap<>();
        Layout.CHANNEL.stream()
                .filter(array -> array.exists().test(point))
                .flatMap(array -> Stream.of(array.rows(), array.columns()))
                .filter(axis -> lengths.containsKey(axis) || axis == Extent.TAG_ELEMENTS)
                .forEach(
                        axis -> sizes.computeIfAbsent(axis.size(point).orElseThrow(), size -> size(axis, size, point)));
        return sizes;
    }

    private int size(Extent axis, Parameter<Integer> size, Point point) {
        long length = lengths.getOrDefault(axis, 0L);
        if (length % axis.groups(point) != 0) {
            throw new ParameterException(
                    size.name(),
                    axis.symbol(point) + " must be a multiple of " + axis.groups(point) + ", but is " + length
                            + " in the channel file. The study needs "
                            + Layout.CHANNEL.stream()
                                    .filter(array -> file.find(array.name()).isPresent())
                                    .map(array -> array + " " + shapes(point).symbols(array))
                                    .collect(Collectors.joining(", "))
                            + butHas());
        }
        try {
            return size.check(length / axis.groups(point));
        } catch (ParameterException e) {
            throw new ParameterException(
                    size.name(), "is set by the shapes in " + file.shortName() + ", and " + e.reason());
        }
    }

    /**
     * Refuses a point unless the file has all its arrays, in its sizes. It may have more, as of a surface that the point
     * does without.
     *
     * @throws ParameterException with the shapes that the point needs
     */
    public void requireFit(Point point) {
        Shapes shapes = shapes(point);
        for (NamedArray array : Layout.channelArrays(point)) {
            if (file.find(array.name())
                    .map(found -> shapes.fits(array, found.size()))
                    .orElse(!array.required())) {
                continue;
            }
            String why = ". The study needs " + shapes.describe(needed(point)) + butHas();
            sizes(point).forEach((size, value) -> {
                if (point.get(size) != 0 && !point.get(size).equals(value)) {
                    throw new ParameterException(size.name(), "contradicts the channel file, which has " + value + why);
                }
            });
            throw new ParameterException("channels", "has no array '" + array + "' that fits" + why);
        }
    }

    /** Returns the SHA-256 of the shapes and numbers, in hex. It is the same in every format and every release. */
    public String contentHash() {
        return file.contentHash();
    }

    /** Returns that of the other arrays, which the user's code is given. It is empty if there are none. */
    public String extraHash() {
        return own == null ? "" : own.contentHash();
    }

    /** Returns what looks wrong with the file for the points that use it. */
    public List<String> warnings(List<Point> points) {
        // One wrong scale shows at every point, so the first point that has warnings speaks for all.
        List<String> warnings = new ArrayList<>(points.stream()
                .map(gains::warnings)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of()));
        if (ambiguous) {
            Found first = file.arrays().get(0);
            warnings.add("'" + first.name() + "' is " + StoredArray.describe(first.shape()) + ", and is read with R = "
                    + realizations() + " and M = " + first.size().rows()
                    + ". If that is not meant, state tx_antennas, or save it with all three axes");
        }
        List<String> idle = Layout.CHANNEL.stream()
                .filter(array ->
                        file.find(array.name()).isPresent() && points.stream().noneMatch(array::isAt))
                .map(NamedArray::name)
                .toList();
        if (!idle.isEmpty()) {
            warnings.add("no point uses " + String.join(", ", idle)
                    + "; see the parameters reader, tags and surface_elements");
        }
        warnOfOtherNames(points.get(0), warnings);
        return warnings.stream()
                .map(warning -> file.shortName() + ": " + warning)
                .toList();
    }

    /** A link under a wrong name would pass for one that is not there. An export is known to have none such. */
    private void warnOfOtherNames(Point point, List<String> warnings) {
        List<String> others = (own == null ? file : own)
                .otherNames().stream()
                        .filter(file.otherNames()::contains)
                        .limit(Archive.NAMES_SHOWN)
                        .toList();
        List<String> absent = Layout.CHANNEL.stream()
                .filter(array ->
                        file.find(array.name()).isEmpty() && (array.isAt(point) || array.equals(Layout.FORWARD)))
                .map(NamedArray::name)
                .toList();
        if (!others.isEmpty() && !absent.isEmpty() && !file.otherNames().contains(ChannelId.NAME)) {
            warnings.add("it has no link named " + String.join(" or ", absent) + ", and these variables are not read: "
                    + String.join(", ", others));
        }
    }

    /**
     * Opens the file for one thread.
     *
     * @throws io.symbio.job.error.RunFailedException if it can no longer be read
     */
    public ChannelReader open(Configuration conf) {
        return new ChannelReader(WindowReader.open(file, conf), new OwnArrays(own, conf));
    }

    private Shapes shapes(Point point) {
        return new Shapes(point, file.realizationsFirst());
    }

    private List<NamedArray> needed(Point point) {
        return Layout.channelArrays(point).stream()
                .filter(array -> array.required() || file.find(array.name()).isPresent())
                .toList();
    }

    private String butHas() {
        return file.arrays().stream()
                .map(array -> array.name() + " " + StoredArray.describe(array.shape()))
                .collect(Collectors.joining(", ", ", but " + file.shortName() + " has ", ""));
    }
}
