package io.symbio.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.internal.parameter.Point;
import io.symbio.job.store.Block;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TaskPlannerTest {
    private static final Point POINT = Point.of(Map.of());

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 64})
    void aMixedGridIsCoveredOnceAndKeepsEveryCoreBusy(int cores) {
        List<PendingBlock> work = IntStream.range(0, 300)
                .mapToObj(i -> work("p" + i, 5000, 1e-5 * Math.pow(10, i % 5)))
                .toList();

        List<List<PendingBlock>> tasks = TaskPlanner.plan(work, cores, part -> 500, 0);

        long next = 0;
        int point = 0;
        for (PendingBlock part : tasks.stream().flatMap(List::stream).toList()) {
            assertThat(part.block()).extracting(Block::pointId, Block::from).containsExactly("p" + point, next);
            next = part.block().to() % 5000;
            point += next == 0 ? 1 : 0;
        }
        assertThat(point).isEqualTo(300);
        PriorityQueue<Double> busyUntil = new PriorityQueue<>(Collections.nCopies(cores, 0.0));
        tasks.forEach(task -> busyUntil.add(busyUntil.remove() + cost(task)));
        assertThat(Collections.max(busyUntil)).isLessThan(1.01 * cost(work) / cores);
    }

    @Test
    void aHundredThousandCheapPointsMakeAFewDozenFiles() {
        List<PendingBlock> work = IntStream.range(0, 100_000)
                .mapToObj(i -> work("p" + i, 2, 3e-4))
                .toList();
        assertThat(TaskPlanner.plan(work, 2, part -> 500, 0)).hasSizeBetween(8, 30);
    }

    @Test
    void aBillionRealizationsMakeAFewThousandFiles() {
        List<PendingBlock> work = List.of(work("p", 1_000_000_000, 3e-4));
        assertThat(TaskPlanner.plan(work, 400, part -> 576, 0)).hasSizeBetween(2000, 9000);
    }

    @Test
    void largeRowsEndATaskEarly() {
        List<PendingBlock> work = List.of(work("p", 10_000, 1e-5));
        assertThat(TaskPlanner.plan(work, 1, part -> 1 << 20, 0))
                .allSatisfy(
                        task -> assertThat(task.get(0).block().realizations()).isLessThanOrEqualTo(256));
    }

    @Test
    void workOfUnknownCostIsSharedOutHoweverCheapItSeems() {
        List<PendingBlock> work = List.of(work("p", 100, 1e-5));
        assertThat(TaskPlanner.plan(work, 4, part -> 500, 0)).hasSize(1);
        assertThat(TaskPlanner.plan(work, 4, part -> 500, 24)).hasSizeGreaterThan(12);
    }

    private static PendingBlock work(String pointId, long realizations, double unitCost) {
        return new PendingBlock(POINT, new Block(pointId, List.of("bspd"), 0, realizations), unitCost);
    }

    private static double cost(List<PendingBlock> task) {
        return task.stream().mapToDouble(PendingBlock::cost).sum();
    }
}
