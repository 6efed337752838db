package io.symbio.internal.link;

import io.symbio.api.Channel;
import io.symbio.internal.linalg.Mat;
import io.symbio.internal.linalg.Vec;

/** A link in antenna coordinates. */
public final class AntennaLink extends Link {
    /** H, M×N. */
    public final Mat directMatrix;

    private AntennaLink(Scene scene, Mat direct, Mat forward, Mat backward) {
        super(scene, forward, backward);
        directMatrix = direct;
    }

    public static AntennaLink of(Scene scene, Channel channel) {
        double amplitude = Math.sqrt(scene.powerBudget / scene.noisePower);
        Mat forward = Mat.of(channel.forward(), 1);
        Mat backward = Mat.of(channel.backward(), amplitude);
        for (int k = 0; k < scene.tags; k++) {
            backward.column(k).scale(forward.column(k).normalize() * Math.sqrt(scene.reflection[k]));
        }
        return new AntennaLink(scene, Mat.of(channel.direct(), amplitude), forward, backward);
    }

    @Override
    public void direct(Vec transmit, Vec out) {
        directMatrix.adjointTimes(transmit, out);
    }
}
