package io.symbio.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.symbio.Fixtures;
import io.symbio.Simulator;
import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.internal.paper.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A solver meets a limit only to its own accuracy. Such a design is scored, and gains nothing by it. */
class ToleranceTest {
    @Test
    void aDesignAHairOverTheBudgetIsScaledBackOntoIt() {
        Realization problem = Fixtures.described(0, "tx_antennas: 8");
        Design design = Simulator.scheme("direct-only").design(problem);

        Metrics over = problem.evaluate(scaled(design, 1 + 9e-4));

        assertThat(over.usedPowerDbm()).isEqualTo(10);
        assertThat(over.primarySinr()).isCloseTo(problem.evaluate(design).primarySinr(), withinPercentage(1e-9));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem.evaluate(scaled(design, 1 + 11e-4)))
                .withMessageContaining("times the power budget");
    }

    @Test
    void aReflectionAHairOutsideItsRangeIsTakenAtItsEnd() {
        Realization problem = Fixtures.described(0, "tags: 2, reflection_control: optimized");
        Design design = Simulator.scheme("direct-only").design(problem);

        assertThat(problem.evaluate(design.withReflections(-3e-20, 1 + 5e-5)).tagReflection())
                .containsExactly(0, 1);
        assertThatIllegalArgumentException().isThrownBy(() -> problem.evaluate(design.withReflections(-0.002, 1)));
    }

    /** The design has only its v, so it gets the baselines' receivers, which are a hair worse than its own. */
    @ParameterizedTest
    @ValueSource(strings = {"", "primary_target_sinr_db: 28", "tag_sensitivity_dbm: -80"})
    void aTargetOrAWakingPowerThatIsMissedByAHairIsMet(String binding) {
        for (int index = 0; index < 10; index++) {
            Realization problem = Fixtures.described(index, "utility: least-power, tx_power_dbm: 40", binding);
            Design beam = Design.of(Simulator.scheme("exact").design(problem).transmit());

            Metrics near = problem.evaluate(scaled(beam, 1 - 5e-4));

            assertThat(near.targetsMet()).isTrue();
            assertThat(near.tagsAwake()).isEqualTo(4);
            assertThat(near.utilityValue()).isEqualTo(-near.usedPowerDbm());
            assertThat(problem.evaluate(scaled(beam, 1 - 2e-3)).targetsMet()).isFalse();
        }
    }

    @Test
    void noProofOfInfeasibilityIsGivenWhereADesignIsWithinTheTolerance() {
        String single = "tx_antennas: 1, rx_antennas: 1, tags: 1";
        double reach = Fixtures.decibels(
                Fixtures.score("exact", Fixtures.described(0, single)).worstTagSinr());
        for (double beyond : new double[] {0.002, 0.006}) {
            Realization problem = Fixtures.described(0, single, "target_sinr_db: " + (reach + beyond));
            Metrics exact = Fixtures.score("exact", problem);

            assertThat(problem.certify(exact).feasibility())
                    .isEqualTo(beyond < 0.004 ? Certificate.Feasibility.FEASIBLE : Certificate.Feasibility.INFEASIBLE);
            assertThat(exact.targetsMet()).isEqualTo(beyond < 0.004);
        }
    }

    @Test
    void anArrayThatThePointHasNoUseForIsRefused() {
        Realization problem = Fixtures.described(0, "tx_antennas: 2, surface_elements: 3");
        Design design = Simulator.scheme("direct-only").design(problem);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem.evaluate(design.with("tag_phases", 0, 0, 0, 0)))
                .withMessage(
                        "the design has tag_phases, but the designs of this point have only [v, u, surface_phases]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem.evaluate(design.with("surface_phases", 0, 0)))
                .withMessage("surface_phases must be 3×1, but is 2×1");
    }

    private static Design scaled(Design design, double power) {
        return Design.of(new Dense(design.transmit()).times(Math.sqrt(power)).matrix(), design.receivers());
    }
}
