package io.symbio.internal.channel;

import io.symbio.api.Channel;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/**
 * Draws channels from a point's geometry, path loss and fading.
 *
 * <p>A realization depends only on the seed, its index and the physical scene. More nodes or elements extend it: the
 * entries that were there keep their bits.
 */
public final class FadingChannels implements ChannelSource {
    private final long seed;
    private final Map<String, LinkModel> drawn = new LinkedHashMap<>();
    /** The arrays that are the conjugate of a drawn one, with its name. */
    private final Map<String, String> waysBack = new LinkedHashMap<>();

    private FadingChannels(Point point, long seed) {
        this.seed = seed;
        LinkModels links = new LinkModels(point);
        for (NamedArray declared : Layout.channelArrays(point)) {
            String array = declared.name();
            links.wayOut(array)
                    .ifPresentOrElse(wayOut -> waysBack.put(array, wayOut), () -> drawn.put(array, links.named(array)));
        }
    }

    public static FadingChannels of(Point point, long seed) {
        return new FadingChannels(point, seed);
    }

    @Override
    public Channel channel(long realization) {
        return channel(new Draws.Seeded(seed, realization));
    }

    /**
     * Returns a realization as a function of z, which has {@link #normals()} entries. Where those are independent
     * standard normals, it has the distribution of the numbered realizations.
     */
    public Channel channel(double[] z) {
        DoubleBuffer unread = DoubleBuffer.wrap(z);
        Channel channel = channel(new Draws.Given(unread::get));
        if (unread.hasRemaining()) {
            throw new IllegalArgumentException(
                    "z has " + z.length + " entries, but the scene takes " + unread.position());
        }
        return channel;
    }

    /** Counts the normals that a realization is a function of, which costs as much as drawing one. */
    public int normals() {
        int[] count = {0};
        channel(new Draws.Given(() -> count[0]++));
        return count[0];
    }

    private Channel channel(Draws draws) {
        IdentityHashMap<Nodes, Position[]> placed = new IdentityHashMap<>(4);
        Function<Nodes, Position[]> places = nodes -> placed.computeIfAbsent(nodes, some -> some.place(draws));
        Map<String, ZMatrixRMaj> arrays = new HashMap<>();
        drawn.forEach((name, link) ->
                arrays.put(name, link.draw(places.apply(link.rows), places.apply(link.columns), draws)));
        waysBack.forEach((name, wayOut) -> {
            ZMatrixRMaj wayBack = Objects.requireNonNull(arrays.get(wayOut)).copy();
            CommonOps_ZDRM.conjugate(wayBack, wayBack);
            arrays.put(name, wayBack);
        });
        return Layout.channel(arrays, Map.of());
    }
}
