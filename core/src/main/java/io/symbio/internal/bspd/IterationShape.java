package io.symbio.internal.bspd;

import io.symbio.internal.link.Link;
import io.symbio.internal.link.Modulation;
import io.symbio.internal.link.Scene;
import io.symbio.internal.link.Terminal;
import io.symbio.internal.solver.Formulation;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * All that the formulas of an iteration depend on. Runs of one shape can share lanes, whatever their powers and targets.
 *
 * @param dimension the number of v's coordinates
 * @param rank the number of H's singular values
 * @param readerDimension the number of a u_k's coordinates. If ϱ = 0, only the span of the g_k counts.
 * @param mean the μ_k
 * @param variance the Λ_k
 * @param residual ϱ
 * @param cancels whether a tag's echo is cancelled once it is decoded
 * @param passive whether the tags' incident powers have limits
 * @param choosesPower whether ‖v‖ may be less than 1
 */
record IterationShape(
        int dimension,
        int rank,
        int userDimension,
        int readerDimension,
        Modulation modulation,
        List<Double> mean,
        List<Double> variance,
        int spreadingLength,
        double residual,
        boolean ownReader,
        boolean cancels,
        boolean parasitic,
        boolean passive,
        boolean choosesPower,
        int batchSize) {
    static IterationShape of(Link link, Formulation problem, int batchSize) {
        Scene scene = link.scene;
        Terminal user = link.terminals.get(0);
        return new IterationShape(
                link.dimension(),
                Objects.requireNonNull(user.diagonal).length,
                user.antennas(),
                scene.residual > 0
                        ? link.reader.antennas()
                        : link.reader.tagSpan().coordinates().rows(),
                scene.modulation,
                Arrays.stream(scene.mean).boxed().toList(),
                Arrays.stream(scene.variance).boxed().toList(),
                scene.spreadingLength,
                scene.residual,
                scene.ownReader,
                scene.leftOfDecoded < 1,
                scene.parasitic,
                scene.passive,
                problem.objective().reads(scene.quantities.power()),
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
