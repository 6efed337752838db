package io.symbio.internal.bspd;

import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.lanes.Real;
import io.symbio.internal.link.SymbolSampler;

/** J samples of the random symbols, from each lane's own stream. */
final class MiniBatch {
    /** The x_j = ‖s_j‖². */
    final Real[] energies;

    private final Lanes lanes;
    private final Real[] bitCounts;
    private final int[] counts;

    MiniBatch(Channels channels, int size) {
        lanes = channels.lanes;
        energies = lanes.reals(size);
        counts = new int[SymbolSampler.position(channels.tags + 1, 0)];
        bitCounts = lanes.reals(counts.length);
    }

    void draw(Task[] tasks) {
        for (int lane = 0; lane < lanes.count(); lane++) {
            SymbolSampler sampler = tasks[lane].sampler;
            for (Real energy : energies) {
                energy.values[lane] = sampler.energy();
            }
            sampler.countBits(energies.length, counts);
            for (int i = 0; i < counts.length; i++) {
                bitCounts[i].values[lane] = counts[i];
            }
        }
    }

    /** Returns the sum of β_i β_j over the batch, for β = (1, b_1 … b_K). */
    Real bitCount(int i, int j) {
        return bitCounts[SymbolSampler.position(i, j)];
    }
}
