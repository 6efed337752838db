package io.symbio.job.cli;

import io.symbio.job.report.Report;
import io.symbio.job.study.Locations;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Draw the report again from stored results, and print its path.")
final class ReportCommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "The result folder.")
    String dir = "";

    private final SymbioCommand symbio;

    ReportCommand(SymbioCommand symbio) {
        this.symbio = symbio;
    }

    @Override
    public void run() {
        Configuration conf = symbio.hadoop();
        symbio.console().result(Locations.display(Report.write(Locations.qualified(dir, conf), conf)));
    }
}
