package io.symbio.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.symbio.Fixtures;
import io.symbio.Simulator;
import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Progress;
import io.symbio.internal.scheme.SchemeFailure;
import io.symbio.internal.scheme.Schemes;
import io.symbio.internal.trial.Outcome.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;

/** What a scheme may say of itself: batches, traces and the settings that it serves. */
class AbilitiesTest {
    private static final Scheme BASELINE = Simulator.scheme("direct-only");

    @Test
    void oneRealizationOfABatchFailsAloneWithItsCause() {
        List<Integer> widths = new ArrayList<>();
        Scheme scheme = batched(problems -> {
            widths.add(problems.size());
            return problems.stream()
                    .<Supplier<Design>>map(problem -> () -> {
                        if (problem.index() == 2) {
                            throw new SchemeFailure("no luck with 2");
                        }
                        return BASELINE.design(problem);
                    })
                    .toList();
        });

        List<Outcome> outcomes = Fixtures.outcomes(scheme, 4);

        assertThat(widths).containsExactly(4);
        assertThat(outcomes).extracting(Outcome::status).containsExactly(Status.OK, Status.OK, Status.ERROR, Status.OK);
        assertThat(outcomes.get(2).message()).isEqualTo("no luck with 2");
        assertThat(outcomes.get(3).metrics().primarySinr())
                .isEqualTo(
                        Fixtures.score("direct-only", Fixtures.realization(3)).primarySinr());
        assertThat(outcomes).allMatch(outcome -> outcome.seconds() > 0);
    }

    @Test
    void aBatchOfTheWrongLengthFailsEveryRow() {
        assertThat(Fixtures.outcomes(batched(problems -> List.of()), 3))
                .hasSize(3)
                .allMatch(outcome -> outcome.message().endsWith("designBatch gave 0 designs for 3 problems"));
    }

    @Test
    void aPlugInsTraceIsThinnedAndKeepsItsLastIteration() {
        Scheme fading = problem -> {
            Design design = BASELINE.design(problem);
            for (int iteration = 0; iteration <= 2049; iteration++) {
                problem.trace(iteration, () -> design);
                CommonOps_ZDRM.scale(0.999, 0, design.transmit());
            }
            return design;
        };

        List<Progress> trace = run(fading, true).convergence();

        assertThat(trace.stream().map(Progress::iteration))
                .containsExactlyElementsOf(IntStream.rangeClosed(0, 2049)
                        .filter(i -> i < 512 || (i < 1024 && i % 2 == 0) || i % 4 == 0 || i == 2049)
                        .boxed()
                        .toList());
        assertThat(trace.get(trace.size() - 1).metrics().primarySinr()
                        / trace.get(0).metrics().primarySinr())
                .isCloseTo(Math.pow(0.999, 2 * 2049), withinPercentage(1e-6));
        assertThat(run(fading, false).convergence()).isEmpty();
    }

    @Test
    void aTraceThatGoesBackwardsFails() {
        Scheme confused = problem -> {
            problem.trace(3, () -> BASELINE.design(problem));
            problem.trace(3, () -> BASELINE.design(problem));
            return BASELINE.design(problem);
        };

        assertThat(run(confused, true).message()).endsWith("got 3 after 3");
    }

    @Test
    void aPlugInThatStartsFromABuiltInSchemeKeepsItsOwnTraceAndNotes() {
        for (String start : List.of("bspd", "bspd-paper", "exact")) {
            Scheme refining = problem -> {
                Design design = Simulator.scheme(start).design(problem);
                problem.trace(0, () -> design);
                problem.trace(1, () -> design);
                return design;
            };

            Outcome own = run(refining, true);

            assertThat(own.convergence()).extracting(Progress::iteration).containsExactly(0, 1);
            assertThat(own.maxMinDesign()).isFalse();
            assertThat(own.message()).isEmpty();
        }
        assertThat(run(Simulator.scheme("exact"), true).maxMinDesign()).isTrue();
    }

    @Test
    void anUnservedSettingIsRefusedWithTheSchemesThatServeIt() {
        Point point = Point.of(Map.of("tag_modulation", "bpsk", "tag_sensitivity_dbm", -20));
        Scheme paper = Simulator.scheme("bspd-paper");

        assertThat(Schemes.refusal("bspd-paper", paper, point).orElseThrow())
                .startsWith("bspd-paper cannot serve tag_modulation: bpsk or tag_sensitivity_dbm: -20; these can: ")
                .contains("exact");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Trial.of(point, 1, FadingChannels.of(point, 1), Map.of("bspd-paper", paper)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> paper.design(Simulator.of(1, point.changes()).problem(0)))
                .withMessageContaining("tag_modulation: bpsk");
    }

    private static Outcome run(Scheme scheme, boolean traced) {
        Point point = Point.of(Map.of("tx_antennas", 4, "rx_antennas", 2));
        return Trial.of(point, 1, FadingChannels.of(point, 1), Map.of("scheme", scheme))
                .run(0, traced)
                .get(0);
    }

    private static Scheme batched(Function<List<? extends Problem>, List<Supplier<Design>>> designer) {
        return new Scheme() {
            @Override
            public Design design(Problem problem) {
                throw new AssertionError("a study asks for batches");
            }

            @Override
            public List<Supplier<Design>> designBatch(List<? extends Problem> problems) {
                return designer.apply(problems);
            }
        };
    }
}
