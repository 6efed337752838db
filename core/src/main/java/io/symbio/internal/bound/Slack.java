package io.symbio.internal.bound;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.HermitianEigen;
import io.symbio.internal.linalg.HermitianSolver;
import io.symbio.internal.linalg.RealRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * One stream's slack Z = μI − Σ λ_i A_i at a point (λ, μ) of the {@link Dual}, and its barrier −ln det Z.
 *
 * <p>In the eigenbasis of the stream's {@link PrimaryLimit}, Z = D − Σ W_t a_t a_tᴴ with a diagonal D and few columns a_t.
 * Let S = aᴴD⁻¹a. Then Z is positive definite if D is, and the pivots of diag(1/W) − S have the signs of the W. So
 * everything is done with small matrices, through T = (diag(1/W) − S)⁻¹.
 */
final class Slack {
    /** One condition's share in a column's weight: W_column = Σ share · λ_condition. */
    private record ColumnShare(int column, int condition, double share) {}

    private final List<ColumnShare> entries = new ArrayList<>();
    private final ComplexMatrix columns;
    private final int count;

    /** The condition that stands in D, or −1, with its basis and its eigenvalues. */
    private int diagonalCondition = -1;

    private @Nullable HermitianEigen basis;
    private final double[] eigenvalues;

    /** The index of μ, the one variable of D that is not held, or −1, and D's derivative by it. */
    private final int last;

    private final int free;
    private final double[] slope;

    /** Row i holds conj(a_j) a_k at coordinate i, packed: real parts for j ≥ k, imaginary parts for j < k. */
    private final double[][] products;

    private final double[] inverse;
    private final double[] weights;
    private final double[] packed;
    private final double[] inverseWeights;
    private final double[] byCondition;
    private final double[][] squares;
    private final HermitianSolver solver;
    private final ComplexMatrix moment;
    private final ComplexMatrix t;
    private final ComplexMatrix tSecond;

    /** Each condition is divided by its size. The variable {@code held} stays at 1. */
    Slack(int stream, int dimension, List<Condition> conditions, double[] sizes, int held) {
        last = conditions.size();
        List<ComplexVector> directions = new ArrayList<>();
        // With the negative weights first, the factorization is stable without pivoting.
        addColumns(stream, conditions, sizes, -1, directions);
        eigenvalues = new double[dimension];
        // Where a negative weight helps Z, a positive D would ask too much. The limit then joins the columns.
        for (int i = 0; i < last && directions.isEmpty(); i++) {
            PrimaryLimit limit = conditions.get(i).limit();
            if (limit != null && limit.user == stream) {
                diagonalCondition = i;
                basis = limit.eigen();
                RealRows.add(1 / sizes[i], basis.values(), eigenvalues);
            }
        }
        addColumns(stream, conditions, sizes, 1, directions);
        count = directions.size();
        ComplexMatrix plain = new ComplexMatrix(dimension, count, directions::get);
        columns = basis == null ? plain : basis.toEigenbasis(plain);
        free = held == last ? diagonalCondition : last;
        slope = new double[dimension];
        Arrays.setAll(slope, i -> free == last ? 1 : -eigenvalues[i]);

        products = new double[dimension][count * count];
        for (int j = 0; j < count; j++) {
            for (int k = 0; k <= j; k++) {
                ComplexVector left = columns.column(j);
                ComplexVector right = columns.column(k);
                for (int i = 0; i < dimension; i++) {
                    products[i][k * count + j] = left.im[i] * right.re[i] - left.re[i] * right.im[i];
                    products[i][j * count + k] = left.re[i] * right.re[i] + left.im[i] * right.im[i];
                }
            }
        }
        inverse = new double[dimension];
        weights = new double[dimension];
        packed = new double[count * count];
        inverseWeights = new double[count];
        byCondition = new double[count];
        squares = new double[last][count];
        solver = new HermitianSolver(count);
        moment = new ComplexMatrix(count, count);
        t = moment.copy();
        tSecond = moment.copy();
    }

    /** Moves to a point, multiplies {@code determinant} by det Z, and returns whether Z is positive definite. */
    boolean moveTo(double[] point, LogProduct determinant) {
        double multiplier = diagonalCondition < 0 ? 0 : point[diagonalCondition];
        for (int i = 0; i < inverse.length; i++) {
            double entry = point[last] - multiplier * eigenvalues[i];
            if (!(entry > 0)) {
                return false;
            }
            inverse[i] = 1 / entry;
            determinant.times(entry);
        }
        Arrays.fill(inverseWeights, 0);
        for (ColumnShare entry : entries) {
            inverseWeights[entry.column] += entry.share * point[entry.condition];
        }
        Arrays.setAll(inverseWeights, k -> 1 / inverseWeights[k]);
        if (!solver.factor(moment(inverse), -1, inverseWeights, false)) {
            return false;
        }
        for (int k = 0; k < count; k++) {
            determinant.times(solver.pivot(k) / inverseWeights[k]);
        }
        return true;
    }

