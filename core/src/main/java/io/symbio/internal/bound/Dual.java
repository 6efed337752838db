package io.symbio.internal.bound;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.RealRows;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The Lagrangian dual of some {@link Condition}s. If λ ≥ 0 and every stream's {@link Slack} μI − Σ λ_i A_ij is positive
 * definite, then each V that meets the conditions has
 *
 * <pre>μ Σ ‖v_j‖² ≥ Σ λ_i least_i.</pre>
 *
 * With μ held at 1, that limits the power from below. With one λ held at 1, it limits that condition's left side from
 * above. Newton steps along the central path find the best multipliers. Every point on the way is feasible, so its value
 * is a valid bound however early the search ends.
 */
final class Dual {
    /** A term that is this small beside its condition is left out, which is far within the rounding. */
    static final double NEGLIGIBLE = 1e-30;

    /** The search ends within this share of the best value: 4e-5 dB. */
    private static final double ACCURACY = 1e-5;

    /** Below this barrier weight the Newton system is lost in rounding. */
    private static final double LEAST_BARRIER_WEIGHT = 1e-12;

    /** Covers the rounding in the test for a positive definite slack, as a share of the multipliers. */
    private static final double ROUNDING = 1e-11;

    /** A value this far below a target stays below it with all allowances for rounding. */
    private static final double CLEARLY_BELOW = 1e-8;

    private static final double SHRINK = 0.1;
    private static final double CENTRED = 1;
    private static final int MAX_STEPS = 300;
    private static final int MAX_HALVINGS = 50;

    private final Slack[] slacks;

    /** Each condition is divided by its size, so that no λ need be much over μ. */
    private final double[] sizes;

    /** The index of μ, after the λ, and that of the variable that is held. */
    private final int last;

    private final int held;
    private final int degree;

    /** The search minimizes cost · point, in units of {@link #unit}. */
    private final double[] cost;

    private final double unit;
    private final double[] point;
    private final double[] trial;
    private final DMatrixRMaj gradient;
    private final DMatrixRMaj hessian;
    private final DMatrixRMaj right;
    private final DMatrixRMaj step;
    private final LinearSolverDense<DMatrixRMaj> newton;
    private double barrier;

    /** Holds the λ of one condition, or μ for the index after the last. Every condition has a positive size. */
    Dual(int streams, int dimension, List<Condition> conditions, int held) {
        this.held = held;
        last = conditions.size();
        sizes = conditions.stream().mapToDouble(Condition::size).toArray();
        slacks = new Slack[streams];
        Arrays.setAll(slacks, j -> new Slack(j, dimension, conditions, sizes, held));
        degree = streams * dimension + last;
        cost = new double[last + 1];
        Arrays.setAll(
                cost, i -> i == held ? 0 : i == last ? 1 : -conditions.get(i).least() / sizes[i]);
        unit = held == last ? -Arrays.stream(cost).min().orElseThrow() : 1;
        Arrays.setAll(cost, i -> cost[i] / unit);
        point = new double[last + 1];
        Arrays.fill(point, (held == last ? 0.7 : 0.1) / (last + 1));
        point[last] = 1.1;
        point[held] = 1;
        trial = point.clone();
        gradient = new DMatrixRMaj(last + 1, 1);
        hessian = new DMatrixRMaj(last + 1, last + 1);
        right = gradient.copy();
        step = gradient.copy();
        newton = LinearSolverFactory_DDRM.chol(last + 1);
        barrier = moveTo(point);
    }

    /** With μ held, returns the least power of any V that meets the conditions, or the first limit above {@code enough}. */
    double leastPower(double enough) {
        minimize(-enough / unit);
        return -unit * RealRows.dot(cost, point) / (1 + rounding());
    }

    /** After that, returns by how much its limit rises for each unit of one condition's right side. */
    double price(int condition) {
        return point[condition] / sizes[condition] / (1 + rounding());
    }

