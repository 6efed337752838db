package io.symbio.job.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.job.metric.Metric;
import io.symbio.job.metric.Observable;
import io.symbio.job.metric.OwnColumn;
import io.symbio.job.statistics.MeanEstimate;
import io.symbio.job.summary.StoredMean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableCellTest {
    @ParameterizedTest
    @CsvSource({
        "639990,640000,99.9984",
        "79889,80000,99.86",
        "19,20,95.0",
        "20,20,100.0",
        "0,20,0.0",
        "3,640000,0.00047"
    })
    void aShareHasTheDigitsThatShowItsOutage(long met, long all, String shown) {
        assertThat(cell(Metric.TARGETS_MET, (double) met / all, 0, 1).value()).isEqualTo(shown);
    }

    @Test
    void anOutageThatWasNeverSeenIsAnUpperLimit() {
        assertThat(cell(Metric.OUTAGE, 0, 0, 0.0188).text()).isEqualTo("< 1.88e−2");
    }

    @Test
    void anOwnMetricKeepsItsDigitsWhateverItsSize() {
        assertThat(cell(new OwnColumn("harvested_w", false), 1.23456e-7, 1.1e-7, 1.4e-7)
                        .text())
                .isEqualTo("1.235e−7 (1.1e−7 to 1.4e−7)");
    }

    private static TableCell cell(Observable metric, double mean, double low, double high) {
        return TableCell.of(
                Quantity.of(metric), new StoredMean(new MeanEstimate(200, mean, low, high, true), 200, false));
    }
}
