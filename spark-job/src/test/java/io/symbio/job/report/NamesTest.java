package io.symbio.job.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.scheme.Schemes;
import io.symbio.job.report.chart.Style;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;

class NamesTest {
    @Test
    void fileNamesAreSafeAndDistinct() {
        assertThat(FileNames.slug("../../Über uns/.x", "sweep")).isEqualTo("uber-uns-x");
        assertThat(FileNames.slug("功率", "sweep")).isEqualTo("sweep");
        assertThat(FileNames.slug("x".repeat(500), "sweep")).hasSize(48);

        FileNames names = new FileNames();
        assertThat(List.of(names.claim("a"), names.claim("a-2"), names.claim("a")))
                .containsExactly("a", "a-2", "a-3");
    }

    @Test
    void csvTextIsNeverAFormulaOrTwoCells() {
        Csv csv = new Csv().text("=1+1").text(" @a").text("a,\"b\"\n").text("x;=1");
        csv.number(-2)
                .number(0.25)
                .number(Double.NaN)
                .number(Double.NEGATIVE_INFINITY)
                .endRow();

        assertThat(csv).hasToString("'=1+1,' @a,\"a,\"\"b\"\"\n\",\"x;=1\",-2,0.25,,-inf\r\n");
    }

    @Test
    void commandsQuoteTheFolderAndLeaveOutPasswords() {
        assertThat(Rerun.quote("/data/run-1")).isEqualTo("/data/run-1");
        assertThat(Rerun.quote("/it's $HOME")).isEqualTo("'/it'\\''s $HOME'");
        assertThat(Rerun.display(new Path("file:/a b/c"))).isEqualTo("/a b/c");
        assertThat(Rerun.display(new Path("hdfs://localhost:8020/a"))).isEqualTo("hdfs://localhost:8020/a");
        assertThat(Rerun.display(new Path("ftp://me:secret@localhost:21/a"))).isEqualTo("ftp://me@localhost:21/a");
    }

    @Test
    void everyAxisTitleCarriesItsUnit() {
        assertThat(title(Radio.TX_POWER_DBM)).isEqualTo("Transmit power (dBm)");
        assertThat(title(Radio.PER_TAG_TARGET_SINR_DB)).isEqualTo("Per-tag target SINR (dB)");
        assertThat(title(Point.find("barrier_psi").orElseThrow())).isEqualTo("Barrier ψ");
        assertThat(title(Point.find("xi_exponent").orElseThrow())).isEqualTo("ξ exponent");
        for (Parameter<?> parameter : Point.PARAMETERS) {
            assertThat(title(parameter))
                    .endsWith(parameter.unit().isEmpty() ? "" : "(" + parameter.unit() + ")")
                    .matches("[A-Zα-ω][ -^`-~α-ω]+");
        }
    }

    @Test
    void schemesLookDifferentAndBuiltInOnesAlwaysTheSame() {
        List<String> schemes = new ArrayList<>(Schemes.BUILT_IN);
        for (int i = 0; i < 20; i++) {
            schemes.add(0, "PlugIn" + i);
        }
        List<Style> styles =
                schemes.stream().map(name -> SchemeStyles.of(name, schemes)).toList();

        assertThat(styles).doesNotHaveDuplicates();
        for (String name : Schemes.BUILT_IN) {
            assertThat(SchemeStyles.of(name, List.of(name))).isEqualTo(SchemeStyles.of(name, schemes));
        }
    }

    private static String title(Parameter<?> parameter) {
        return Dimension.titleOf(parameter);
    }
}