    /** Adds the barrier's gradient and Hessian at the present point. */
    void differentiate(DMatrixRMaj gradient, DMatrixRMaj hessian) {
        solver.invert(t);
        // Z⁻¹a = D⁻¹ a T diag(1/W), and G = aᴴZ⁻¹a = diag(1/W) T diag(1/W) − diag(1/W). The derivatives by W are G's
        // diagonal, and then its entries' powers.
        for (double[] row : squares) {
            Arrays.fill(row, 0);
        }
        for (ColumnShare entry : entries) {
            int k = entry.column;
            double own = (inverseWeights[k] * t.column(k).re[k] - 1) * inverseWeights[k];
            gradient.data[entry.condition] += entry.share * own;
            for (int j = 0; j < count; j++) {
                double both = inverseWeights[k] * inverseWeights[j];
                byCondition[j] = j == k ? own * own : t.column(k).power(j) * both * both;
            }
            RealRows.add(entry.share, byCondition, squares[entry.condition]);
        }
        for (ColumnShare entry : entries) {
            for (int i = 0; i < last; i++) {
                hessian.add(entry.condition, i, entry.share * squares[i][entry.column]);
            }
        }
        if (free >= 0) {
            differentiateDiagonal(gradient, hessian);
        }
    }

    /** Returns the direction of Z⁻ⁿb at the present point, with the length by which the last round stretched it. */
    ComplexVector iterate(ComplexVector b, int rounds) {
        ComplexVector x = basis == null
                ? b.copy()
                : basis.toEigenbasis(ComplexMatrix.of(b)).column(0);
        ComplexVector along = new ComplexVector(count);
        for (int round = 0; round < rounds; round++) {
            x.normalize();
            ComplexVector weighted = x.copy();
            weigh(weighted);
            columns.adjointTimes(weighted, along);
            solver.solve(along);
            columns.addTimes(along, x);
            weigh(x);
        }
        return basis == null ? x : basis.fromEigenbasis(x);
    }

    /** These need the traces of Z⁻¹ diag(slope) and of its square, where Z⁻¹ = D⁻¹ + D⁻¹ a T aᴴ D⁻¹. */
    private void differentiateDiagonal(DMatrixRMaj gradient, DMatrixRMaj hessian) {
        double trace = 0;
        double traceOfSquare = 0;
        for (int i = 0; i < inverse.length; i++) {
            double entry = slope[i] * inverse[i];
            trace += entry;
            traceOfSquare += entry * entry;
            weights[i] = entry * inverse[i];
        }
        moment(weights);
        for (int k = 0; k < count; k++) {
            t.times(moment.column(k), tSecond.column(k));
        }
        for (int i = 0; i < inverse.length; i++) {
            weights[i] *= slope[i] * inverse[i];
        }
        moment(weights);
        for (int k = 0; k < count; k++) {
            ComplexVector column = t.column(k);
            double mixed = 0;
            for (int j = 0; j < count; j++) {
                ComplexVector other = tSecond.column(j);
                mixed += other.re[k] * column.re[j] - other.im[k] * column.im[j];
                traceOfSquare += other.re[k] * tSecond.column(k).re[j] - other.im[k] * tSecond.column(k).im[j];
            }
            byCondition[k] = -mixed * inverseWeights[k] * inverseWeights[k];
            trace += tSecond.column(k).re[k];
            traceOfSquare += 2 * column.realDot(moment.column(k));
        }
        for (ColumnShare entry : entries) {
            hessian.add(entry.condition, free, entry.share * byCondition[entry.column]);
            hessian.add(free, entry.condition, entry.share * byCondition[entry.column]);
        }
        gradient.data[free] -= trace;
        hessian.add(free, free, traceOfSquare);
    }

    /** Adds a column for each direction that has weights of one sign. */
    private void addColumns(
            int stream, List<Condition> conditions, double[] sizes, int sign, List<ComplexVector> directions) {
        IdentityHashMap<ComplexVector, Integer> known = new IdentityHashMap<>(8);
        for (int i = 0; i < conditions.size(); i++) {
            Condition condition = conditions.get(i);
            PrimaryLimit limit = sign > 0 && i != diagonalCondition ? condition.limit() : null;
            for (Condition.Term term : limit != null ? limit.terms() : condition.terms()) {
                double share = term.weight() / sizes[i];
                if (term.stream() == stream && sign * share * term.direction().power() > Dual.NEGLIGIBLE) {
                    if (known.putIfAbsent(term.direction(), directions.size()) == null) {
                        directions.add(term.direction());
                    }
                    entries.add(new ColumnShare(known.getOrDefault(term.direction(), 0), i, share));
                }
            }
        }
    }

    /** Sets the moment to aᴴ diag(diagonal) a, and returns it. */
    private ComplexMatrix moment(double[] diagonal) {
        RealRows.combine(products, products.length, diagonal, packed);
        for (int j = 0; j < count; j++) {
            ComplexVector column = moment.column(j);
            for (int k = 0; k < j; k++) {
                column.set(k, packed[j * count + k], packed[k * count + j]);
                moment.column(k).set(j, column.re[k], -column.im[k]);
            }
            column.set(j, packed[j * count + j], 0);
        }
        return moment;
    }

    private void weigh(ComplexVector b) {
        for (int i = 0; i < inverse.length; i++) {
            b.set(i, inverse[i] * b.re[i], inverse[i] * b.im[i]);
        }
    }
}
