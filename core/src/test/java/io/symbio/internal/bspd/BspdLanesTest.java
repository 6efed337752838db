package io.symbio.internal.bspd;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.lanes.Program;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A realization's bits do not depend on the kernels, the lanes' width, or what ran before it or beside it. */
class BspdLanesTest {
    private static final String SMALL = "tx_antennas=8 rx_antennas=4 tags=3 tx_power_dbm=25 max_iterations=70 ";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "barrier_psi=1",
                "utility=harmonic-mean residual_interference=0.01",
                "primary_detection=parasitic tag_modulation=qpsk tag_sensitivity_dbm=-95 primary_target_sinr_db=3",
                "reader=monostatic tag_decoding=sic residual_interference=1e-9 utility=energy-efficiency"
            })
    void vectorsAndPlainLoopsOfAnyWidthGiveTheSameBits(String parameters) {
        List<String> alone = results(program -> Lanes.plain(program, 1), SMALL + parameters, false);

        assertThat(results(program -> Lanes.plain(program, 7), SMALL + parameters, false))
                .isEqualTo(alone);
        assertThat(results(program -> Lanes.of(program, 20), SMALL + parameters, false))
                .isEqualTo(alone);
    }

    @Test
    void runsOfSeveralPointsShareLanesAndKeepTheirBits() {
        List<BspdRun> mixed = new ArrayList<>();
        List<String> apart = new ArrayList<>();
        for (String change :
                List.of("tx_power_dbm=30 tau_v=2", "utility=sum omega_offset=5", "activity=0.3", "tags=2")) {
            mixed.addAll(runs(SMALL + change));
            apart.addAll(results(program -> Lanes.of(program, 20), SMALL + change, false));
        }
        Bspd.run(mixed);

        assertThat(describe(mixed)).isEqualTo(apart);
    }

    @Test
    void aLaneThatDivergesKeepsItsStartAndHarmsNoOther() {
        List<String> healthy = results(program -> Lanes.plain(program, 3), SMALL, false);
        List<String> poisoned = results(program -> Lanes.plain(program, 3), SMALL, true);

        assertThat(poisoned.get(0)).startsWith("32 false true ").doesNotContain("NaN");
        assertThat(poisoned.subList(1, 20)).isEqualTo(healthy.subList(1, 20));
    }

    @ParameterizedTest
    @ValueSource(strings = {"barrier_psi=1", "primary_detection=parasitic residual_interference=0.01"})
    void anIterationAllocatesNothing(String parameters) {
        List<BspdRun> runs = runs(SMALL + parameters).subList(0, 1);
        Iteration iteration = new Iteration(runs.get(0).shape, runs.get(0).sampler);
        Bspd bspd = new Bspd(iteration, Lanes.plain(new Program(iteration.results()), 1), runs);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 40; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int t = 0; t < 5; t++) {
                bspd.iterate();
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    private static List<String> results(Function<Program, Lanes> kind, String parameters, boolean poisonFirst) {
        List<BspdRun> runs = runs(parameters);
        Iteration iteration = new Iteration(runs.get(0).shape, runs.get(0).sampler);
        Lanes lanes = kind.apply(new Program(iteration.results()));
        Bspd bspd = new Bspd(iteration, lanes, runs);
        if (poisonFirst) {
            lanes.write(0, iteration.theta.transmit.value.row(0), Double.NaN);
        }
        bspd.finish();
        return describe(runs);
    }

    private static List<String> describe(List<BspdRun> runs) {
        return runs.stream()
                .map(run -> run.iterations() + " " + run.converged() + " " + run.keptItsStart() + " "
                        + Arrays.toString(run.design().transmit().column(0).re)
                        + Arrays.toString(run.design().transmit().column(0).im))
                .toList();
    }

    private static List<BspdRun> runs(String parameters) {
        return IntStream.range(0, 20)
                .mapToObj(i -> BspdFixtures.run(BspdFixtures.realization(i, parameters)))
                .toList();
    }
}
