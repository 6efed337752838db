package io.symbio.api;

import java.util.List;

/**
 * Channels of one's own. As with a {@link Scheme}, a plug-in is a public class with a public constructor that takes no
 * arguments, and a channel must depend on its problem alone.
 */
@FunctionalInterface
public interface ChannelModel {
    /**
     * Returns one realization's true channel. An exception, a wrong shape or a number that is not finite ends the run.
     *
     * @param builtIn its {@code channel()} is Symbio's own draw. Its {@code random()} is the same at every point, which
     *     pairs the points, and is independent of the schemes'.
     */
    Channel draw(Problem builtIn);

    /** Draws several realizations of one point, in order. A study always calls this method. */
    default List<Channel> drawBatch(List<? extends Problem> builtIn) {
        return builtIn.stream().map(this::draw).toList();
    }
}
