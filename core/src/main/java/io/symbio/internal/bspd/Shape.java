package io.symbio.internal.bspd;

import io.symbio.internal.link.LinkQuantity;
import io.symbio.internal.link.Modulation;
import io.symbio.internal.link.ReducedLink;
import io.symbio.internal.link.Scene;
import io.symbio.internal.utility.Formulation;
import java.util.Arrays;
import java.util.List;

/**
 * All that the formulas of an iteration depend on. Runs of one shape can share lanes, whatever their powers and targets.
 *
 * @param dimension the number of v's coordinates
 * @param rank the number of H's singular values
 * @param mean the μ_k
 * @param variance the Λ_k
 * @param residual ϱ
 * @param passive whether the tags' incident powers have limits
 */
record Shape(
        int dimension,
        int rank,
        int userDimension,
        int readerDimension,
        Modulation modulation,
        List<Double> mean,
        List<Double> variance,
        int spreadingLength,
        double residual,
        boolean echoesInterfere,
        boolean passive,
        int batchSize) {
    static Shape of(ReducedLink link, Formulation problem, int batchSize) {
        Scene scene = link.scene;
        return new Shape(
                link.dimension(),
                link.diagonal.length,
                link.backward.rows(),
                scene.residual > 0
                        ? link.backward.rows()
                        : link.tagSpan().coordinates().rows(),
                scene.modulation,
                Arrays.stream(scene.mean).boxed().toList(),
                Arrays.stream(scene.variance).boxed().toList(),
                scene.spreadingLength,
                scene.residual,
                scene.detection.echoesInterfere(),
                problem.constraints().stream().anyMatch(one -> one.quantity() == LinkQuantity.INCIDENT_POWER),
                batchSize);
    }

    int tags() {
        return variance.size();
    }

    /** Returns how many quantities have a weight: the K + 1 SINRs, then the K incident powers if they have limits. */
    int quantities() {
        return passive ? 2 * tags() + 1 : tags() + 1;
    }
}
