package io.symbio.job.summary;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.internal.parameter.Point;
import io.symbio.job.store.Block;
import io.symbio.job.store.PointRows;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SummaryPlanTest {
    private static final List<String> SCHEMES = List.of("a", "b", "c", "d", "e");

    @Test
    void twelveLargePointsKeepFourHundredCoresEvenlyBusy() {
        SummaryPlan.Shares shares = plan(12, 44_000, 40, true).share(400);
        List<Sample> parts =
                shares.parts().values().stream().flatMap(List::stream).toList();

        assertThat(shares.groups()).isEmpty();
        assertThat(parts).hasSizeBetween(390, 400);
        assertThat(parts).allSatisfy(part -> assertThat(part.rows()).isBetween(6_000L, 7_000L));
        assertThat(parts.stream().mapToLong(Sample::rows).sum()).isEqualTo(12 * 220_000);
    }

    @Test
    void aHugeClusterDoesNotFloodTheDriver() {
        assertThat(plan(1, 1_000_000_000, 100, true).share(10_000).parts().get(0))
                .hasSize(1024);
    }

    @Test
    void manySmallFilesOnAnObjectStoreAreNotLeftToTheDriver() {
        assertThat(plan(1, 500, 50, true).fitsTheDriver()).isTrue();
        assertThat(plan(1, 500, 50, false).fitsTheDriver()).isFalse();
        assertThat(plan(1, 500, 50, false).share(10).parts().get(0)).hasSize(10);
    }

    private static SummaryPlan plan(int points, long realizations, int filesAPoint, boolean local) {
        List<Sample> samples = IntStream.range(0, points)
                .mapToObj(point -> new PointRows(
                        "p" + point,
                        IntStream.range(0, filesAPoint)
                                .mapToObj(file -> new PointRows.StoredBlock(
                                        new Block(
                                                "p" + point,
                                                SCHEMES,
                                                realizations * file / filesAPoint,
                                                realizations * (file + 1) / filesAPoint),
                                        point + "-" + file,
                                        0))
                                .toList()))
                .map(rows -> new Sample(Point.of(Map.of()), rows, SCHEMES, 0, realizations))
                .toList();
        return new SummaryPlan(samples, local, SummaryPlan.DRIVER_ROWS);
    }
}
