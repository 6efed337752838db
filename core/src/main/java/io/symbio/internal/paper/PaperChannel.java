package io.symbio.internal.paper;

import io.symbio.internal.link.Link;
import java.util.ArrayList;
import java.util.List;

/**
 * The K + 1 paths from the transmitter to the receiver: ĥ_0 = H, and ĥ_k = h_k g_kᴴ through tag k.
 *
 * @param direct H, M×N
 * @param forward the columns h_k
 * @param backward the columns g_k
 */
public record PaperChannel(Dense direct, Dense forward, Dense backward) {
    public static PaperChannel of(Link link) {
        return new PaperChannel(
                new Dense(link.reader.direct.toEjml()),
                new Dense(link.forward.toEjml()),
                new Dense(link.reader.backward.toEjml()));
    }

    /** Returns K + 1. */
    public int links() {
        return forward.matrix().numCols + 1;
    }

    /** Returns the columns ĥ_mᴴ v: what each path brings to the receive antennas. */
    Dense received(Dense transmit) {
        return paths(direct.dot(transmit), forward, backward, transmit);
    }

    /** Returns the columns ĥ_m u: each path as the transmit antennas see it through a receiver. */
    Dense seenThrough(Dense receiver) {
        return paths(direct.times(receiver), backward, forward, receiver);
    }

    private Dense paths(Dense directPath, Dense firstHop, Dense secondHop, Dense beam) {
        List<Dense> columns = new ArrayList<>(List.of(directPath));
        for (int k = 0; k < links() - 1; k++) {
            columns.add(secondHop.column(k).times(firstHop.column(k).dot(beam)));
        }
        return Dense.ofColumns(columns);
    }
}
