package io.symbio.internal.lanes;

import static io.symbio.internal.lanes.LaneMatrix.constant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.symbio.Fixtures;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.paper.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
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
        assertThat(Lanes.of(new Program(List.of()), 64)).isNotInstanceOf(PlainLanes.class);
    }

    @Test
    void realArithmeticIsJavasWithRowsAndColumnsRepeated() {
        check((a, b) -> a + b, LaneMatrix::plus);
        check((a, b) -> a - b, LaneMatrix::minus);
        check((a, b) -> a * b, LaneMatrix::times);
        check((a, b) -> a / b, LaneMatrix::over);
        check(Math::min, LaneMatrix::min);
        check((a, b) -> Math.max(a * b, 2), (a, b) -> a.times(b).max(2));
        check((a, b) -> Math.sqrt(a + b), (a, b) -> a.plus(b).sqrt());
        check((a, b) -> a * b + b * b, (a, b) -> a.times(b).plus(b.power()));
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "3,5,2", "4,1,4", "7,16,1"})
    void productsAreEjmlsWhateverIsConjugatedOrZero(int rows, int inner, int columns) {
        LaneMatrix a = LaneMatrix.variable(inner, rows).where((i, j) -> i <= j + 2 && j <= i + 2);
        LaneMatrix b = LaneMatrix.fixed(inner, columns);
        LaneMatrix sum = a.adjoint()
                .dot(b)
                .plusDot(a.transposed(), b.conjugate())
                .plusDot(a.adjoint(), b.conjugate())
                .plusDot(a.transposed(), b);
        LaneMatrix real = a.real().transposed().dot(b.real());
        LaneMatrix powers = a.columnPowers();
        withEachKernel(List.of(a, b, sum, real, powers), lanes -> {
            fill(lanes, a, b);
            lanes.run();
            for (int lane = 0; lane < lanes.count(); lane++) {
                Dense left = read(lanes, lane, a);
                Dense right = read(lanes, lane, b);
                Dense expected = left.plus(left.conjugate()).dot(right.plus(right.conjugate()));
                assertThat(read(lanes, lane, sum).minus(expected).norm()).isLessThan(ROUNDING);
                assertThat(read(lanes, lane, real).minus(expected.times(0.25)).norm())
                        .isLessThan(ROUNDING);
                assertThat(lanes.read(lane, powers, 0, 0))
                        .isCloseTo(left.column(0).power(), withinPercentage(ROUNDING));
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "4,4,4", "2,6,3", "20,4,1", "9,8,2"})
    void theRidgeSystemSolvesItsEquationOnEitherSide(int rows, int columns, int rightSides) {
        Random random = new Random(columns);
        double[] weights = IntStream.range(0, columns)
                .mapToDouble(j -> j == 1 ? 0 : Math.pow(10, random.nextDouble(-3, 3)))
                .toArray();
        LaneMatrix directions = LaneMatrix.fixed(rows, columns);
        LaneMatrix right = LaneMatrix.variable(rows, rightSides);
        LaneMatrix mix = LaneMatrix.variable(columns, rightSides);
        RidgeSystem system = new RidgeSystem(directions, constant(weights));
        LaneMatrix plain = system.solve(right.plusDot(directions, mix));
        RidgeSystem.Solution mixed = system.solve(right, mix);
        withEachKernel(List.of(directions, plain, mixed.value(), mixed.projection()), lanes -> {
            fill(lanes, directions, right, mix);
            lanes.run();
            for (int lane = 0; lane < lanes.count(); lane++) {
                Dense p = read(lanes, lane, directions);
                Dense expected = Dense.identity(rows)
                        .plus(p.times(Dense.diagonal(columns, columns, weights)).times(p.adjoint()))
                        .solve(read(lanes, lane, right).plus(p.times(read(lanes, lane, mix))));
                assertThat(read(lanes, lane, plain).minus(expected).norm()).isLessThan(1e-9);
                assertThat(read(lanes, lane, mixed.value()).minus(expected).norm())
                        .isLessThan(1e-9);
                assertThat(read(lanes, lane, mixed.projection())
                                .minus(p.dot(expected))
                                .norm())
                        .isLessThan(1e-9);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 6})
    void sumsDownAColumnAreJavas(int rows) {
        double[] x = new Random(rows).doubles(rows).toArray();
        LaneMatrix sums = constant(x).columnSums().above(constant(x).sumsOverSquares(constant(2), constant(3)));
        withEachKernel(List.of(sums), lanes -> {
            lanes.run();
            for (int i = 0; i < 3; i++) {
                int power = i;
                double expected = Arrays.stream(x)
                        .map(t -> power == 0 ? t : Math.pow(t, power) / Math.pow(2 * t + 3, 2))
                        .sum();
                assertThat(lanes.read(lanes.count() - 1, sums, i, 0)).isCloseTo(expected, withinPercentage(ROUNDING));
            }
        });
    }

    /** Registers are reused, and variables are overwritten in place where that is safe. No value may suffer from it. */
    @Test
    void randomRecursionsGiveTheBitsOfPlainJava() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            int variables = 4;
            List<LaneMatrix> formulas = new ArrayList<>();
            IntStream.range(0, variables)
                    .forEach(i -> formulas.add(LaneMatrix.variable(1, 1).real()));
            List<int[]> steps = new ArrayList<>();
            while (formulas.size() < 16) {
                int[] step = {random.nextInt(4), random.nextInt(formulas.size()), random.nextInt(formulas.size())};
                LaneMatrix a = formulas.get(step[1]);
                LaneMatrix b = formulas.get(step[2]);
                formulas.add(
                        List.of(a.times(b), a.plus(b), a.min(b), a.beside(b).dot(b.above(b)))
                                .get(step[0]));
                steps.add(step);
            }
            int[] next = random.ints(variables, variables, formulas.size()).toArray();
            IntStream.range(0, variables).forEach(i -> formulas.get(i).becomes(formulas.get(next[i])));
            int watched = random.nextInt(variables, formulas.size());
            double[] start = random.doubles(variables, -0.5, 0.5).toArray();

            withEachKernel(List.of(formulas.get(watched)), lanes -> {
                double[] values = Arrays.copyOf(start, formulas.size());
                IntStream.range(0, variables).forEach(i -> lanes.write(1, formulas.get(i), start[i]));
                for (int run = 0; run < 4; run++) {
                    lanes.run();
                    for (int i = 0; i < steps.size(); i++) {
                        double a = values[steps.get(i)[1]];
                        double b = values[steps.get(i)[2]];
                        values[variables + i] =
                                new double[] {a * b, a + b, Math.min(a, b), a * b + b * b}[steps.get(i)[0]];
                    }
                    assertThat(lanes.read(1, formulas.get(watched), 0, 0)).isEqualTo(values[watched]);
                    IntStream.range(0, variables).forEach(i -> values[i] = values[next[i]]);
                }
            });
        }
    }

    @Test
    void aClearedLaneForgetsItsNanAndWorksOutWhatIsFixedAgain() {
        LaneMatrix fixed = LaneMatrix.fixed(1, 1).real();
        LaneMatrix sum = fixed.sqrt().accumulated(constant(0.5));
        withEachKernel(List.of(sum), lanes -> {
            lanes.write(0, fixed, -1);
            lanes.write(1, fixed, 16);
            lanes.run();
            lanes.clear(0);
            lanes.write(0, fixed, 9);
            lanes.run();

            assertThat(lanes.read(0, sum, 0, 0)).isEqualTo(3);
            assertThat(lanes.read(1, sum, 0, 0)).isEqualTo(6);
        });
    }

    @Test
    void theLastLaneTakesThePlaceOfOneThatRetires() {
        LaneMatrix number = LaneMatrix.variable(1, 1).real();
        withEachKernel(List.of(number), lanes -> {
            int last = lanes.count() - 1;
            lanes.write(last, number, 5);
            lanes.retire(0);

            assertThat(lanes.count()).isEqualTo(last);
            assertThat(lanes.read(0, number, 0, 0)).isEqualTo(5);
        });
    }

    @Test
    void formulasThatMakeNoSenseAreRefused() {
        LaneMatrix matrix = LaneMatrix.variable(2, 3);
        assertThatThrownBy(() -> matrix.plus(matrix.transposed())).hasMessageContaining("2×3 and 3×2");
        assertThatThrownBy(() -> matrix.dot(matrix)).hasMessageContaining("do not fit");
        assertThatThrownBy(matrix::sqrt).hasMessageContaining("real numbers");
        assertThatThrownBy(() -> matrix.real().becomes(matrix.times(2))).hasMessageContaining("only a variable");
    }

    private static void check(DoubleBinaryOperator expected, BinaryOperator<LaneMatrix> arithmetic) {
        double[] awkward = {0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.MIN_VALUE, -1.5, 1e300};
        LaneMatrix column = LaneMatrix.variable(awkward.length, 1).real();
        LaneMatrix row = LaneMatrix.fixed(1, awkward.length).real();
        LaneMatrix result = arithmetic.apply(column, row);
        withEachKernel(List.of(result), lanes -> {
            int lane = lanes.count() - 1;
            lanes.write(lane, column, awkward);
            lanes.write(lane, row, awkward);
            lanes.run();
            for (int i = 0; i < awkward.length; i++) {
                for (int j = 0; j < awkward.length; j++) {
                    assertThat(Double.doubleToLongBits(lanes.read(lane, result, i, j)))
                            .isEqualTo(Double.doubleToLongBits(expected.applyAsDouble(awkward[i], awkward[j])));
                }
            }
        });
    }

    private static void withEachKernel(List<LaneMatrix> results, Consumer<Lanes> test) {
        Program program = new Program(results);
        test.accept(Lanes.plain(program, 3));
        test.accept(Lanes.of(program, 64));
    }

    private static void fill(Lanes lanes, LaneMatrix... inputs) {
        Random random = new Random(1);
        for (LaneMatrix input : inputs) {
            for (int lane = 0; lane < lanes.count(); lane++) {
                lanes.write(
                        lane,
                        input,
                        ComplexMatrix.of(
                                Fixtures.gaussian(input.rows(), input.columns(), random)
                                        .matrix(),
                                1));
            }
        }
    }

    private static Dense read(Lanes lanes, int lane, LaneMatrix matrix) {
        return new Dense(
                new ComplexMatrix(matrix.rows(), matrix.columns(), j -> lanes.readColumn(lane, matrix, j)).toEjml());
    }
}
