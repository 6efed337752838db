package io.symbio.job.cli;

import io.symbio.job.error.BadInputException;
import io.symbio.job.store.RowSchema;
import io.symbio.job.study.ReservedNames;
import io.symbio.job.study.Study;
import io.symbio.job.study.StudyReader;
import io.symbio.job.summary.SummaryTables;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code run} and {@code check} share. */
final class StudyOptions {
    @Parameters(
            paramLabel = "STUDY",
            description =
                    "The study file, in YAML or JSON; the name of a shipped study, such as quick; or - for standard input.")
    String file = "";

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 2,
            description = "Replace a top-level key, or a parameter in every sweep: realizations=50, 'tags=[2,4]'.")
    List<String> overrides = new ArrayList<>();

    /** Reads the study and prints its warnings. */
    Study read(SymbioCommand symbio, Configuration conf) {
        Launch launch = symbio.launch();
        Study study = file.equals("-")
                ? StudyReader.read(System.in, overrides, conf)
                : StudyReader.read(launch.findStudy(withShippedStudy(launch), conf), overrides, conf, launch.shipped());
        study.metrics().forEach(name -> requireFreeName("metrics", name));
        study.points().get(0).own().keySet().stream()
                .filter(ReservedNames::includesColumn)
                .forEach(name -> requireFreeName("own_parameters", name));
        study.warnings().forEach(symbio.console()::warn);
        return study;
    }

    /** Only a bare word can stand for a shipped study, so that a file in another folder is never taken for one. */
    private String withShippedStudy(Launch launch) {
        String studies = launch.properties().get("symbio.studies");
        if (studies == null || !file.matches("[\\w-]+") || new File(file).isFile()) {
            return file;
        }
        File shipped = new File(studies, file + ".yaml");
        return shipped.isFile() ? shipped.getPath() : file;
    }

    /** An own parameter or metric is a column of the tables, so it must not have the name of another. */
    private void requireFreeName(String key, String name) {
        if (RowSchema.names().contains(name)
                || SummaryTables.columnNames().contains(name)
                || name.equals("iteration")) {
            throw new BadInputException(file + ": " + key + ": " + name
                    + ": the results have a column of this name; choose another, such as my_" + name);
        }
    }
}
