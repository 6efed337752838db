package io.symbio.internal.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.Fixtures;
import io.symbio.Simulator;
import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.internal.paper.Dense;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.search.Search;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactTest {
    private static final double STEP = 1e-6;

    private static final String ROOM =
            "noise_power_dbm: -80, tx_x_m: 0, tx_y_m: 0, rx_x_m: 0, rx_y_m: 8, tag_x_min_m: -1.5, "
                    + "tag_x_max_m: 1.5, tag_y_min_m: 2, tag_y_max_m: 4, rx_gain_db: 2, tag_gain_db: 2, "
                    + "forward_exponent: 2.2, backward_exponent: 2.2";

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

    /** Each once ended at a poorer optimum than another scheme. A tag that reflects nothing must still be woken. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3 | 2 | bspd | true | tx_power_dbm: 4.7, direct_exponent: 2, tx_antennas: 8, rx_antennas: 8, "
                        + "tags: 6, reflection: 0.9, spreading_length: 2, target_sinr_db: -2.23, backward_channel: "
                        + "line-of-sight, forward_channel: rician, tag_modulation: bpsk, primary_detection: parasitic, "
                        + "primary_target_sinr_db: 28.34, barrier_psi: 10000.0",
                "3 | 14 | saa | true | tx_power_dbm: 30.38, direct_exponent: 3, tx_antennas: 16, rx_antennas: 1,"
                        + " tags: 1, reflection: 0.5, activity: 0.9, spreading_length: 1, target_sinr_db: 9.89, "
                        + "residual_interference: 0.1, forward_correlation: 1, per_tag_reflection: [1], "
                        + "per_tag_sensitivity_dbm: [-12.12], utility: proportional-fair",
                "2 | 22 | direct-only | false | tx_antennas: 1, rx_antennas: 1, tags: 2, tx_power_dbm: 25.07, "
                        + "reflection: 0.9, spreading_length: 1, target_sinr_db: 14.04, per_tag_reflection: [0.5, 0], "
                        + "tag_modulation: bpsk, reflection_control: optimized, utility: sum",
                "2 | 1 | direct-only | true | tx_power_dbm: 24.65, direct_exponent: 3, tx_antennas: 8, "
                        + "rx_antennas: 8, tags: 4, reflection: 0.01, activity: 0.9, spreading_length: 32, target_sinr_db:"
                        + " -1.46, forward_channel: rician, residual_interference: 0.1, per_tag_target_sinr_db: [8.81, "
                        + "-5.81, 0.48, -9.26], per_tag_reflection: [0, 0.5, 0.5, 0.5], tag_modulation: qpsk, "
                        + "per_tag_sensitivity_dbm: [-20.1, -20.68, -18.88, -28.49], utility: sum, baseline_tag_receiver: "
                        + "matched"
            })
    void itIsNotBehindTheOtherSchemes(long seed, int index, String rival, boolean inRoom, String settings) {
        Problem problem = Simulator.of(seed, Fixtures.settings(inRoom ? ROOM : "", settings))
                .problem(index);
        double theirs = Fixtures.score(rival, problem).utilityValue();

        assertThat(theirs).isFinite();
        assertThat(Fixtures.score("exact", problem).utilityValue()).isGreaterThan(theirs * (1 - 1e-6));
    }

    @Test
    void saaApproachesTheAscentOnTheExpectationsAsTheSamplesGrow() {
        double[] loss = new double[2];
        for (int index = 0; index < 10; index++) {
            for (int i = 0; i < 2; i++) {
                Realization problem = Fixtures.realization(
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
                Search search = new Search(problem.reduced().link, problem.setup.utility());
                loss[i] += search.climb(search.usualStart()).score()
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
