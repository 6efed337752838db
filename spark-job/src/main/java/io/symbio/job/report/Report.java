package io.symbio.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.symbio.job.store.Folder;
import io.symbio.job.store.Results;
import io.symbio.job.study.Study;
import io.symbio.job.study.Sweep;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Writes report.html and figures/ from a folder's summary. It needs no Spark, fonts or display. */
public final class Report {
    private static final String PAGE = "report.html";

    private Report() {}

    /** Returns the page's path. */
    public static Path write(Path dir, Configuration configuration) {
        return write(Results.open(dir, configuration));
    }

    /** Returns the page's path. */
    public static Path write(Results results) {
        Study study = results.study();
        Summary summary = new Summary(study, results.summary());
        StudyAgreement.require(results, summary);
        results.write(Folder.OVERVIEW, Overview.of(results, summary).getBytes(UTF_8));
        FileNames prefixes = new FileNames();
        FileNames names = new FileNames();
        List<Figure> figures = new ArrayList<>();

        Optional<Gallery> convergence = ConvergenceFigures.draw(results.convergence(), study.sweeps(), summary, names);
        convergence.ifPresent(gallery -> figures.addAll(gallery.figures()));
        List<Page.Section> sections = new ArrayList<>();
        Map<String, String> tables = new TreeMap<>();
        for (Sweep sweep : study.sweeps()) {
            String prefix = prefixes.claim(FileNames.slug(sweep.name(), "sweep"));
            List<Gallery> galleries = new ArrayList<>();
            for (Slice slice : Slice.plan(sweep)) {
                galleries.addAll(new SweepFigures(slice, summary, names, prefix).draw());
            }
            Distributions.draw(results, summary, sweep, names, prefix).ifPresent(galleries::add);
            galleries.forEach(gallery -> figures.addAll(gallery.figures()));
            if (sweep.name().equals(ConvergenceFigures.PREFERRED_SWEEP) && convergence.isPresent()) {
                galleries.add(0, convergence.get());
                convergence = Optional.empty();
            }
            String table = prefix + "-table.tex";
            tables.put(table, LatexTable.of(sweep, summary));
            sections.add(new Page.Section("sweep-" + prefix, sweep, galleries, table));
        }

        AnswerSection answers = AnswerSection.of(results, summary, names);
        answers.galleries().forEach(gallery -> figures.addAll(gallery.figures()));
        FigureFolder.replace(results, figures, tables, summary);
        results.write(
                PAGE,
                new Page(results, summary)
                        .render(answers, sections, convergence)
                        .getBytes(UTF_8));
        return new Path(results.dir(), PAGE);
    }
}
