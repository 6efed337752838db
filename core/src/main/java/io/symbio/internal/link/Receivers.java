package io.symbio.internal.link;

import io.symbio.internal.linalg.Mat;
import io.symbio.internal.linalg.Vec;

/** Closed-form receivers for a given v: u_s, then u_1 … u_K, as unit columns in the link's receive coordinates. */
public final class Receivers {
    private Receivers() {}

    /** Returns the best u_s and the tags' MMSE receivers. */
    public static Mat mmse(Link link, Vec transmit) {
        return find(link, transmit, link.scene.symbols, false);
    }

    /** Returns the receivers that maximize each expected SINR under {@code symbols}. */
    public static Mat best(Link link, Vec transmit, Symbols symbols) {
        return find(link, transmit, symbols, true);
    }

    private static Mat find(Link link, Vec transmit, Symbols symbols, boolean best) {
        Arrivals arrivals = new Arrivals(link);
        arrivals.update(transmit);
        PrimaryReceiver primary = new PrimaryReceiver(arrivals, symbols.bitMoments());
        primary.update();
        TagReceivers tags = new TagReceivers(link.scene, arrivals);
        tags.update();
        if (best) {
            Energy.Slopes slopes = new Energy.Slopes();
            for (int k = 0; k < link.scene.tags; k++) {
                tags.findBest(k, symbols.energy(), slopes);
            }
        } else {
            tags.findMmse();
        }
        Mat receivers = new Mat(link.backward.rows(), link.scene.tags + 1);
        arrivals.leaveFrame(primary.receiver, receivers.column(0));
        for (int k = 0; k < link.scene.tags; k++) {
            arrivals.leaveFrame(tags.receivers.column(k), receivers.column(k + 1));
        }
        return receivers;
    }
}
