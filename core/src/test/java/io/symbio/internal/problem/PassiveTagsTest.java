package io.symbio.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.symbio.Fixtures;
import io.symbio.Simulator;
import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.api.Problem;
import io.symbio.internal.link.Scene;
import io.symbio.internal.paper.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Waking, chosen reflections and the baselines' receivers and power, on the paper's channels. */
class PassiveTagsTest {
    @ParameterizedTest
    @CsvSource({"ook,0.5", "bpsk,1"})
    void aTagWakesAtItsThresholdLessTheToleranceAndIsOtherwiseSilent(String modulation, double meanPower) {
        for (int index = 0; index < 50; index++) {
            Realization active = Fixtures.realization(index, "tag_modulation", modulation);
            Design design = Simulator.scheme("superposition").design(active);
            double incident = new Dense(active.channel().forward())
                    .column(1)
                    .dot(new Dense(design.transmit()))
                    .power();
            double threshold = 30 + Fixtures.decibels((1 - 0.1 * meanPower) * incident / (1 - Scene.TOLERANCE));

            Metrics awake = withSensitivity(index, modulation, threshold).evaluate(design);
            Metrics asleep =
                    withSensitivity(index, modulation, threshold + 1e-6).evaluate(design);
            Metrics absent = Fixtures.realization(
                            index, "tag_modulation", modulation, "per_tag_reflection", List.of(0.1, 0, 0.1, 0.1))
                    .evaluate(design);

            assertThat(awake.tagsAwake()).isEqualTo(4);
            assertThat(awake.tagSinr()).isEqualTo(active.evaluate(design).tagSinr());
            assertThat(awake.usedPowerDbm()).isEqualTo(10);
            assertThat(asleep.tagsAwake()).isEqualTo(3);
            assertThat(asleep.targetsMet()).isFalse();
            assertThat(asleep.tagSinr()).isEqualTo(absent.tagSinr());
            assertThat(asleep.primarySinr()).isEqualTo(absent.primarySinr());
        }
    }

    /** The second tag cannot be woken at all, and the third not together with the others. */
    @ParameterizedTest
    @CsvSource({"exact,fixed", "exact,optimized", "saa,fixed", "bspd,fixed"})
    void whereNotAllTagsCanBeWokenTheRestAreServed(String scheme, String control) {
        Realization any = Fixtures.realization(0);
        double[] shares = {0.3, 1.5, 0.9, 0.3};
        List<Double> sensitivities = IntStream.range(0, 4)
                .mapToObj(k -> 20
                        + Fixtures.decibels(shares[k]
                                * new Dense(any.channel().forward()).column(k).power()))
                .toList();
        Realization problem = Fixtures.realization(
                0, "tx_power_dbm", 20, "per_tag_sensitivity_dbm", sensitivities, "reflection_control", control);
        Metrics metrics = Fixtures.score(scheme, problem);

        assertThat(problem.primarySinrBound()).isNegative();
        assertThat(problem.journal().maxMinDesign()).isTrue();
        assertThat(metrics.tagsAwake()).isEqualTo(2);
        assertThat(List.of(metrics.tagSinr()[0], metrics.tagSinr()[3])).allMatch(sinr -> sinr >= Math.pow(10, 0.5));
    }

    @Test
    void aChosenReflectionScoresAsTheSameFixedOne() {
        double[] reflection = {0.9, 0, 0.25, 1};
        Realization fixed = Fixtures.realization(
                0, "per_tag_reflection", Arrays.stream(reflection).boxed().toList());
        Realization free = Fixtures.realization(0, "reflection", 0, "reflection_control", "optimized");
        ZMatrixRMaj v = Simulator.scheme("superposition").design(fixed).transmit();
        Design chosen = free.withReceivers(v, reflection);

        assertThat(free.evaluate(chosen).tagSinr())
                .containsExactly(fixed.evaluate(fixed.withReceivers(v)).tagSinr(), within(1e-9));
        assertThat(free.evaluate(chosen).tagReflection()).isEqualTo(reflection);
        assertThat(free.evaluate(free.withReceivers(v)).tagSinr()).containsOnly(0);
        assertThatThrownBy(() -> Fixtures.realization(0).evaluate(chosen))
                .hasMessageContaining("reflection_control: optimized");
        assertThatThrownBy(() -> free.evaluate(chosen.withReflections(0.5)))
                .hasMessageContaining("1 reflections, but tags is 4");
        assertThatThrownBy(() -> free.evaluate(chosen.withReflections(0, 0, 1.5, 0)))
                .hasMessageContaining("from 0 to 1, but is 1.5");
    }

