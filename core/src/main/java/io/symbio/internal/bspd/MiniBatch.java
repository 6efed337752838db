package io.symbio.internal.bspd;

import io.symbio.internal.lanes.LaneComplex;
import io.symbio.internal.lanes.LaneReal;
import io.symbio.internal.link.SymbolSampler;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;

/** J samples of the random symbols, from each lane's own stream. */
final class MiniBatch {
    /** The x_j = ‖s_j‖², as a column. */
    final LaneReal energies;

    /**
     * The batch's mean of ββᴴ, where β = (1, b_1 … b_K) holds the factor with which each path adds to the primary's
     * signal. Where the echoes interfere only their mean is signal, so β is always (1, μ_1 … μ_K).
     */
    final LaneComplex moments;

    private final LaneLinks links;

    /** How many samples hold each {@linkplain SymbolSampler#pairs pair} of symbols, as a column. */
    private final LaneReal counts;

    private final SymbolSampler anySampler;
    private final double[] laneEnergies;
    private final double[] laneCounts;

    MiniBatch(LaneLinks links, int size, SymbolSampler anySampler) {
        this.links = links;
        this.anySampler = anySampler;
        laneEnergies = new double[size];
        laneCounts = new double[links.scene.detection.echoesInterfere() ? 0 : anySampler.pairs()];
        energies = links.lanes.real(size, 1);
        counts = links.lanes.real(laneCounts.length, 1);
        moments = links.lanes.complex(links.tags + 1, links.tags + 1);
    }

    void draw(int lane, SymbolSampler sampler) {
        sampler.drawEnergyLevels(laneEnergies);
        energies.load(lane, laneEnergies);
        if (laneCounts.length > 0) {
            sampler.countPairs(laneEnergies.length, laneCounts);
            counts.load(lane, laneCounts);
        }
    }

    /** Brings the moments up to date with the draws. */
    void updateMoments() {
        if (laneCounts.length == 0) {
            LaneReal mean =
                    links.lanes.constant(DoubleStream.concat(DoubleStream.of(1), Arrays.stream(links.scene.mean))
                            .toArray());
            moments.real().setProduct(mean, mean.transposed());
            return;
        }
        BitSet begun = new BitSet();
        anySampler.forEachPair((pair, i, j, re, im) -> {
            LaneReal count = counts.rows(pair, 1);
            add(begun, 0, i, j, re, count);
            if (i < j) {
                add(begun, 0, j, i, re, count);
                add(begun, 1, i, j, im, count);
                add(begun, 1, j, i, -im, count);
            }
        });
    }

    /** Adds a term to the real part (0) or the imaginary part (1) of a moment, or begins the sum with it. */
    private void add(BitSet begun, int part, int row, int column, double factor, LaneReal count) {
        if (factor == 0) {
            return;
        }
        LaneReal sum =
                (part == 0 ? moments.real() : moments.imaginary()).rows(row, 1).columns(column, 1);
        LaneReal share = links.lanes.constant(factor / laneEnergies.length);
        int index = 2 * (column * moments.rows() + row) + part;
        if (begun.get(index)) {
            sum.setCombination(links.one, sum, share, count);
        } else {
            sum.setProduct(share, count);
            begun.set(index);
        }
    }
}
