package io.symbio.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.symbio.Fixtures;
import io.symbio.internal.paper.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each hand-written routine against its definition, worked out with EJML. */
class DecompositionsTest {
    private static final double TOLERANCE = 1e-12;

    private final Random random = new Random(1);

    @Test
    void productsMatchEjml() {
        Dense a = Fixtures.gaussian(7, 3, random);
        Dense tall = Fixtures.gaussian(7, 1, random);
        Dense wide = Fixtures.gaussian(3, 1, random);
        ComplexMatrix matrix = mat(a);

        ComplexVector adjoint = new ComplexVector(3);
        matrix.adjointTimes(tall.toVector(), adjoint);
        assertClose(Dense.of(adjoint), a.dot(tall));
        assertClose(dense(matrix.adjoint()), a.dot(Dense.identity(7)));
        ComplexVector sum = tall.toVector();
        matrix.addTimes(wide.toVector(), sum);
        assertClose(Dense.of(sum), tall.plus(a.times(wide)));
        matrix.times(wide.toVector(), sum);
        assertClose(Dense.of(sum), a.times(wide));
        ComplexMatrix gram = matrix.gram();
        gram.addOuter(2, wide.toVector());
        assertClose(dense(gram), a.dot(a).plus(Fixtures.outer(wide).times(2)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 17})
    void theSolverMatchesEjml(int size) {
        Dense a = Fixtures.outer(Fixtures.gaussian(size, 3, random));
        double[] shift = random.doubles(size, 0.5, 2).toArray();
        Dense right = Fixtures.gaussian(size, 1, random);
        HermitianSolver solver = new HermitianSolver(size);

        assertThat(solver.factor(mat(a), 3, shift, true)).isTrue();
        ComplexVector solution = right.toVector();
        solver.solve(solution);

        assertClose(
                Dense.of(solution),
                a.times(3).plus(Dense.diagonal(size, size, shift)).solve(right));
        ComplexMatrix inverse = new ComplexMatrix(size, size);
        solver.invert(inverse);
        assertClose(dense(inverse).times(right), Dense.of(solution));
        ComplexVector whitened = right.toVector();
        solver.whiten(whitened);
        assertThat(whitened.power()).isCloseTo(solution.realDot(right.toVector()), within(TOLERANCE));
        assertThat(solver.factor(mat(a), -100, shift, false)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "6,3,3", "3,6,3", "9,4,2", "5,2,0"})
    void aSpanHasAnOrthonormalBasis(int rows, int columns, int rank) {
        Dense a = ofRank(rows, columns, rank);
        Span span = Span.of(mat(a));

        assertClose(dense(span.basis()).times(dense(span.coordinates())), a);
        assertClose(dense(span.basis()).dot(dense(span.basis())), Dense.identity(Math.min(rows, columns)));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,2", "3,0", "16,16", "16,1", "40,3", "64,64"})
    void theSvdDiagonalizesWithUnitaryFactors(int size, int rank) {
        Dense a = ofRank(size, size, rank);
        ComplexMatrix left = mat(Dense.identity(size));
        ComplexMatrix right = mat(Dense.identity(size));

        SquareSvd svd = new SquareSvd(mat(a), left, right);

        assertClose(dense(left).dot(Dense.diagonal(size, size, svd.values())).times(dense(right)), a);
        assertClose(Fixtures.outer(dense(right)), Dense.identity(size));
        assertClose(
                Dense.of(svd.leftVector(size - 1, size)), dense(left.adjoint()).column(size - 1));
        for (int j = 0; j < size; j++) {
            svd.applyLeft(left.column(j));
        }
        assertClose(dense(left), Dense.identity(size));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,2", "3,0", "20,20", "20,1", "40,3"})
    void eigenvectorsSatisfyTheirDefinition(int size, int rank) {
        Dense a = Fixtures.outer(ofRank(size, size, rank));

        HermitianEigen eigen = new HermitianEigen(mat(a));

        ComplexMatrix adjoint = eigen.toEigenbasis(mat(Dense.identity(size)));
        assertClose(
                dense(adjoint).dot(Dense.diagonal(size, size, eigen.values())).times(dense(adjoint)), a);
        assertClose(
                dense(new ComplexMatrix(size, size, j -> eigen.fromEigenbasis(adjoint.column(j)))),
                Dense.identity(size));
        assertClose(Dense.of(eigen.dominantVector()), dense(adjoint.adjoint()).column(eigen.dominant()));
        assertThat(eigen.values()[eigen.dominant()])
                .isEqualTo(Arrays.stream(eigen.values()).max().orElseThrow());
    }

    @Test
    void matricesOfEqualEntriesConverge() {
        for (int size = 1; size <= 70; size++) {
            Dense ones = Dense.zero(size, size);
            CommonOps_ZDRM.fill(ones.matrix(), 1, 0);

            double[] singular =
                    new SquareSvd(mat(ones), new ComplexMatrix(size, 0), new ComplexMatrix(size, 0)).values();
            HermitianEigen eigen = new HermitianEigen(mat(ones));

            assertThat(Arrays.stream(singular).map(Math::abs).sum()).isBetween(size - 1e-9, size + 1e-9);
            assertThat(eigen.values()[eigen.dominant()]).isBetween(size - 1e-9, size + 1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 7})
    void realProductsMatchEjml(int count) {
        DMatrixRMaj a = RandomMatrices_DDRM.rectangle(count, 9, random);
        DMatrixRMaj x = RandomMatrices_DDRM.rectangle(9, 1, random);
        double[] product = new double[count];
        double[] back = new double[9];

        RealRows.times(a.get2DData(), count, x.data, product);
        RealRows.combine(a.get2DData(), count, product, back);

        DMatrixRMaj expected = CommonOps_DDRM.mult(a, x, null);
        assertThat(product).containsExactly(expected.data, within(TOLERANCE));
        assertThat(back).containsExactly(CommonOps_DDRM.multTransA(a, expected, null).data, within(TOLERANCE));
    }

    /** The second function jumps from −∞, as a margin does where a tag falls asleep. */
    @Test
    void aCrossingKeepsTheRootBetweenItsEnds() {
        List<DoubleUnaryOperator> functions =
                List.of(x -> Math.exp(5 * x) - Math.exp(1.5), x -> x < 0.3 ? Double.NEGATIVE_INFINITY : x);
        for (DoubleUnaryOperator f : functions) {
            Crossing crossing = Crossing.find(f, -1, f.applyAsDouble(-1), 2, f.applyAsDouble(2), 1e-9);

            assertThat(crossing.below()).isBetween(0.3 - 1e-9, 0.3);
            assertThat(crossing.above()).isBetween(0.3, 0.3 + 1e-9);
        }
    }

    private Dense ofRank(int rows, int columns, int rank) {
        return rank == 0
                ? Dense.zero(rows, columns)
                : Fixtures.gaussian(rows, rank, random).times(Fixtures.gaussian(rank, columns, random));
    }

    private static ComplexMatrix mat(Dense matrix) {
        return ComplexMatrix.of(matrix.matrix(), 1);
    }

    private static Dense dense(ComplexMatrix matrix) {
        return new Dense(matrix.toEjml());
    }

    private static void assertClose(Dense actual, Dense expected) {
        assertThat(actual.minus(expected).norm()).isLessThanOrEqualTo(TOLERANCE * expected.norm());
    }
}
