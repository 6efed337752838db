package io.symbio.internal.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.Fixtures;
import io.symbio.Simulator;
import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.internal.paper.Dense;
import io.symbio.internal.problem.Realization;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactTest {
    private static final double STEP = 1e-6;

    /** Differences of the evaluator's utility, in antenna coordinates, along v on the sphere and along every u. */
    @ParameterizedTest
    @CsvSource({
        "barrier,0,128",
        "barrier,0.01,4",
        "sum,0,128",
        "sum,0.01,1",
        "proportional-fair,0,128",
        "harmonic-mean,0,16"
    })
    void itsDesignIsStationary(String utility, double residual, int length) {
        Random random = new Random(6);
        for (int index = 0; index < 5; index++) {
            Problem problem = Fixtures.realization(
                    index,
                    "tx_antennas",
                    16,
                    "rx_antennas",
                    6,
                    "tags",
                    3,
                    "tx_power_dbm",
                    length > 100 ? 18 : 32,
                    "utility",
                    utility,
                    "residual_interference",
                    residual,
                    "spreading_length",
                    length,
                    "primary_weight",
                    0.5,
                    "barrier_psi",
                    0.1);
            Design design = Simulator.scheme("exact").design(problem);
            Dense v = new Dense(design.transmit()).unit();
            Dense u = new Dense(design.receivers());
            double value = utility(problem, v, u);
            assertThat(design.converged()).isTrue();
            for (int direction = 0; direction < 20; direction++) {
                Dense alongV = Fixtures.gaussian(16, 1, random).unit().times(STEP);
                Dense alongU = Fixtures.gaussian(6, 4, random).unit().times(STEP);
                double slope = (utility(problem, v.plus(alongV), u.plus(alongU))
                                - utility(problem, v.minus(alongV), u.minus(alongU)))
                        / (2 * STEP);
                assertThat(Math.abs(slope)).isLessThan(1e-4 * Math.abs(value));
            }
        }
    }

    /** With two transmit antennas, v has two real degrees of freedom, which a grid can cover. */
    @ParameterizedTest
    @ValueSource(strings = {"exact", "bspd"})
    void whereTheTargetsAreOutOfReachTheDesignIsMaxMin(String scheme) {
        for (int index = 0; index < 4; index++) {
            Realization problem =
                    Fixtures.realization(index, "tx_antennas", 2, "rx_antennas", 3, "tags", 2, "tx_power_dbm", 0);
            double best = 0;
            for (double split = 0; split < Math.PI / 2; split += 0.03) {
                for (double phase = 0; phase < 2 * Math.PI; phase += 0.06) {
                    Dense v = Dense.zero(2, 1);
                    v.matrix().set(0, 0, Math.cos(split), 0);
                    v.matrix().set(1, 0, Math.sin(split) * Math.cos(phase), Math.sin(split) * Math.sin(phase));
                    best = Math.max(
                            best,
                            problem.evaluate(Design.of(v.times(Math.sqrt(problem.powerBudget()))
                                            .matrix()))
                                    .worstTagSinr());
                }
            }
            assertThat(problem.primarySinrBound()).isNegative();
            assertThat(Fixtures.score(scheme, problem).worstTagSinr()).isBetween(0.9995 * best, 1.05 * best);
        }
    }

    /** On these channels the relaxation's starts all end at a max-min optimum just under the targets. */
    @ParameterizedTest
    @CsvSource({"8,8,1252", "16,8,283"})
    void itMeetsTheTargetsWhereBspdBarelyDoes(int m, int n, int index) {
        Problem problem = Fixtures.realization(index, "tx_antennas", m, "rx_antennas", n);
        assertThat(Fixtures.score("bspd", problem).targetsMet()).isTrue();
        assertThat(Fixtures.score("exact", problem).targetsMet()).isTrue();
    }

    @Test
    void saaApproachesItAsTheSamplesGrow() {
        double[] loss = new double[2];
        for (int index = 0; index < 10; index++) {
            for (int i = 0; i < 2; i++) {
                Problem problem = Fixtures.realization(
                        index,
                        "utility",
                        "sum",
                        "spreading_length",
                        2,
                        "tx_power_dbm",
                        30,
                        "rx_antennas",
                        3,
                        "saa_samples",
                        i == 0 ? 2 : 5000);
                loss[i] += Fixtures.score("exact", problem).utilityValue()
                        - Fixtures.score("saa", problem).utilityValue();
            }
        }
        assertThat(loss[1]).isBetween(-1e-6, loss[0] / 3);
    }

    private static double utility(Problem problem, Dense v, Dense u) {
        return problem.evaluate(Design.of(
                        v.unit().times(Math.sqrt(problem.powerBudget())).matrix(), u.matrix()))
                .utilityValue();
    }
}
