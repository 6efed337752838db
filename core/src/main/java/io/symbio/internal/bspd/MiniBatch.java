package io.symbio.internal.bspd;

import io.symbio.internal.lanes.LaneMatrix;
import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.link.SymbolSampler;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/** J samples of the random symbols, from each lane's own stream. */
final class MiniBatch {
    /** The x_j = ‖s_j‖², as a column. */
    final LaneMatrix energies;

    /**
     * The batch's mean of ββᴴ, where β = (1, b_1 … b_K) holds the factor with which each path adds to the primary's
     * signal. Where the echoes interfere only their mean is signal, so β is always (1, μ_1 … μ_K).
     */
    final LaneMatrix moments;

    /** How many samples hold each {@linkplain SymbolSampler#pairs pair} of symbols, as a column. */
    private final LaneMatrix counts;

    MiniBatch(IterationShape shape, SymbolSampler anySampler) {
        energies = LaneMatrix.variable(shape.batchSize(), 1).real();
        counts = LaneMatrix.variable(shape.parasitic() ? 0 : anySampler.pairs(), 1)
                .real();
        LaneMatrix mean = LaneMatrix.ONE.above(
                LaneMatrix.constant(shape.mean().stream().mapToDouble(x -> x).toArray()));
        moments = shape.parasitic() ? mean.times(mean.transposed()) : countedMoments(mean.rows(), anySampler);
    }

    /** Returns what draws a batch into one of some lanes. */
    ObjIntConsumer<SymbolSampler> drawer(Lanes lanes) {
        Lanes.Input drawnEnergies = lanes.input(energies);
        Lanes.Input drawnCounts = lanes.input(counts);
        return (sampler, lane) -> {
            sampler.drawEnergyLevels(drawnEnergies.values);
            drawnEnergies.write(lane);
            if (counts.rows() > 0) {
                sampler.countPairs(energies.rows(), drawnCounts.values);
                drawnCounts.write(lane);
            }
        };
    }

    private LaneMatrix countedMoments(int size, SymbolSampler sampler) {
        double share = 1.0 / energies.rows();
        LaneMatrix[] sums = new LaneMatrix[size * size];
        Arrays.fill(sums, LaneMatrix.zero(1, 1));
        sampler.forEachPair((pair, i, j, re, im) -> {
            LaneMatrix term = counts.row(pair).times(LaneMatrix.complexConstant(share * re, share * im));
            sums[i * size + j] = sums[i * size + j].plus(term);
        });
        return LaneMatrix.of(size, size, (i, j) -> i <= j ? sums[i * size + j] : sums[j * size + i].conjugate());
    }
}
