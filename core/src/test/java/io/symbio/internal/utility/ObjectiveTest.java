package io.symbio.internal.utility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.symbio.Fixtures;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.solver.Formulation;
import io.symbio.internal.solver.Objective;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectiveTest {
    private static final double STEP = 1e-5;

    /** Rates of 4, 2 and 3 bit/s/Hz, at a hundredth of the budget. */
    private final double[] sinr = {15, 3, 7, 0, 0, 0.01};

    @Test
    void valuesFollowTheDocumentedFormulas() {
        assertThat(problem("barrier").value(sinr))
                .isCloseTo(2 * 15 + (Math.log(3 - 1) + 3 * Math.log(7 - 1)) / 4, within(1e-12));
        assertThat(problem("sum").value(sinr)).isCloseTo(2 * 4 + 2 + 3 * 3, within(1e-12));
        assertThat(problem("proportional-fair").value(sinr))
                .isCloseTo(2 * Math.log(4) + Math.log(2) + 3 * Math.log(3), within(1e-12));
        assertThat(problem("harmonic-mean").value(sinr)).isCloseTo(6 / (2.0 / 4 + 1.0 / 2 + 3.0 / 3), within(1e-12));
        assertThat(problem("max-min").value(sinr)).isEqualTo(3);
        assertThat(problem("least-power").value(sinr)).isCloseTo(10, within(1e-12));
        assertThat(problem("primary-rate").value(sinr)).isCloseTo(4, within(1e-12));
        assertThat(problem("energy-efficiency").value(sinr)).isCloseTo(4 / (1e-4 + 0.1), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "barrier,false",
        "least-power,false",
        "max-min,true",
        "sum,true",
        "primary-rate,false",
        "energy-efficiency,false"
    })
    void aMissedConstraintLeavesTheDomain(String utility, boolean allowsAMissedTagTarget) {
        assertThat(Double.isFinite(problem(utility).value(new double[] {15, 0.9, 7, 0, 0, 1})))
                .isEqualTo(allowsAMissedTagTarget);
        assertThat(problem(utility).value(new double[] {9.9, 3, 7, 0, 0, 1})).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @ParameterizedTest
    @ValueSource(strings = {"barrier", "sum", "proportional-fair", "harmonic-mean", "primary-rate"})
    void derivativesMatchFiniteDifferences(String name) {
        Objective objective = problem(name).objective();
        double[] slopes = slopes(objective, sinr);
        double[] curvature = new double[sinr.length];
        objective.curvature(sinr, curvature);

        for (int i = 0; i < 3; i++) {
            double[] above = sinr.clone();
            double[] below = sinr.clone();
            above[i] += STEP;
            below[i] -= STEP;
            assertThat(slopes[i])
                    .isCloseTo((objective.value(above) - objective.value(below)) / (2 * STEP), within(1e-8));
            for (int j = 0; j < 3; j++) {
                double leftOut = name.equals("harmonic-mean") ? 2 * slopes[i] * slopes[j] / objective.value(sinr) : 0;
                assertThat((i == j ? curvature[i] : 0) - leftOut)
                        .isCloseTo(
                                (slopes(objective, below)[j] - slopes(objective, above)[j]) / (2 * STEP), within(1e-8));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "barrier",
                "sum",
                "proportional-fair",
                "harmonic-mean",
                "primary-rate",
                "energy-efficiency",
                "least-power"
            })
    void soDoTheSlopesWithSeveralUsers(String name) {
        Realization realization =
                Fixtures.realization(0, "tags", 1, "users", 2, "per_user_weight", List.of(0.5, 2), "utility", name);
        Objective objective =
                realization.setup.utility().whole(realization.link).objective();
        double[] at = {15, 3, 7, 0, 0.5};
        double[] slopes = slopes(objective, at);
        for (int i = 0; i < at.length; i++) {
            double[] above = at.clone();
            double[] below = at.clone();
            above[i] += STEP;
            below[i] -= STEP;
            assertThat(slopes[i])
                    .isCloseTo((objective.value(above) - objective.value(below)) / (2 * STEP), within(1e-7));
            assertThat(objective.reads(i)).isEqualTo(slopes[i] != 0);
        }
    }

    private static double[] slopes(Objective objective, double[] at) {
        double[] slopes = new double[at.length];
        objective.slopes(at, slopes);
        return slopes;
    }

    private static Formulation problem(String utility) {
        Realization realization = Fixtures.realization(
                0,
                "tags",
                2,
                "utility",
                utility,
                "primary_weight",
                2,
                "per_tag_weight",
                List.of(1, 3),
                "target_sinr_db",
                0,
                "primary_target_sinr_db",
                10,
                "barrier_psi",
                4);
        return realization.setup.utility().whole(realization.link);
    }
}
