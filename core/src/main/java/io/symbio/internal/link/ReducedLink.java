package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.Qr;
import io.symbio.internal.linalg.Rotation;
import io.symbio.internal.linalg.SquareSvd;
import org.jspecify.annotations.Nullable;

/**
 * A link in the fewest coordinates that lose nothing, turned so that H is diagonal.
 *
 * <p>The best v lies in span(H, h_1 … h_K), of min(M, N + K) dimensions, and every signal arrives in span(Hᴴ, g_1 …
 * g_K), of min(N, M + K). Only unitary steps are taken, so a rank-deficient channel loses no accuracy.
 */
public final class ReducedLink extends Link {
    /** The diagonal of H: min(M, N) singular values, signed and unsorted. Never change it. */
    public final double[] diagonal;

    private final int antennas;
    private final Rotation transmitBasis;
    private final SquareSvd svd;
    private @Nullable ComplexVector liftedStrongestMode;

    private ReducedLink(
            Link link,
            int antennas,
            ComplexMatrix forward,
            ComplexMatrix backward,
            Rotation transmitBasis,
            SquareSvd svd) {
        super(link.scene, forward, backward, link.wakingPower);
        this.antennas = antennas;
        this.transmitBasis = transmitBasis;
        this.svd = svd;
        this.diagonal = svd.values();
    }

    public static ReducedLink of(AntennaLink link) {
        int antennas = link.forward.rows();
        int receivers = link.backward.rows();
        int rank = Math.min(antennas, receivers);
        int tags = link.scene.tags;
        Qr transmit = Qr.of(link.directMatrix.beside(link.forward));
        ComplexMatrix direct = transmit.triangle().columns(0, receivers).resized(rank);
        ComplexMatrix forward = transmit.triangle().columns(receivers, tags);
        ComplexMatrix backward = link.backward.resized(receivers);
        if (receivers > rank) {
            ComplexMatrix triangle = Qr.of(direct.adjoint().beside(backward)).triangle();
            direct = triangle.columns(0, rank).resized(rank).adjoint();
            backward = triangle.columns(rank, tags);
        }
        return new ReducedLink(
                link, antennas, forward, backward, transmit.rotation(), new SquareSvd(direct, forward, backward));
    }

    /** Returns this link with one tag silent, as if it were blocked. */
    public ReducedLink without(int tag) {
        ComplexMatrix rest = backward.resized(backward.rows());
        rest.column(tag).clear();
        return new ReducedLink(this, antennas, forward, rest, transmitBasis, svd);
    }

    /** Returns the number of transmit coordinates. */
    public int dimension() {
        return forward.rows();
    }

    @Override
    public void direct(ComplexVector transmit, ComplexVector out) {
        applyDiagonal(transmit, out);
    }

    /** out = H u. */
    public void directBack(ComplexVector receiver, ComplexVector out) {
        applyDiagonal(receiver, out);
    }

    /** Returns e₀, the dominant eigenvector of H Hᴴ. */
    public ComplexVector strongestMode() {
        ComplexVector mode = new ComplexVector(dimension());
        mode.re[strongestIndex()] = 1;
        return mode;
    }

    /** Returns e₀ in antenna coordinates. Never change it. */
    public ComplexVector liftedStrongestMode() {
        if (liftedStrongestMode == null) {
            liftedStrongestMode = svd.leftVector(strongestIndex(), antennas);
            transmitBasis.apply(liftedStrongestMode);
        }
        return liftedStrongestMode;
    }

    /** Returns the coordinate that is e₀. */
    public int strongestIndex() {
        int best = 0;
        for (int i = 1; i < diagonal.length; i++) {
            best = Math.abs(diagonal[i]) > Math.abs(diagonal[best]) ? i : best;
        }
        return best;
    }

    /** Returns the greatest SINR that the direct link alone can give. */
    public double peakGain() {
        double value = diagonal[strongestIndex()];
        return value * value;
    }

    /** Returns a transmit vector in antenna coordinates. */
    public ComplexVector lift(ComplexVector transmit) {
        ComplexVector lifted = transmit.resized(antennas);
        svd.applyLeft(lifted);
        transmitBasis.apply(lifted);
        return lifted;
    }

    /** Returns the unit vector of reduced coordinates that is nearest to a v in antenna coordinates. */
    public ComplexVector project(ComplexVector transmit) {
        ComplexVector projected = new ComplexVector(dimension());
        for (int j = 0; j < dimension(); j++) {
            ComplexVector axis = new ComplexVector(dimension());
            axis.re[j] = 1;
            lift(axis).dot(transmit, projected, j);
        }
        projected.normalize();
        return projected;
    }

    private void applyDiagonal(ComplexVector x, ComplexVector out) {
        for (int i = 0; i < diagonal.length; i++) {
            out.set(i, diagonal[i] * x.re[i], diagonal[i] * x.im[i]);
        }
        for (int i = diagonal.length; i < out.size(); i++) {
            out.set(i, 0, 0);
        }
    }
}
