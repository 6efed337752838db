package io.symbio.internal.bound;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.HermitianSolver;
import java.util.Arrays;
import java.util.Optional;

/**
 * A guess at the multipliers for the bound on the primary SINR, which spares the {@link Dual} its eigendecomposition
 * and its path. It serves the usual case: one stream, and a relaxation with a single best v.
 *
 * <p>It looks for that v and its multipliers together, from (R + Σ λ_k h_k h_kᴴ) v = μ v, with λ_k > 0 only where |h_kᴴv|² =
 * p_k. R is nearly diagonal in the link's coordinates, so corrections by its diagonal mostly converge within a few
 * sweeps. Nothing rests on that: the result counts only if a factorization proves that μ is above every eigenvalue.
 */
final class Shortcut {
    /** μ is raised by this many times the last sweep's worth, for what is left of the error in v: 4e-5 dB at most. */
    private static final double ROOM = 100;

    /** The sweeps end when one is worth less than this share of μ. */
    private static final double SETTLED = 1e-7;

    /** Keeps a correction finite where two of R's eigenvalues are close. */
    private static final double LEAST_GAP = 0.01;

    private static final int MAX_SWEEPS = 25;

    private final ComplexMatrix limit;
    private final ComplexMatrix forward;
    private final LeastPowers needs;
    private final int size;

    /** The coordinate of v that is held at 1. */
    private final int pivot;

    private final ComplexVector transmit;
    private final ComplexVector image;
    private final ComplexVector incident;

    /** The λ_k (h_kᴴv). */
    private final ComplexVector forces;

    private final double[] multipliers;
    private final double[] compliance;
    private double level;

    private Shortcut(ComplexMatrix limit, ComplexMatrix forward, LeastPowers needs) {
        this.limit = limit;
        this.forward = forward;
        this.needs = needs;
        size = limit.rows();
        int strongest = 0;
        for (int j = 1; j < size; j++) {
            strongest = limit.column(j).re[j] > limit.column(strongest).re[strongest] ? j : strongest;
        }
        pivot = strongest;
        transmit = new ComplexVector(size);
        transmit.re[pivot] = 1;
        image = new ComplexVector(size);
        incident = new ComplexVector(forward.columns());
        forces = new ComplexVector(forward.columns());
        multipliers = new double[forward.columns()];
        compliance = new double[size];
    }

    /** Returns the bound, given R, if this way leads to it. */
    static Optional<Bound> find(ComplexMatrix limit, ComplexMatrix forward, LeastPowers needs) {
        Shortcut dual = new Shortcut(limit, forward, needs);
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            double worth = dual.sweep();
            if (!(worth < 1)) {
                break;
            }
            if (worth < SETTLED) {
                return dual.prove(ROOM * worth + Relaxation.ROUNDING);
            }
        }
        return Optional.empty();
    }

    /** Corrects v, then each multiplier in turn. Returns the size of the changes, as the share of μ that they are worth. */
    private double sweep() {
        limit.times(transmit, image);
        forward.addTimes(forces, image);
        double power = transmit.power();
        level = transmit.realDot(image) / power;
        double worth = 0;
        for (int j = 0; j < size; j++) {
            compliance[j] = j == pivot ? 0 : 1 / Math.max(level - limit.column(j).re[j], LEAST_GAP * level);
            image.set(j, image.re[j] - level * transmit.re[j], image.im[j] - level * transmit.im[j]);
            worth += compliance[j] * image.power(j);
            transmit.re[j] += compliance[j] * image.re[j];
            transmit.im[j] += compliance[j] * image.im[j];
        }
        for (int k = 0; k < multipliers.length; k++) {
            worth += meetNeed(k, Math.sqrt(needs.incident[k] * power));
        }
        return worth / (level * power);
    }

    /** Gives one tag the least force that brings its |h_kᴴv| up to {@code wanted}, and returns what the change is worth. */
    private double meetNeed(int tag, double wanted) {
        ComplexVector column = forward.column(tag);
        double reach = 0;
        for (int j = 0; j < size; j++) {
            reach += compliance[j] * column.power(j);
        }
        column.dot(transmit, incident, tag);
        double freeRe = incident.re[tag] - reach * forces.re[tag];
        double freeIm = incident.im[tag] - reach * forces.im[tag];
        double free = Math.sqrt(freeRe * freeRe + freeIm * freeIm);
        double force = free < wanted ? (wanted - free) / reach : 0;
        multipliers[tag] = force > 0 ? force / wanted : 0;
        double changeRe = (force > 0 ? force * freeRe / free : 0) - forces.re[tag];
        double changeIm = (force > 0 ? force * freeIm / free : 0) - forces.im[tag];
        forces.set(tag, forces.re[tag] + changeRe, forces.im[tag] + changeIm);
        for (int j = 0; j < size && (changeRe != 0 || changeIm != 0); j++) {
            transmit.re[j] += compliance[j] * (changeRe * column.re[j] - changeIm * column.im[j]);
            transmit.im[j] += compliance[j] * (changeRe * column.im[j] + changeIm * column.re[j]);
        }
        return reach * (changeRe * changeRe + changeIm * changeIm);
    }

    private Optional<Bound> prove(double room) {
        transmit.normalize();
        ComplexMatrix lagrangian = limit.resized(size);
        double price = 0;
        for (int k = 0; k < multipliers.length; k++) {
            if (multipliers[k] > 0) {
                lagrangian.addOuter(multipliers[k], forward.column(k));
                price += multipliers[k] * needs.incident[k];
            }
        }
        lagrangian.times(transmit, image);
        double[] shift = new double[size];
        Arrays.fill(shift, (1 + room) * transmit.realDot(image));
        double value = shift[0] * (1 + Relaxation.ROUNDING) - price;
        // With a great price, the room would be too much of the value.
        if (!(value > price / 10 && new HermitianSolver(size).factor(lagrangian, -1, shift, false))) {
            return Optional.empty();
        }
        return Optional.of(new Bound(value, false, needs, 1, (any, rounds) -> ComplexMatrix.of(transmit.copy())));
    }
}
