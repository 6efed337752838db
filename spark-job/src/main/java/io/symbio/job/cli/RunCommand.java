package io.symbio.job.cli;

import io.symbio.job.error.BadInputException;
import io.symbio.job.report.Report;
import io.symbio.job.report.Warnings;
import io.symbio.job.store.Manifest.RowCounts;
import io.symbio.job.store.Results;
import io.symbio.job.study.Locations;
import io.symbio.job.study.Study;
import io.symbio.job.sweep.Runner;
import io.symbio.job.text.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Compute what DIR lacks, print the summary and write the report.",
        sortOptions = false,
        sortSynopsis = false)
final class RunCommand implements Runnable {
    @Option(names = "--out", paramLabel = "DIR", required = true, order = 1, description = "The result folder.")
    String out = "";

    @Mixin
    StudyOptions source = new StudyOptions();

    @Option(
            names = "--master",
            paramLabel = "URL",
            order = 3,
            description = "Spark's master, such as local[2]. Default: spark-submit's, or else all local cores.")
    @Nullable
    String master;

    @Option(
            names = "--overwrite",
            order = 4,
            description = "First delete the results in DIR. Files that Symbio did not write stay.")
    boolean overwrite;

    @Option(
            names = "--redo",
            paramLabel = "NAME",
            order = 5,
            description = "Set one scheme's or metric's rows aside, and compute them again. May be repeated.")
    List<String> redo = new ArrayList<>();

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            order = 6,
            description = "Stop computing after a time such as 90s, 10m or 2h, and summarize what is done.")
    @Nullable
    String timeLimit;

    private final SymbioCommand symbio;

    RunCommand(SymbioCommand symbio) {
        this.symbio = symbio;
    }

    @Override
    public void run() {
        long start = System.nanoTime();
        Console console = symbio.console();
        if (master != null) {
            Masters.check(master, symbio.launch());
        }
        Duration limit = timeLimit == null ? null : duration(timeLimit);
        Configuration conf = symbio.hadoop();
        Path dir = symbio.launch().findDestination(out, conf);
        Study study = source.read(symbio, conf);
        WarmJvm.rehearse(study, conf);
        Runner.Options options = new Runner.Options(
                master, overwrite, redo, limit, symbio.plugIns().uris(), conf.getClassLoader(), new Display(console));
        Interruption interruption = Interruption.watch(console);
        try {
            RowCounts rows = Runner.run(study, dir, conf, options);
            console.note(describe(rows, (System.nanoTime() - start) / 1e9));
            console.note("Report: " + Locations.display(new Path(dir, "report.html")));
        } finally {
            interruption.stopWatching();
        }
    }

    private static Duration duration(String text) {
        Matcher parts =
                Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(s|m|min|h|d)?").matcher(text);
        if (!parts.matches()) {
            throw new BadInputException("--time-limit: must be a time such as 90s, 10m or 2h, but is '" + text + "'");
        }
        int unit = switch (Objects.requireNonNullElse(parts.group(2), "s")) {
            case "s" -> 1;
            case "h" -> 3600;
            case "d" -> 86_400;
            default -> 60;
        };
        return Duration.ofMillis((long) (1000.0 * unit * Double.parseDouble(parts.group(1))));
    }

    private static String describe(RowCounts rows, double seconds) {
        String text = "Computed " + Words.count(rows.computed(), "row");
        if (rows.reused() > 0) {
            text += " and reused " + Words.integer(rows.reused());
        }
        text += " in " + Words.duration(seconds) + ".";
        if (rows.other() > 0) {
            text += " The folder also keeps " + Words.count(rows.other(), "row") + " outside this study.";
        }
        return text;
    }

    /** Shows a run as it goes, and its results at the end. */
    private static final class Display implements Runner.Listener {
        private final Console console;
        private final ProgressBar bar;

        Display(Console console) {
            this.console = console;
            this.bar = new ProgressBar(console, () -> System.nanoTime() / 1e9);
        }

        @Override
        public void progress(double doneCost, double totalCost, long doneRows, long totalRows) {
            bar.update(doneCost, totalCost, doneRows, totalRows);
        }

        @Override
        public void stage(String what) {
            console.status(what);
        }

        @Override
        public void note(String message) {
            console.note(message);
        }

        @Override
        public void warn(String message) {
            console.warn(message);
        }

        @Override
        public void finished(Results results) {
            console.result(new SummaryText(results.study(), results.summary()).render());
            AnswerText.of(results).forEach(console::result);
            FailedRows.warnings(results).forEach(console::warn);
            Warnings.of(results).forEach(console::warn);
            console.status("Drawing the report");
            Report.write(results);
        }
    }
}