    /** With a λ held, returns the most of its left side within the budget, or the first limit below {@code enough}. */
    double most(double enough) {
        minimize(enough / sizes[held] - CLEARLY_BELOW);
        return sizes[held] * (RealRows.dot(cost, point) + rounding());
    }

    /** The relaxation's best V has V_j V_jᴴ in proportion to the inverse of each slack. */
    ComplexMatrix focus(ComplexMatrix direction, int rounds) {
        ComplexMatrix focused = new ComplexMatrix(direction.rows(), slacks.length, j -> {
            ComplexVector stream = slacks[j].iterate(direction.column(j), rounds);
            stream.scale(Math.sqrt(stream.normalize()));
            return stream;
        });
        focused.normalize();
        return focused;
    }

    private double rounding() {
        return ROUNDING * Arrays.stream(point).reduce(0, Double::sum);
    }

    private void minimize(double enough) {
        double barrierWeight = 1.0 / (4 * degree);
        boolean onPath = false;
        for (int steps = 0; steps < MAX_STEPS && RealRows.dot(cost, point) >= enough; steps++) {
            double size = Math.abs(RealRows.dot(cost, point));
            // Interference can make the value many times its unit. The path is then met where it is as wide.
            barrierWeight = onPath ? barrierWeight : Math.max(barrierWeight, size / (4 * degree));
            if (!differentiate()) {
                break;
            }
            double decrement = findStep(barrierWeight);
            double length = 1;
            if (decrement < CENTRED) {
                if (degree * barrierWeight < ACCURACY * size || barrierWeight < LEAST_BARRIER_WEIGHT) {
                    break;
                }
                onPath = true;
                barrierWeight *= SHRINK;
                decrement = findStep(barrierWeight);
                length = SHRINK; // this much of the new step follows the path's tangent
            }
            if (!advance(length, barrierWeight, decrement)) {
                barrier = moveTo(point);
                break;
            }
        }
    }

    /** Returns the barrier −Σ ln det Z_j − Σ ln λ_i at a point, which is ∞ outside the dual's domain. */
    private double moveTo(double[] at) {
        LogProduct product = new LogProduct();
        for (int i = 0; i < last; i++) {
            if (!(at[i] > 0)) {
                return Double.POSITIVE_INFINITY;
            }
            product.times(at[i]);
        }
        for (Slack slack : slacks) {
            if (!slack.moveTo(at, product)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return -product.log();
    }

    /** Factors the barrier's Hessian, and returns whether that worked. */
    private boolean differentiate() {
        gradient.zero();
        hessian.zero();
        for (Slack slack : slacks) {
            slack.differentiate(gradient, hessian);
        }
        for (int i = 0; i < last; i++) {
            gradient.data[i] -= 1 / point[i];
            hessian.add(i, i, 1 / (point[i] * point[i]));
        }
        gradient.data[held] = 0;
        for (int i = 0; i <= last; i++) {
            hessian.unsafe_set(i, held, 0);
            hessian.unsafe_set(held, i, 0);
        }
        hessian.unsafe_set(held, held, 1);
        return newton.setA(hessian);
    }

    /** Finds the Newton step, and returns the square of its decrement. */
    private double findStep(double barrierWeight) {
        for (int i = 0; i <= last; i++) {
            right.data[i] = -gradient.data[i] - cost[i] / barrierWeight;
        }
        newton.solve(right, step);
        return RealRows.dot(right.data, step.data);
    }

    private boolean advance(double firstLength, double barrierWeight, double decrement) {
        double length = firstLength;
        for (int halvings = 0; halvings < MAX_HALVINGS; halvings++, length /= 2) {
            double change = 0;
            for (int i = 0; i <= last; i++) {
                trial[i] = point[i] + length * step.data[i];
                change += cost[i] * (trial[i] - point[i]) / barrierWeight;
            }
            double next = moveTo(trial);
            if (change + next - barrier < -0.1 * length * decrement) {
                System.arraycopy(trial, 0, point, 0, point.length);
                barrier = next;
                return true;
            }
        }
        return false;
    }
}
