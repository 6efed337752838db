package io.symbio.job.cli;

import io.symbio.job.export.Export;
import io.symbio.job.study.Locations;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Write one realization's channels and designs, and print the file's path.",
        sortOptions = false,
        sortSynopsis = false)
final class ExportCommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "The result folder.")
    String dir = "";

    @Option(
            names = "--point",
            paramLabel = "ID",
            required = true,
            order = 1,
            description = "A point_id from the summary.")
    String point = "";

    @Option(
            names = "--realization",
            paramLabel = "N",
            required = true,
            order = 2,
            description = "The realization, counted from 0.")
    long realization;

    @Option(names = "--to", paramLabel = "FILE", required = true, order = 3, description = "A .npz or .mat file.")
    String to = "";

    @Option(names = "--overwrite", order = 4, description = "Replace FILE if it exists.")
    boolean overwrite;

    private final SymbioCommand symbio;

    ExportCommand(SymbioCommand symbio) {
        this.symbio = symbio;
    }

    @Override
    public void run() {
        Configuration conf = symbio.hadoop();
        Path file = Locations.qualified(to, conf);
        Export.run(Locations.qualified(dir, conf), point, realization, file, overwrite, conf, conf.getClassLoader());
        symbio.console().result(Locations.display(file));
    }
}
