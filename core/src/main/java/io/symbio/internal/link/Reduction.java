package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.Qr;
import io.symbio.internal.linalg.Rotation;
import io.symbio.internal.linalg.SquareSvd;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A link in the fewest coordinates that lose nothing, turned so that the first user's H is diagonal.
 *
 * <p>The best v lies in the span of the links that leave the transmitter, which in the paper's model has min(M, N + K)
 * dimensions. Likewise for what arrives at the first user. Only unitary steps are taken, so a rank-deficient channel loses
 * no accuracy.
 */
public final class Reduction {
    public final Link link;

    /** The first user's singular values, signed and unsorted. Never change it. */
    public final double[] diagonal;

    private final int antennas;
    private final Rotation transmitBasis;
    private final SquareSvd svd;
    private @Nullable ComplexVector liftedStrongestMode;

    public Reduction(Link whole) {
        Scene scene = whole.scene;
        Terminal first = whole.terminals.get(0);
        antennas = whole.dimension();
        int receivers = first.antennas();
        int rank = Math.min(antennas, receivers);
        int elements = whole.forward.columns();

        // A reader that cancels the direct link whole has no use for it.
        int heard = scene.residual > 0 ? whole.terminals.size() : scene.users;
        ComplexMatrix leaving = whole.forward.beside(whole.toSurface.adjoint());
        for (Terminal other : whole.terminals.subList(1, heard)) {
            leaving = leaving.beside(other.direct);
        }
        Qr transmit = Qr.of(first.direct.beside(leaving));
        transmitBasis = transmit.rotation();
        ComplexMatrix direct = transmit.triangle().columns(0, receivers).resized(rank);
        leaving = transmit.triangle().columns(receivers, leaving.columns());

        ComplexMatrix arriving = first.backward.copy().beside(first.surface.adjoint());
        if (receivers > rank) {
            ComplexMatrix triangle = Qr.of(direct.adjoint().beside(arriving)).triangle();
            direct = triangle.columns(0, rank).resized(rank).adjoint();
            arriving = triangle.columns(rank, arriving.columns());
        }
        svd = new SquareSvd(direct, leaving, arriving);
        diagonal = svd.values();

        List<Terminal> terminals = new ArrayList<>();
        ComplexMatrix dense = new ComplexMatrix(leaving.rows(), arriving.rows());
        for (int i = 0; i < rank; i++) {
            dense.column(i).re[i] = diagonal[i];
        }
        terminals.add(new Terminal(
                dense,
                diagonal,
                arriving.columns(0, elements),
                arriving.columns(elements, scene.surfaceElements).adjoint()));
        for (int t = 1, column = elements + scene.surfaceElements; t < whole.terminals.size(); t++) {
            Terminal other = whole.terminals.get(t);
            terminals.add(
                    t < heard
                            ? new Terminal(
                                    leaving.columns(column, other.antennas()), null, other.backward, other.surface)
                            : new Terminal(
                                    new ComplexMatrix(leaving.rows(), other.antennas()),
                                    new double[0],
                                    other.backward,
                                    other.surface));
            column += other.antennas();
        }
        link = new Link(
                whole,
                leaving.columns(0, elements),
                leaving.columns(elements, scene.surfaceElements).adjoint(),
                terminals);
    }

    /** Returns the coordinate that is e₀, the dominant eigenvector of the first user's H Hᴴ. */
    public int strongestIndex() {
        int best = 0;
        for (int i = 1; i < diagonal.length; i++) {
            best = Math.abs(diagonal[i]) > Math.abs(diagonal[best]) ? i : best;
        }
        return best;
    }

    /** Returns e₀ in antenna coordinates. Never change it. */
    public ComplexVector liftedStrongestMode() {
        if (liftedStrongestMode == null) {
            liftedStrongestMode = svd.leftVector(strongestIndex(), antennas);
            transmitBasis.apply(liftedStrongestMode);
        }
        return liftedStrongestMode;
    }

    /** Returns V in antenna coordinates. */
    public ComplexMatrix lift(ComplexMatrix transmit) {
        ComplexMatrix lifted = transmit.resized(antennas);
        for (int j = 0; j < lifted.columns(); j++) {
            svd.applyLeft(lifted.column(j));
            transmitBasis.apply(lifted.column(j));
        }
        return lifted;
    }

    /** Returns the part of a V in antenna coordinates that reaches any node, in reduced coordinates. */
    public ComplexMatrix project(ComplexMatrix transmit) {
        ComplexMatrix turned = transmit.copy();
        transmitBasis.applyAdjoint(turned);
        svd.applyLeftAdjoint(turned);
        return turned.resized(link.dimension());
    }
}
