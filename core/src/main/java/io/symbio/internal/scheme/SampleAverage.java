package io.symbio.internal.scheme;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.internal.bspd.MiniBatch;
import io.symbio.internal.link.Energy;
import io.symbio.internal.link.ReducedLink;
import io.symbio.internal.link.Scene;
import io.symbio.internal.link.Symbols;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.random.Stream;
import io.symbio.internal.solver.Ascent;
import io.symbio.internal.solver.LocalOptimum;
import io.symbio.internal.solver.Start;
import io.symbio.internal.utility.Utility;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/**
 * {@code saa}: draws all its samples first, then maximizes the utility of their average SINRs from BSPD's start.
 *
 * <p>Every evaluation passes over all the energies. The bits enter the primary's average only through their second
 * moments, so those are summed once.
 */
final class SampleAverage implements Scheme {
    @Override
    public Design design(Problem problem) {
        Realization realization = Realization.of(problem);
        ReducedLink link = realization.reduced();
        Symbols symbols = sample(realization);
        Utility utility = realization.setup.utility().reachable(link);
        Ascent ascent = new Ascent(link, symbols);
        LocalOptimum optimum =
                LocalOptimum.from(Start.of(link, utility).nearStrongestMode(), ascent, utility, link.peakGain());
        return realization.finish(optimum.transmit(), symbols, ascent.steps(), optimum.converged());
    }

    private static Symbols sample(Realization realization) {
        Scene scene = realization.setup.scene();
        double[] energies = new double[realization.setup.point().get(Optimization.SAA_SAMPLES)];
        MiniBatch one = new MiniBatch(scene, 1, realization.open(Stream.SAMPLE_AVERAGE));
        DMatrixRMaj bits = new DMatrixRMaj(scene.tags + 1, 1);
        DMatrixRMaj moments = new DMatrixRMaj(scene.tags + 1, scene.tags + 1);
        bits.set(0, 1);
        for (int j = 0; j < energies.length; j++) {
            one.draw();
            energies[j] = one.energies[0];
            System.arraycopy(one.bits, 0, bits.data, 1, scene.tags);
            VectorVectorMult_DDRM.rank1Update(1, moments, bits, bits);
        }
        CommonOps_DDRM.divide(moments, energies.length);
        return new Symbols(Energy.samples(energies), moments);
    }
}
