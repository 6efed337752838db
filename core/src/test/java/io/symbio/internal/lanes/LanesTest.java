package io.symbio.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.paper.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LanesTest {
    private static final double ROUNDING = 1e-12;

    /** Otherwise the comparisons of the two kinds of kernel would compare one with itself. */
    @Test
    void theTestsRunWithTheVectorApi() {
        assertThat(Lanes.describeKernels()).startsWith("Vector API");
        assertThat(Lanes.forProblems(64)).isNotInstanceOf(PlainLanes.class);
    }

    @Test
    void realArithmeticIsJavasWithRowsAndColumnsRepeated() {
        check((left, right) -> left + right, (out, a, b) -> out.setSum(a, b));
        check((left, right) -> left - right, (out, a, b) -> out.setDifference(a, b));
        check((left, right) -> left * right, (out, a, b) -> out.setProduct(a, b));
        check((left, right) -> left / right, (out, a, b) -> out.setQuotient(a, b));
        check(Math::min, (out, a, b) -> out.setMinimum(a, b));
        check(Math::max, (out, a, b) -> out.setMaximum(a, b));
        check((left, right) -> Math.sqrt(left), (out, a, b) -> out.setRoot(a));
        check((left, right) -> left * right + right * right, (out, a, b) -> out.setCombination(a, b, b, b));
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "3,5,2", "4,1,4", "7,16,1"})
    void productsAreEjmls(int rows, int inner, int columns) {
        withEachKernel(lanes -> {
            Random random = new Random(rows);
            LaneComplex a = random(lanes, inner, rows, random);
            LaneComplex b = random(lanes, inner, columns, random);
            LaneComplex c = random(lanes, columns, rows, random);
            LaneComplex out = lanes.complex(rows, columns);
            LaneReal powers = lanes.real(1, rows);
            compute(lanes, () -> {
                out.setProduct(a.adjoint(), b);
                out.addProduct(a.transposed(), b.conjugate());
                out.addProduct(a.transposed(), b);
                powers.setInnerProducts(c, c);
            });
            for (int lane = 0; lane < lanes.count(); lane++) {
                Dense left = read(a, lane);
                Dense right = read(b, lane);
                Dense expected = left.dot(right)
                        .plus(left.conjugate().dot(right.conjugate()))
                        .plus(left.conjugate().dot(right));
                assertThat(read(out, lane).minus(expected).norm()).isLessThan(ROUNDING);
                assertThat(Math.abs(powers.get(lane, 0, rows - 1)
                                - read(c, lane).column(rows - 1).power()))
                        .isLessThan(ROUNDING);
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "4,4,4", "2,6,3", "20,4,1", "9,8,2"})
    void theRidgeSystemSolvesItsEquationOnEitherSide(int rows, int columns, int rightSides) {
        withEachKernel(lanes -> {
            Random random = new Random(columns);
            LaneComplex directions = random(lanes, rows, columns, random);
            LaneComplex right = random(lanes, rows, rightSides, random);
            double[] weights = IntStream.range(0, columns)
                    .mapToDouble(j -> j == 1 ? 0 : Math.pow(10, random.nextDouble(-3, 3)))
                    .toArray();
            List<Dense> before = IntStream.range(0, lanes.count())
                    .mapToObj(lane -> read(right, lane))
                    .toList();

            RidgeSystem system =
                    new RidgeSystem(directions, lanes.constant(weights).transposed());
            compute(lanes, () -> {
                system.columnsChanged();
                system.solve(right, right);
            });

            for (int lane = 0; lane < lanes.count(); lane++) {
                Dense p = read(directions, lane);
                Dense matrix = Dense.identity(rows)
                        .plus(p.times(Dense.diagonal(columns, columns, weights)).times(p.adjoint()));
                assertThat(read(right, lane)
                                .minus(matrix.solve(before.get(lane)))
                                .norm())
                        .isLessThan(1e-9);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 6})
    void sumsDownAColumnAreJavas(int rows) {
        withEachKernel(lanes -> {
            double[] x = new Random(rows).doubles(rows).toArray();
            LaneReal column = lanes.constant(x);
            LaneReal sums = lanes.real(3, 1);
            compute(lanes, () -> {
                sums.rows(0, 1).setColumnSums(column, column);
                sums.rows(1, 1).setSumsOverSquares(sums.rows(2, 1), column, lanes.constant(2), lanes.constant(3));
            });
            for (int i = 0; i < 3; i++) {
                int which = i;
                double expected = Arrays.stream(x)
                        .map(t -> which == 0 ? t * t : Math.pow(t, which) / Math.pow(2 * t + 3, 2))
                        .sum();
                assertThat(Math.abs(sums.get(lanes.count() - 1, i, 0) - expected))
                        .isLessThan(ROUNDING);
            }
        });
    }

    /** Neighbouring calls with one factor share a loop that reads the factor once. */
    @Test
    void aFactorThatHasJustChangedIsReadAgain() {
        withEachKernel(lanes -> {
            LaneReal x = lanes.real(2, 1);
            x.load(0, new double[] {3, 5});
            compute(lanes, () -> {
                x.rows(0, 1).setProduct(x.rows(0, 1), x.rows(0, 1));
                x.rows(1, 1).setProduct(x.rows(0, 1), x.rows(1, 1));
            });

            assertThat(x.get(0, 1, 0)).isEqualTo(45);
        });
    }

    @Test
    void clearingALaneRemovesItsNanAndKeepsTheConstants() {
        Lanes lanes = Lanes.plain(2);
        LaneReal constant = lanes.constant(new double[] {3, 4});
        LaneReal number = lanes.real(2000, 1);
        number.set(0, 1999, 0, Double.NaN);
        number.set(1, 1999, 0, 5);

        lanes.clear(0);

        assertThat(number.get(0, 1999, 0)).isZero();
        assertThat(number.get(1, 1999, 0)).isEqualTo(5);
        assertThat(constant.get(0, 1, 0)).isEqualTo(4);
    }

    @Test
    void theLastLaneTakesThePlaceOfOneThatRetires() {
        withEachKernel(lanes -> {
            int last = lanes.count() - 1;
            LaneReal number = lanes.real(1, 1);
            number.set(last, 0, 0, 5);

            lanes.retire(0);

            assertThat(lanes.count()).isEqualTo(last);
            assertThat(number.get(0, 0, 0)).isEqualTo(5);
        });
    }

    private interface Arithmetic {
        void apply(LaneReal out, LaneReal a, LaneReal b);
    }

    private static void check(DoubleBinaryOperator expected, Arithmetic arithmetic) {
        double[] awkward = {0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.MIN_VALUE, -1.5, 1e300};
        withEachKernel(lanes -> {
            Random random = new Random(1);
            LaneReal column = lanes.real(3, 1);
            LaneReal row = lanes.constant(awkward).transposed();
            LaneReal out = lanes.real(3, awkward.length);
            for (int lane = 0; lane < lanes.count(); lane++) {
                for (int i = 0; i < 3; i++) {
                    column.set(lane, i, 0, i == 0 ? awkward[lane % awkward.length] : random.nextGaussian());
                }
            }
            compute(lanes, () -> arithmetic.apply(out, column, row));
            for (int lane = 0; lane < lanes.count(); lane++) {
                for (int i = 0; i < 3; i++) {
                    for (int j = 0; j < awkward.length; j++) {
                        assertThat(Double.doubleToLongBits(out.get(lane, i, j)))
                                .isEqualTo(Double.doubleToLongBits(
                                        expected.applyAsDouble(column.get(lane, i, 0), awkward[j])));
                    }
                }
            }
        });
    }

    private static void compute(Lanes lanes, Runnable arithmetic) {
        lanes.record(arithmetic).run();
    }

    private static void withEachKernel(Consumer<Lanes> test) {
        test.accept(Lanes.plain(3));
        test.accept(Lanes.forProblems(64));
    }

    private static LaneComplex random(Lanes lanes, int rows, int columns, Random random) {
        LaneComplex matrix = lanes.complex(rows, columns);
        for (int lane = 0; lane < lanes.count(); lane++) {
            for (int i = 0; i < rows * columns; i++) {
                matrix.set(lane, i % rows, i / rows, random.nextGaussian(), random.nextGaussian());
            }
        }
        return matrix;
    }

    private static Dense read(LaneComplex matrix, int lane) {
        return new Dense(new ComplexMatrix(matrix.rows(), matrix.columns(), j -> matrix.read(lane, j)).toEjml());
    }
}
