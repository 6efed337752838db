package io.symbio.job.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.internal.parameter.Radio;
import io.symbio.job.study.StudyReader;
import java.util.List;
import org.junit.jupiter.api.Test;

class SliceTest {
    @Test
    void curvesAscendWhateverTheStudysOrder() {
        List<Slice> slices = plan("{tags: [4, 1, 2]}");

        assertThat(slices).hasSize(1);
        assertThat(slices.get(0).points())
                .extracting(point -> point.get(Radio.TAGS))
                .containsExactly(1, 2, 4);
    }

    @Test
    void aShortSecondAxisGetsCurvesForEachValue() {
        List<Slice> slices = plan("{utility: [sum, barrier], tx_power_dbm: [0, 5, 10]}");

        assertThat(slices).extracting(Slice::condition).containsExactly("utility = sum", "utility = barrier", "");
        assertThat(free(slices.get(0))).containsExactly("tx_power_dbm");
        assertThat(free(slices.get(2))).containsExactly("utility", "tx_power_dbm");
    }

    @Test
    void manyAxesAreCutThroughTheDefaultOrTheMiddle() {
        List<Slice> slices = plan("{tags: [4, 6], tx_antennas: [40, 10, 30, 20], tx_power_dbm: [2, 1, 0]}");

        Slice map = slices.get(0);
        assertThat(map.condition()).isEqualTo("tags = 4");
        assertThat(map.points())
                .extracting(point -> point.get(Radio.TX_ANTENNAS) + point.get(Radio.TX_POWER_DBM))
                .containsExactly(10.0, 20.0, 30.0, 40.0, 11.0, 21.0, 31.0, 41.0, 12.0, 22.0, 32.0, 42.0);
        assertThat(slices).hasSize(4);
        Slice alongTags = slices.stream()
                .filter(slice -> free(slice).equals(List.of("tags")))
                .findFirst()
                .orElseThrow();
        assertThat(alongTags.points())
                .hasSize(2)
                .allMatch(point -> point.get(Radio.TX_ANTENNAS) == 30 && point.get(Radio.TX_POWER_DBM) == 1);
    }

    private static List<Slice> plan(String parameters) {
        return Slice.plan(
                StudyReader.parse("parameters: " + parameters).sweeps().get(0));
    }

    private static List<String> free(Slice slice) {
        return slice.free().stream().map(d -> d.parameter().name()).toList();
    }
}
