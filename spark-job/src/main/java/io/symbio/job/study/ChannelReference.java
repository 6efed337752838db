package io.symbio.job.study;

import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.job.channelfile.ChannelFile;
import io.symbio.job.error.BadInputException;
import io.symbio.job.scheme.Channels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The file that {@code channels} names, or the file for each point. Each is opened on first use, so stored results can be
 * read without it.
 */
final class ChannelReference {
    static final String KEY = "channels";
    static final String ORDER_KEY = "channel_order";

    private final KeyValue field;
    private final StudyFolder folder;
    private final FileName name;
    private final boolean randomOrder;
    private final boolean withOwnArrays;
    private final Map<Path, ChannelFile> files = new HashMap<>();

    /** @param withOwnArrays whether the study has code of the user's, which is given a file's other arrays */
    ChannelReference(KeyValue field, Document document, StudyFolder folder, boolean withOwnArrays) {
        this.field = field;
        this.folder = folder;
        this.withOwnArrays = withOwnArrays;
        name = new FileName(field, folder, document.parameterNames());
        randomOrder = document.get(ORDER_KEY).isPresent();
    }

    KeyValue field() {
        return field;
    }

    /** Returns whether there is a file for each point, rather than one for all. */
    boolean varies() {
        return name.varies();
    }

    /** Returns whether the user vouches that any first part of a file is a fair sample of it. */
    boolean hasRandomOrder() {
        return randomOrder;
    }

    /** Returns the full path, with its braces. Any of the study's points shows where the files are. */
    synchronized String uri(Point point) {
        if (varies()) {
            return name.full(point.values()::get);
        }
        Path path = name.path(point.values()::get);
        ChannelFile opened = files.get(path);
        return folder.lasting(opened == null || folder.exists(path) ? path : new Path(opened.uri()))
                .toString();
    }

    Channels channels(List<Point> points) {
        return varies()
                ? Channels.ofFiles(points.stream().collect(Collectors.toMap(point -> point, this::fileOf)))
                : Channels.ofFile(fileOf(points.get(0)));
    }

    ChannelFile fileOf(Point point) {
        return file(varies() ? point.values()::get : any -> null, List.of(point.get(Radio.TX_ANTENNAS)));
    }

    /** Returns the file at another place, for a point whose own has moved. */
    ChannelFile fileAt(Path path, Point point) {
        return inspect(path, List.of(point.get(Radio.TX_ANTENNAS)));
    }

    /** Returns the sizes that a sweep's file sets. Where it has several files or ways to divide one, its first point's do. */
    List<Axis> sizes(Map<String, Axis> settings) {
        Function<String, @Nullable Object> first = key -> settings.containsKey(key)
                ? settings.get(key).values().get(0)
                : Point.find(key).map(Parameter::defaultValue).orElse(null);
        Map<String, Object> system = new HashMap<>();
        for (Parameter<?> parameter : List.of(Network.USERS, Network.TAG_ELEMENTS, Network.READER)) {
            List<Object> values = valuesOf(parameter, settings);
            // Only a separate reader has a size of its own.
            values.stream()
                    .limit(1)
                    .forEach(value -> system.put(parameter.name(), values.contains("separate") ? "separate" : value));
        }
        List<Axis> sizes = new ArrayList<>();
        file(first, valuesOf(Radio.TX_ANTENNAS, settings))
                .sizes(Point.of(system))
                .forEach((parameter, size) -> sizes.add(new Axis(parameter, List.of(size))));
        return sizes;
    }

    /** Returns the points that use each file. */
    Map<ChannelFile, List<Point>> byFile(List<Point> points) {
        return points.stream().collect(Collectors.groupingBy(this::fileOf, LinkedHashMap::new, Collectors.toList()));
    }

    private static List<Object> valuesOf(Parameter<?> parameter, Map<String, Axis> settings) {
        Axis axis = settings.get(parameter.name());
        return axis == null || axis.isOwn() ? List.of() : axis.values();
    }

    private synchronized ChannelFile file(Function<String, @Nullable Object> values, List<?> txAntennas) {
        Path named = !varies() && !files.isEmpty() ? files.keySet().iterator().next() : name.path(values);
        return files.computeIfAbsent(named, path -> {
            try {
                return (folder.exists(path) || varies() ? Optional.<ChannelFile>empty() : moved(path, txAntennas))
                        .orElseGet(() -> inspect(varies() ? folder.find(path) : path, txAntennas));
            } catch (BadInputException e) {
                throw field.error(e);
            }
        });
    }

    /** Looks for the one file that a result folder's rows came from, which has moved along with that folder. */
    private Optional<ChannelFile> moved(Path path, List<?> txAntennas) {
        return folder.storedChannelHash()
                .flatMap(hash -> folder.movedTo(path).stream()
                        .map(candidate -> inspect(candidate, txAntennas))
                        .filter(candidate -> candidate.contentHash().equals(hash))
                        .findFirst());
    }

    private ChannelFile inspect(Path path, List<?> txAntennas) {
        return ChannelFile.inspect(
                Locations.qualified(path.toString(), folder.conf()), txAntennas, withOwnArrays, folder.conf());
    }
}
