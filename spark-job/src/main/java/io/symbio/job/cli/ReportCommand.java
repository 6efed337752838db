package io.symbio.job.cli;

import io.symbio.job.error.RunFailedException;
import io.symbio.job.report.Overview;
import io.symbio.job.report.Report;
import io.symbio.job.store.Results;
import io.symbio.job.study.Locations;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Draw the report again from stored results, and print its path.")
final class ReportCommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "The result folder.")
    String dir = "";

    @Option(names = "--tables", description = "First print each sweep's summary table.")
    boolean tables;

    /** The Python package reads the folders of earlier releases through this, which leaves them as they are. */
    @Option(names = "--overview", paramLabel = "FILE", hidden = true)
    @Nullable
    File overview;

    private final SymbioCommand symbio;

    ReportCommand(SymbioCommand symbio) {
        this.symbio = symbio;
    }

    @Override
    public void run() {
        Configuration conf = symbio.hadoop();
        Results results = Results.open(Locations.qualified(dir, conf), conf);
        if (overview != null) {
            try {
                Files.writeString(overview.toPath(), Overview.of(results));
            } catch (IOException e) {
                throw new RunFailedException("cannot write " + overview, e);
            }
            return;
        }
        String page = Locations.display(Report.write(results));
        if (tables) {
            symbio.console().result(new SummaryText(results.study(), results.summary()).tables());
        }
        symbio.console().result(page);
    }
}
