package io.symbio.internal.problem;

import io.symbio.internal.link.Scene;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.utility.Utility;

/** All that the realizations of one point share. Immutable. */
public record Setup(Point point, long seed, Scene scene, Utility utility, Designs designs, ChannelCheck channels) {
    public static Setup of(Point point, long seed) {
        Scene scene = new Scene(point);
        return new Setup(point, seed, scene, Utility.of(point), new Designs(point, scene), new ChannelCheck(point));
    }
}
