package io.symbio.job.channelfile;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.system.Extent;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import io.symbio.job.channelfile.InspectedFile.Found;
import io.symbio.job.channelfile.StoredArray.Size;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a channel file must hold: declared arrays whose shapes fit each other, and whose entries are gains. */
final class Links implements InspectedFile.Purpose {
    /** The first releases knew only so many arrays, and hashed no names. */
    private static final int UNNAMED_IN_HASH = 3;

    private static final Point DEFAULTS = Point.of(Map.of());

    /** One way to read some of the arrays, in which they agree on the length of each axis. */
    private record Agreement(List<StoredArray> arrays, Map<Extent, Long> lengths) {
        /** Returns the symbol of an axis on which another array would disagree. */
        Optional<String> conflict(NamedArray array, Size size) {
            if (!arrays.isEmpty() && arrays.get(0).size().realizations() != size.realizations()) {
                return Optional.of("R");
            }
            return Stream.of(Map.entry(array.rows(), size.rows()), Map.entry(array.columns(), size.columns()))
                    .filter(axis -> !axis.getValue().equals(lengths.getOrDefault(axis.getKey(), axis.getValue())))
                    .map(axis -> axis.getKey().symbol(DEFAULTS))
                    .findFirst();
        }

        Agreement with(NamedArray array, StoredArray stored) {
            Map<Extent, Long> more = new EnumMap<>(Map.of(
                    array.rows(),
                    stored.size().rows(),
                    array.columns(),
                    stored.size().columns()));
            more.putAll(lengths);
            return new Agreement(
                    Stream.concat(arrays.stream(), Stream.of(stored)).toList(), more);
        }
    }

    private final Gains gains;
    private final List<?> txAntennas;
    private Map<Extent, Long> lengths = Map.of();
    private boolean ambiguous;

    /** @param txAntennas what the study states, if anything. It decides between readings that all fit. */
    Links(Gains gains, List<?> txAntennas) {
        this.gains = gains;
        this.txAntennas = txAntennas;
    }

    /** Returns the length of each axis that the file has. */
    Map<Extent, Long> lengths() {
        return lengths;
    }

    /** Returns whether another reading would have fitted as well. */
    boolean isAmbiguous() {
        return ambiguous;
    }

    @Override
    public List<StoredArray> find(Archive archive) throws IOException {
        List<StoredArray> stored = new ArrayList<>();
        List<NamedArray> present = declaredIn(archive);
        for (NamedArray array : present) {
            stored.add(archive.array(array.name()).nonEmpty());
        }
        List<Agreement> readings = List.of(new Agreement(List.of(), Map.of()));
        for (NamedArray array : present) {
            List<Agreement> longer = new ArrayList<>();
            List<StoredArray> ways = stored.get(present.indexOf(array)).readings(archive.realizationsFirst());
            for (Agreement reading : readings) {
                ways.stream()
                        .filter(way -> reading.conflict(array, way.size()).isEmpty())
                        .forEach(way -> longer.add(reading.with(array, way)));
            }
            if (longer.isEmpty()) {
                Shapes shapes = new Shapes(DEFAULTS, archive.realizationsFirst());
                throw new FormatException("the shapes disagree on "
                        + readings.get(0).conflict(array, ways.get(0).size()).orElseThrow() + ": "
                        + stored.stream()
                                .map(one -> one.name() + " is " + one.describeShape())
                                .collect(Collectors.joining(", "))
                        + (archive.realizationsFirst() ? ". In an .npz" : ". In a .mat") + " file they must be "
                        + present.stream().map(shapes::symbols).collect(Collectors.joining(", "))
                        + ", for R realizations, M transmit and N receive antennas, and K tags");
            }
            readings = longer;
        }
        List<Agreement> stated = readings.stream()
                .filter(reading ->
                        txAntennas.contains((int) reading.arrays.get(0).size().rows()))
                .toList();
        readings = stated.isEmpty() ? readings : stated;
        ambiguous = readings.size() > 1;
        lengths = readings.get(0).lengths;
        return readings.get(0).arrays;
    }

    /** Returns the declared arrays that a file has. One that names a node must have all that join it to the others. */
    private static List<NamedArray> declaredIn(Archive archive) throws IOException {
        var names = archive.names();
        List<NamedArray> present = Layout.CHANNEL.stream()
                .filter(array -> names.contains(array.name()))
                .toList();
        List<Extent> axes = Stream.concat(Stream.of(Layout.DIRECT), present.stream())
                .flatMap(array -> Stream.of(array.rows(), array.columns()))
                .toList();
        List<String> needed = Layout.CHANNEL.stream()
                .filter(array -> array.required() && axes.contains(array.rows()) && axes.contains(array.columns()))
                .map(NamedArray::name)
                .toList();
        archive.require(needed, String.join(", ", needed));
        return present;
    }

    @Override
    public byte[] heading(List<Found> arrays) {
        byte[] names = Layout.CHANNEL.stream()
                .skip(UNNAMED_IN_HASH)
                .map(NamedArray::name)
                .filter(name -> arrays.stream().anyMatch(array -> array.name().equals(name)))
                .collect(Collectors.joining(" "))
                .getBytes(StandardCharsets.UTF_8);
        ByteBuffer heading = ByteBuffer.allocate(lengths.size() * Integer.BYTES + names.length);
        lengths.values().forEach(length -> heading.putInt(length.intValue()));
        return heading.put(names).array();
    }

    @Override
    public void check(Window window) throws FormatException {
        gains.add(window);
    }
}
