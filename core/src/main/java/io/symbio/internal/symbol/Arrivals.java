package io.symbio.internal.symbol;

import io.symbio.api.Channel;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import java.util.Map;
import java.util.Objects;
import org.ejml.data.ZMatrixRMaj;

/**
 * What a unit primary symbol brings to a receiver's antennas or outputs, against noise of unit power.
 *
 * @param direct Hᴴv, at the antennas
 * @param echoes column k is √α_k g_k (h_kᴴv), at the antennas
 */
record Arrivals(ComplexVector direct, ComplexMatrix echoes) {
    /** @param transmit v over the noise amplitude */
    static Arrivals of(
            Channel channel,
            NamedArray directLink,
            NamedArray backwardLink,
            ComplexVector transmit,
            double[] reflection) {
        Map<String, ZMatrixRMaj> arrays = Layout.arrays(channel);
        ZMatrixRMaj direct = Objects.requireNonNull(arrays.get(directLink.name()));
        ZMatrixRMaj backward = Objects.requireNonNull(arrays.get(backwardLink.name()));
        ComplexVector incident = adjointTimes(ComplexMatrix.of(channel.forward(), 1), transmit);
        ComplexMatrix echoes = new ComplexMatrix(backward.numRows, reflection.length);
        for (int k = 0; k < reflection.length; k++) {
            echoes.column(k)
                    .add(incident.re[k], incident.im[k], ComplexVector.column(backward, k, Math.sqrt(reflection[k])));
        }
        return new Arrivals(adjointTimes(ComplexMatrix.of(direct, 1), transmit), echoes);
    }

    /** Returns the signals at the outputs of some beamformers. */
    Arrivals behind(ComplexMatrix beamformers) {
        return new Arrivals(
                adjointTimes(beamformers, direct),
                new ComplexMatrix(
                        beamformers.columns(), echoes.columns(), k -> adjointTimes(beamformers, echoes.column(k))));
    }

    /** Overwrites {@code sum} with all that arrives while the tags send these symbols. */
    void sum(ComplexVector tagSymbols, ComplexVector sum) {
        sum.set(direct);
        echoes.addTimes(tagSymbols, sum);
    }

    /** Returns all that arrives while each tag sends its mean symbol. */
    ComplexVector steady(double[] means) {
        ComplexVector sum = direct.copy();
        for (int k = 0; k < means.length; k++) {
            sum.add(means[k], echoes.column(k));
        }
        return sum;
    }

    static ComplexVector adjointTimes(ComplexMatrix matrix, ComplexVector vector) {
        ComplexVector product = new ComplexVector(matrix.columns());
        matrix.adjointTimes(vector, product);
        return product;
    }
}
