package io.symbio.job.metric;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ResultsPageTest {
    @Test
    void theTablesOfMetricsFollowTheDeclarations() throws IOException {
        String page = Files.readString(Path.of("../docs/results.md"));
        String expected =
                withTable(withTable(page, "Metric", Metric.values()), "DerivedMetric", DerivedMetric.values());
        Path fresh =
                Files.writeString(Files.createDirectories(Path.of("target")).resolve("results.md"), expected);

        assertThat(page)
                .withFailMessage("A table of metrics is out of date: cp spark-job/%s docs/", fresh)
                .isEqualTo(expected);
    }

    private static String withTable(String page, String source, Observable[] observables) {
        String mark = "<!-- ResultsPageTest writes this table from " + source + ". -->\n\n";
        assertThat(page).contains(mark);
        int start = page.indexOf(mark) + mark.length();
        StringBuilder table = new StringBuilder("| Name | Meaning | Summary |\n|---|---|---|");
        for (Observable one : observables) {
            Declaration declared = one.declaration();
            if (declared.kind() == ValueKind.TOTAL && declared.scope() == Scope.SIMULATED) {
                continue; // a column of the rows, which the page describes there
            }
            table.append("\n| ")
                    .append(String.join(
                            " | ",
                            "`" + one.column() + "`",
                            declared.help() + unit(one) + needs(declared),
                            summary(declared)))
                    .append(" |");
        }
        return page.substring(0, start) + table + page.substring(page.indexOf("\n\n", start));
    }

    private static String needs(Declaration declared) {
        return declared.scope().setting().isEmpty() || declared.scope() == Scope.WITH_TAGS
                ? ""
                : " (with `" + declared.scope().setting() + "`)";
    }

    private static String unit(Observable one) {
        return one.declaration().unit().contains("/")
                ? ", in " + one.declaration().unit()
                : "";
    }

    private static String summary(Declaration declared) {
        String form = declared.kind().isDistribution() ? "Mean" : declared.kind() == ValueKind.FLAG ? "Share" : "Total";
        return form + (declared.isPaired() ? ", paired" : "");
    }
}
