package io.symbio.internal.bspd;

import static io.symbio.internal.bspd.PathOutputs.ofEchoes;
import static io.symbio.internal.lanes.LaneMatrix.constant;
import static io.symbio.internal.lanes.LaneMatrix.zero;

import io.symbio.internal.lanes.LaneMatrix;

/**
 * The quadratic transform of some SINRs over one mini-batch, (19) to (23).
 *
 * <p>Each sample's ratio |A|²/Γ becomes 2 Re(φ̄ A) − |φ|² Γ, with φ = A/Γ at the iterate. That is concave in v and in u,
 * and has the ratio's value and gradient there. Matrices have a row for each path and a column for each SINR. The slopes
 * are all times ξ, as the surrogate and the averages take them.
 *
 * @param sinr the batch's mean γ̂, as a row
 * @param bySum the gradient in each z through a signal that is a sum of paths
 * @param bySignal the slope in each |z|² through a signal that is one path
 * @param byInterference the slope in each |z|² through Γ: minus the transform's curvature in z
 * @param byNoise the slope in the noise, as a row
 * @param interference the mean factor of each |z|² in Γ, with a tag's own echo; one column if that is the same for all
 */
record Transform(
        PathOutputs paths,
        LaneMatrix sinr,
        LaneMatrix bySum,
        LaneMatrix bySignal,
        LaneMatrix byInterference,
        LaneMatrix byNoise,
        LaneMatrix interference) {

    /** γ_s = |z_0 + Σ b_k z_k|² / Γ, (2). Γ is the noise, plus Σ Λ_k |z_k|² where the echoes interfere. */
    static Transform ofPrimary(LaneLinks links, Iterate theta, MiniBatch batch, LaneMatrix xi) {
        PathOutputs paths = new PathOutputs(links.user, theta, theta.primaryReceiver);
        LaneMatrix z = paths.outputs;
        LaneMatrix interference = constant(0).above(links.variance).times(links.shape.parasitic() ? 1 : 0);
        LaneMatrix disturbance = paths.noise.plus(interference.columnDots(paths.powers));
        LaneMatrix correlation = batch.moments.conjugate().dot(z);
        LaneMatrix sinr = correlation.adjoint().dot(z).real().over(disturbance);

        LaneMatrix share = xi.over(disturbance);
        LaneMatrix byNoise = sinr.times(share).negated();
        return new Transform(
                paths,
                sinr,
                correlation.times(share),
                zero(z.rows(), 1),
                interference.times(byNoise),
                byNoise,
                interference);
    }

    /**
     * γ_k = x S / Γ with Γ = x I + n, (6). Here x is the primary symbols' energy, S = Λ_k |z_k|², I is the same summed over
     * the other tags, each times the share w that is left of it, and n is the noise plus ϱ |z_0|².
     */
    static Transform ofTags(LaneLinks links, Iterate theta, MiniBatch batch, LaneMatrix xi) {
        IterationShape shape = links.shape;
        int tags = shape.tags();
        PathOutputs paths = new PathOutputs(links.reader, theta, theta.tagReceivers);
        LaneMatrix left = links.sharesLeft.times(links.variance);
        LaneMatrix own = LaneMatrix.identity(tags).times(links.variance);
        LaneMatrix others = zero(tags, tags).plus(left).where((j, k) -> !j.equals(k));
        LaneMatrix signal = own.columnDots(ofEchoes(paths.powers));
        LaneMatrix interference = others.columnDots(ofEchoes(paths.powers));
        LaneMatrix noise = paths.noise.plus(paths.powers.row(0).times(shape.residual()));

        // The means of x/Γ² and x²/Γ², and from them that of x/Γ.
        LaneMatrix means = batch.energies.sumsOverSquares(interference, noise).times(1.0 / shape.batchSize());
        LaneMatrix gain = means.row(1).times(interference).plus(means.row(0).times(noise));

        LaneMatrix slopes = means.times(signal.times(xi.negated()));
        return new Transform(
                paths,
                gain.times(signal),
                zero(tags + 1, tags),
                zero(1, tags).above(own.times(gain.times(xi))),
                slopes.row(0).times(shape.residual()).above(others.times(slopes.row(1))),
                slopes.row(0),
                zero(1, left.columns()).plus(shape.residual()).above(left.times(shape.spreadingLength())));
    }

    /** Returns ξ times the SINRs' gradients in v. More power does what less noise would. */
    Jacobian byTransmit() {
        LaneMatrix byPower = bySignal.plus(byInterference);
        LaneMatrix byDirectOutput = bySum.row(0).plus(paths.outputs.row(0).times(byPower.row(0)));
        LaneMatrix byAmplitude = bySum.times(paths.responses).plus(paths.amplitudes.times(byPower.times(paths.gains)));
        return new Jacobian(
                byNoise.times(paths.noise).negated(), paths.directTargets.times(byDirectOutput), ofEchoes(byAmplitude));
    }

    /** Returns a matrix plus ξ times each SINR's gradient in its own receiver. */
    LaneMatrix plusByReceiver(LaneMatrix start) {
        LaneMatrix byResponse = bySum.conjugate()
                .times(paths.amplitudes)
                .plus(paths.responses.times(bySignal.plus(byInterference).times(paths.sentPowers)));
        return start.plus(paths.receivers.value.times(byNoise)).plusDot(paths.arrivals, byResponse);
    }

    /** Returns minus ξ times the transform's curvature along each h_j. */
    LaneMatrix forwardSlopes() {
        return ofEchoes(byInterference.times(paths.gains));
    }
}
