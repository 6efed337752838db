package io.symbio.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.symbio.Fixtures;
import io.symbio.Simulator;
import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.link.Choices;
import io.symbio.internal.paper.Dense;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.problem.Score;
import io.symbio.internal.scheme.Schemes;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BoundTest {
    private static final int CASES = Integer.getInteger("symbio.cases", 300);

    /** Designs come from every scheme, from random search, and from around the best design found. */
    @Test
    void noDesignThatMeetsTheTargetsIsAboveTheBoundOrWhereItProvesThereIsNone() {
        Random random = new Random(5);
        int infeasible = 0;
        int binding = 0;
        for (int index = 0; index < CASES; index++) {
            int tags = random.nextInt(1, 7);
            Realization problem = Fixtures.realization(
                    index,
                    "tx_antennas",
                    random.nextInt(1, 13),
                    "rx_antennas",
                    random.nextInt(1, 9),
                    "tags",
                    tags,
                    "tx_power_dbm",
                    random.nextDouble(0, random.nextInt(5) == 0 ? 100 : 40),
                    "per_tag_target_sinr_db",
                    random.doubles(tags, -12, 12).boxed().toList(),
                    "per_tag_activity",
                    random.doubles(tags, 0.1, 0.9).boxed().toList(),
                    "spreading_length",
                    1 << random.nextInt(9),
                    "residual_interference",
                    random.nextInt(4) == 0 ? 0.01 : 0,
                    "backward_channel",
                    random.nextBoolean() ? "random-phase" : "line-of-sight",
                    "direct_exponent",
                    random.nextInt(6) == 0 ? 6 : 3.5,
                    "barrier_psi",
                    1e6,
                    "max_iterations",
                    40,
                    "saa_samples",
                    50);
            double bound = problem.primarySinrBound();
            infeasible += bound < 0 ? 1 : 0;
            binding += bound > 0 && !Fixtures.score("direct-only", problem).targetsMet() ? 1 : 0;
            for (Design design : designs(problem, random)) {
                Metrics metrics = problem.evaluate(design);
                if (((Score) metrics).targetMarginDb() >= 0) {
                    assertThat(metrics.primarySinr())
                            .as("case %d, %s", index, problem.setup.point())
                            .isLessThanOrEqualTo(bound);
                }
            }
        }
        assertThat(infeasible).isGreaterThan(CASES / 10);
        assertThat(binding).isGreaterThan(CASES / 10);
    }

    /** With one tag and one antenna at each end, the tag's SINR is LΛα|g|²|h|²P/σ², whatever the design. */
    @Test
    void infeasibilityBeginsExactlyWhereTheClosedFormSays() {
        Realization any = single(0);
        double reach = 128
                * 0.25
                * 0.1
                * 1e11
                * new Dense(any.channel().forward()).power()
                * new Dense(any.channel().backward()).power();

        Realization within = single(Fixtures.decibels(reach) - 1e-6);
        assertThat(within.primarySinrBound())
                .isCloseTo(Fixtures.score("exact", within).primarySinr(), withinPercentage(1e-6));
        assertThat(single(Fixtures.decibels(reach) + 1e-6).primarySinrBound()).isNegative();
    }

    private static Realization single(double target) {
        return Fixtures.realization(0, "tx_antennas", 1, "rx_antennas", 1, "tags", 1, "target_sinr_db", target);
    }

    private static List<Design> designs(Realization problem, Random random) {
        List<Design> designs = new ArrayList<>();
        Schemes.BUILT_IN.forEach(name -> designs.add(Simulator.scheme(name).design(problem)));
        Dense best = new Dense(designs.get(Schemes.BUILT_IN.indexOf("exact")).transmit()).unit();
        for (int trial = 0; trial < 40; trial++) {
            Dense v = best.plus(Fixtures.gaussian(best.rows(), 1, random).times(Math.pow(10, 1 - trial / 8.0)))
                    .unit();
            designs.add(Fixtures.withBestReceivers(
                    problem, Choices.of(ComplexMatrix.of(v.toVector()), problem.link.scene)));
        }
        return designs;
    }
}
