package io.symbio.internal.bspd;

import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.lanes.Real;
import io.symbio.internal.lanes.RidgeSystem;
import io.symbio.internal.lanes.Vector;

/**
 * Finds the least κ = τ + μ ≥ τ at which v = (κI + P diag(w) Pᴴ)⁻¹b is within the unit ball.
 *
 * <p>Newton's method on the secular equation 1/‖v(κ)‖ = 1 rises monotonically to the root, because that function is
 * concave and Jensen's inequality gives a start below the root. The start is mostly near enough already.
 */
final class PowerLimit {
    private static final double ACCURACY = 1e-8;
    private static final int MAX_STEPS = 50;

    /** The system's z at the κ found. */
    final Vector solved;

    private final Lanes lanes;
    private final RidgeSystem system;
    private final Vector scaled;
    private final Vector image;
    private final Real ridge;
    private final Real rayleigh;
    /** ‖b‖² − κ²‖v‖². */
    private final Real removed;
    /** κ²‖v‖² − κ³ vᴴ(Υ + μI)⁻¹v. */
    private final Real inside;

    PowerLimit(Lanes lanes, RidgeSystem system) {
        this.lanes = lanes;
        this.system = system;
        solved = lanes.vector(system.weights.length);
        scaled = lanes.vector(system.weights.length);
        image = lanes.vector(system.weights.length);
        ridge = lanes.real();
        rayleigh = lanes.real();
        removed = lanes.real();
        inside = lanes.real();
    }

    /** Returns κ, from Pᴴb and ‖b‖². */
    Real findRidge(Vector products, Real power, Real tau) {
        scaled.blend(0, 1, system.weights, products);
        rayleigh.fill(0);
        scaled.addInner(products, rayleigh);
        for (int lane = 0; lane < lanes.count(); lane++) {
            double square = power.values[lane];
            double start = square > 0 ? Math.sqrt(square) - rayleigh.values[lane] / square : 0;
            ridge.values[lane] = start > tau.values[lane] ? start : tau.values[lane];
        }
        solve(products);
        for (int step = 0; step < MAX_STEPS && anyOutside(power); step++) {
            raise(power);
            solve(products);
        }
        return ridge;
    }

    private void solve(Vector products) {
        system.factor(ridge);
        solved.blend(0, 1, products);
        system.solve(solved);
        scaled.blend(0, 1, system.shift, solved);
        removed.fill(0);
        solved.addInner(products, removed);
        solved.addInner(scaled, removed);
    }

    /** Takes a Newton step in the lanes that need one. The others keep their κ, and so their bits. */
    private void raise(Real power) {
        image.blend(0, 1, scaled);
        system.solve(image);
        inside.fill(0);
        image.addInner(scaled, inside);
        for (int lane = 0; lane < lanes.count(); lane++) {
            if (outside(lane, power)) {
                double square = power.values[lane] - removed.values[lane];
                ridge.values[lane] +=
                        (Math.sqrt(square) - ridge.values[lane]) * square / (square - inside.values[lane]);
            }
        }
    }

    private boolean anyOutside(Real power) {
        for (int lane = 0; lane < lanes.count(); lane++) {
            if (outside(lane, power)) {
                return true;
            }
        }
        return false;
    }

    private boolean outside(int lane, Real power) {
        return power.values[lane] - removed.values[lane] > (1 + ACCURACY) * ridge.values[lane] * ridge.values[lane];
    }
}
