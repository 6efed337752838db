package io.symbio.job.scheme;

import io.symbio.api.ChannelModel;
import io.symbio.internal.parameter.Point;
import io.symbio.job.channelfile.ChannelFile;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a study's true channels come from. Where it has none of these three, Symbio draws them. */
public record Channels(
        @Nullable ChannelFile file,
        Map<Point, ChannelFile> files,
        @Nullable Source<ChannelModel> model) implements Serializable {
    public static Channels drawn() {
        return new Channels(null, Map.of(), null);
    }

    /** One file for every point. */
    public static Channels ofFile(ChannelFile file) {
        return new Channels(file, Map.of(), null);
    }

    /** A file for each point. Points may share one. */
    public static Channels ofFiles(Map<Point, ChannelFile> files) {
        return new Channels(null, files, null);
    }

    /** The user's code, which is given Symbio's draw. */
    public static Channels ofModel(Source<ChannelModel> model) {
        return new Channels(null, Map.of(), model);
    }

    /** Returns whether they come from the user's code, or from a file for each point. */
    public boolean isOwn() {
        return model != null || !files.isEmpty();
    }

    /** Returns null if the point's channels are drawn. */
    public @Nullable ChannelFile fileOf(Point point) {
        return files.getOrDefault(point, file);
    }
}