    /** With fewer antennas than tags, the pseudo-inverse is the least-squares one. */
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 9})
    void theOtherReceiversFollowTheirDefinitions(int antennas) {
        Realization forcing = Fixtures.realization(0, "rx_antennas", antennas, "baseline_tag_receiver", "zero-forcing");
        Realization matched = Fixtures.realization(0, "rx_antennas", antennas, "baseline_tag_receiver", "matched");
        Dense g = new Dense(forcing.channel().backward());
        Dense scales = Dense.diagonal(
                4,
                4,
                IntStream.range(0, 4).mapToDouble(k -> 1 / g.column(k).norm()).toArray());
        Dense unit = g.times(scales);
        Dense inverse = antennas >= 4
                ? unit.times(unit.dot(unit).solve(Dense.identity(4)))
                : Fixtures.outer(unit).solve(unit);

        for (int k = 0; k < 4; k++) {
            assertThat(receiver(forcing, k).minus(inverse.column(k).unit()).norm())
                    .isLessThan(1e-9);
            assertThat(receiver(matched, k).minus(unit.column(k)).norm()).isLessThan(1e-12);
        }
    }

    @ParameterizedTest
    @CsvSource({"mmse,-200,-60", "zero-forcing,-200,-60", "matched,-200,-60", "mmse,-75,-60", "mmse,-200,45"})
    void underLeastPowerABaselineTakesJustEnough(String receiver, double sensitivity, double primaryTarget) {
        int scaled = 0;
        for (int index = 0; index < 20; index++) {
            Realization problem = Fixtures.realization(
                    index,
                    "utility",
                    "least-power",
                    "tx_power_dbm",
                    40,
                    "target_sinr_db",
                    0,
                    "baseline_tag_receiver",
                    receiver,
                    "tag_sensitivity_dbm",
                    sensitivity,
                    "primary_target_sinr_db",
                    primaryTarget);
            Design design = Simulator.scheme("superposition").design(problem);
            Metrics metrics = problem.evaluate(design);
            Design weaker = problem.withReceivers(
                    new Dense(design.transmit()).times(1 - 1e-8).matrix());

            assertThat(metrics.targetsMet()).isEqualTo(metrics.usedPowerDbm() < 40);
            assertThat(((Score) problem.evaluate(weaker)).targetMarginDb()).isNegative();
            scaled += metrics.targetsMet() ? 1 : 0;
        }
        assertThat(scaled).isGreaterThan(5);
    }

    /** A uniform direction gives each entry of v, on average, the same share of the power. */
    @Test
    void theRandomBeamIsUniformAndDependsOnTheRealizationAlone() {
        Simulator simulator = Simulator.of(1, Fixtures.parameters("tx_antennas", 3, "rx_antennas", 1, "tags", 1));
        Dense covariance = Dense.zero(3, 3);
        for (int index = 0; index < 2000; index++) {
            covariance = covariance.plus(Fixtures.outer(new Dense(
                    Simulator.scheme("random").design(simulator.problem(index)).transmit())));
        }
        assertThat(covariance.times(3 / (2000 * 0.01)).minus(Dense.identity(3)).norm())
                .isLessThan(0.12);
        assertThat(Simulator.scheme("random")
                        .design(simulator.problem(7, simulator.problem(8).channel()))
                        .transmit()
                        .data)
                .isEqualTo(
                        Simulator.scheme("random").design(simulator.problem(7)).transmit().data);
    }

    private static Dense receiver(Problem problem, int tag) {
        return new Dense(Simulator.scheme("superposition").design(problem).receivers()).column(tag + 1);
    }

    private static Realization withSensitivity(int index, String modulation, double dbm) {
        return Fixtures.realization(
                index, "tag_modulation", modulation, "per_tag_sensitivity_dbm", List.of(-200, dbm, -200, -200));
    }
}
