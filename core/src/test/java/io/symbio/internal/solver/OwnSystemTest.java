package io.symbio.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The solver on a system that the product knows nothing of, with no reduced basis and no bound. */
class OwnSystemTest {
    private static final int RECEIVED = 0;
    private static final int LEAKED = 1;
    private static final int POWER = 2;

    private final Random random = new Random(2);

    /**
     * A real beam v over two antennas feeds some phase shifters from the first, through an attenuator a. What is received is
     * |a v₁ Σ c_i θ_i|², and the second antenna leaks v₂².
     */
    private final class Shifters implements Model {
        final int count;
        final double[] re;
        final double[] im;
        final ProductBlock space;
        double[] x = {};
        double sumRe;
        double sumIm;

        Shifters(int count, boolean solid) {
            this.count = count;
            re = random.doubles(count, -1, 1).toArray();
            im = random.doubles(count, -1, 1).toArray();
            space = new ProductBlock(List.of(new Ball(2, solid), new Box(1), new Phases(count)));
        }

        /** With every term in phase, the sum's size is Σ |c_i|. */
        double peak() {
            return Math.pow(
                    IntStream.range(0, count)
                            .mapToDouble(i -> Math.hypot(re[i], im[i]))
                            .sum(),
                    2);
        }

        double[] start() {
            double[] start = new double[space.size()];
            start[0] = 0.6;
            start[1] = 0.8;
            Box.place(new double[] {0.5}, start, space.start(1));
            Arrays.fill(start, space.start(2), space.start(2) + count, 1);
            return start;
        }

        @Override
        public VariableBlock space() {
            return space;
        }

        @Override
        public int quantities() {
            return 3;
        }

        @Override
        public void moveTo(double[] point) {
            x = point;
            sumRe = 0;
            sumIm = 0;
            for (int i = 0, at = space.start(2); i < count; i++, at++) {
                sumRe += re[i] * x[at] - im[i] * x[at + count];
                sumIm += re[i] * x[at + count] + im[i] * x[at];
            }
        }

        @Override
        public double value(int quantity) {
            return switch (quantity) {
                case RECEIVED -> Math.pow(x[0] * x[2], 2) * (sumRe * sumRe + sumIm * sumIm);
                case LEAKED -> x[1] * x[1];
                default -> x[0] * x[0] + x[1] * x[1];
            };
        }

        @Override
        public void gradient(double[] weights, double[] out) {
            double sum = weights[RECEIVED] * (sumRe * sumRe + sumIm * sumIm);
            out[0] = 2 * x[0] * (x[2] * x[2] * sum + weights[POWER]);
            out[1] = 2 * x[1] * (weights[LEAKED] + weights[POWER]);
            out[2] = 2 * x[2] * x[0] * x[0] * sum;
            double factor = 2 * weights[RECEIVED] * Math.pow(x[0] * x[2], 2);
            for (int i = 0, at = space.start(2); i < count; i++, at++) {
                out[at] = factor * (sumRe * re[i] + sumIm * im[i]);
                out[at + count] = factor * (sumIm * re[i] - sumRe * im[i]);
            }
        }
    }

    /** A weight times the logarithm of one quantity. */
    private record Logarithm(int of, double weight) implements Objective {
        @Override
        public boolean reads(int quantity) {
            return quantity == of;
        }

        @Override
        public double value(double[] quantities) {
            return weight * Math.log(quantities[of]);
        }

        @Override
        public void slopes(double[] quantities, double[] out) {
            out[of] = weight / quantities[of];
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 1000})
    void itReachesTheClosedFormUnderALowerLimit(int count) {
        Shifters system = new Shifters(count, false);
        LocalOptimum best = solve(system, new Logarithm(RECEIVED, 1), Constraint.atLeast(LEAKED, 0.75));

        assertThat(best.quantities()[RECEIVED]).isCloseTo(0.25 * system.peak(), withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 1000})
    void andUnderAnUpperLimit(int count) {
        Shifters system = new Shifters(count, true);
        LocalOptimum best = solve(system, new Logarithm(RECEIVED, 1), Constraint.atMost(POWER, 0.3));

        assertThat(best.quantities()[RECEIVED]).isCloseTo(0.3 * system.peak(), withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 1000})
    void andFindsTheLeastPower(int count) {
        Shifters system = new Shifters(count, true);
        LocalOptimum best = solve(
                system, new Logarithm(POWER, -1), Constraint.atLeast(RECEIVED, 1e-3), Constraint.atLeast(LEAKED, 1e-5));

        assertThat(best.quantities()[POWER]).isCloseTo(1e-3 / system.peak() + 1e-5, withinPercentage(1e-4));
    }

    private static LocalOptimum solve(Shifters system, Objective objective, Constraint... constraints) {
        Formulation problem = new Formulation(objective, List.of(constraints), 0);
        LocalOptimum best = MultiStart.best(
                new Ascent(system),
                problem,
                system.start(),
                (number, near) -> near,
                1,
                LocalOptimum.ACCURACY,
                any -> 0);
        assertThat(best.feasible() && best.converged()).isTrue();
        return best;
    }
}
