package io.symbio.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.job.text.Words;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressBarTest {
    private final StringWriter err = new StringWriter();
    private double now;

    @Test
    void aTerminalGetsOneLineThatGoesByCostAndGivesWayToMessages() {
        Console console = console(80);
        ProgressBar bar = new ProgressBar(console, () -> now);
        bar.update(0, 100, 0, 4000);
        now = 10;
        bar.update(50, 100, 1000, 4000);

        assertThat(err.toString())
                .doesNotContain("\n")
                .endsWith("\r\u001B[K[#############-------------]  50%  1,000 of 4,000 rows  ETA 10 s");
        console.warn("look");
        assertThat(err.toString()).endsWith("\r\u001B[Kwarning: look\n");
    }

    @Test
    void aNarrowTerminalNeverWraps() {
        new ProgressBar(console(20), () -> now).update(0, 1, 0, 1_000_000_000_000L);

        assertThat(err.toString().replace("\r\u001B[K", "")).hasSize(19);
    }

    @Test
    void theEstimateForgetsASlowStart() {
        ProgressBar bar = new ProgressBar(console(80), () -> now);
        for (int second = 0; second <= 100; second++) {
            now = second;
            bar.update(Math.max(0, second - 30), 110, 1, 2);
        }

        assertThat(err.toString()).endsWith("ETA 40 s");
    }

    /** A slow scheme's rows come a batch at a time, and sums of their costs differ by rounding. */
    @Test
    void theEstimateStaysSaneBetweenBursts() {
        ProgressBar bar = new ProgressBar(console(80), () -> now);
        bar.update(0, 40, 0, 40);
        for (now = 10; now <= 20; now++) {
            bar.update(now < 15 ? 10 : Math.nextUp(10.0), 40, 10, 40);
        }

        assertThat(err.toString()).endsWith("ETA 1 min 0 s");
    }

    @Test
    void aLogGetsFewPlainLines() {
        ProgressBar bar = new ProgressBar(console(0), () -> now);
        for (int second = 0; second < 3600; second++) {
            now = second;
            bar.update(second, 3600, second, 3600);
        }

        assertThat(err.toString().lines())
                .hasSizeBetween(15, 40)
                .allMatch(line -> line.matches(" *\\d+%  [\\d,]+ of 3,600 rows  ETA \\d[ \\w]+"));
    }

    @ParameterizedTest
    @CsvSource({"0.2, 1 s", "59.6, 1 min 0 s", "125, 2 min 5 s", "1800, 30 min", "3599, 1 h 0 min", "864000, 10 days"})
    void durationsKeepTwoUnitsAtMost(double seconds, String text) {
        assertThat(Words.duration(seconds)).isEqualTo(text);
    }

    private Console console(int columns) {
        return new Console(new PrintWriter(new StringWriter()), new PrintWriter(err), columns);
    }
}
