package io.symbio.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.symbio.job.report.chart.Svg;
import io.symbio.job.store.Results;
import io.symbio.job.study.Axis;
import io.symbio.job.study.Study;
import io.symbio.job.study.Sweep;
import io.symbio.job.study.Values;
import io.symbio.job.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** Lays out report.html: one file with no script, which loads nothing else. */
final class Page {
    /** Past this many characters, further figures are only linked to, so that a browser still opens the page. */
    private static final int MAX_INLINE_LENGTH = 12_000_000;

    /** A sweep's figures, under the id that links to them. */
    record Section(String id, Sweep sweep, List<Gallery> galleries, String latexFile) {}

    private final Html html = new Html();
    private final Results results;
    private final Summary summary;
    private final FailureList failures;

    Page(Results results, Summary summary) {
        this.results = results;
        this.summary = summary;
        this.failures = new FailureList(results, summary);
    }

    String render(AnswerSection answers, List<Section> sections, Optional<Gallery> convergence) {
        String title = results.dir().getName();
        html.raw(resource("head.html")).element("title", title + " · Symbio");
        html.raw("<style>\n").raw(resource("report.css")).raw("</style>\n</head>\n<body>\n<header>\n");
        html.element("h1", title).element("p", overview());
        appendContents(!answers.isEmpty(), sections, convergence.isPresent());
        if (!failures.isEmpty()) {
            html.raw("<p class=\"warning\">").text(failures.describe()).raw(" ");
            html.link("#failures", "See why.").raw("</p>\n");
        }
        for (String warning : Warnings.all(results, summary)) {
            html.raw("<p class=\"warning\">").text(warning).raw("</p>\n");
        }
        html.raw("</header>\n<main>\n");
        if (!answers.isEmpty()) {
            open("answers", "Answers");
            answers.appendTo(html, this::append);
            close();
        }
        TimeTables times = new TimeTables(results, summary);
        for (Section section : sections) {
            open(section.id(), name(section.sweep(), sections.size()));
            html.element(
                    "p",
                    String.join(
                                    " ",
                                    describe(section.sweep()),
                                    Caveats.ofNoBound(section.sweep(), summary),
                                    Caveats.maxMinDesigns(section.sweep(), summary))
                            .strip());
            section.galleries().forEach(this::append);
            SummaryTable.appendTo(html, section.sweep(), summary, sections.size() == 1, section.latexFile());
            times.appendTo(html, section.sweep());
            close();
        }
        if (convergence.isPresent()) {
            open("iterations", "Convergence");
            append(convergence.get());
            close();
        }
        if (!failures.isEmpty()) {
            open("failures", "Failed realizations");
            failures.appendTo(html);
            close();
        }
        open("key", "Reading the figures");
        html.raw(resource("key.html"));
        close();
        open("again", "Run it again");
        Rerun.appendTo(html, results, Caveats.ofAnEarlierRelease(results).isEmpty());
        close();
        html.raw("</main>\n").element("footer", "Symbio " + results.manifest().productVersion());
        return html.raw("</body>\n</html>\n").toString();
    }

    private String overview() {
        Study study = results.study();
        return Words.count(study.points().size(), "point") + " · "
                + Words.count(study.schemes().size(), "scheme") + " · "
                + summary.realizations() + " each · seed " + study.seed()
                + (study.hasChannelFiles()
                        ? " · channels from a file"
                        : study.ownChannels().isPresent() ? " · own channels" : "")
                + (failures.isEmpty() ? " · none failed" : "") + " · intervals are 95%";
    }

    private void appendContents(boolean withAnswers, List<Section> sections, boolean withConvergence) {
        html.raw("<nav>\n");
        if (withAnswers) {
            html.link("#answers", "Answers");
        }
        for (Section section : sections) {
            html.link("#" + section.id(), name(section.sweep(), sections.size()));
        }
        if (withConvergence) {
            html.link("#iterations", "Convergence");
        }
        html.link("#key", "Reading the figures").link("#again", "Run it again").raw("</nav>\n");
    }

    private static String name(Sweep sweep, int sweeps) {
        return sweeps == 1 && sweep.name().equals(Sweep.DEFAULT_NAME) ? "Results" : sweep.name();
    }

    private static String describe(Sweep sweep) {
        List<String> varied = sweep.dimensions().stream()
                .map(axes -> axes.stream().map(axis -> axis.parameter().name()).collect(Collectors.joining(" with ")))
                .toList();
        List<String> fixed = new ArrayList<>();
        for (Axis axis : sweep.settings()) {
            Object first = axis.values().get(0);
            if (axis.values().size() == 1 && !first.equals(axis.parameter().defaultValue())) {
                fixed.add(axis.parameter().name() + " = " + Values.format(first));
            }
        }
        Collections.sort(fixed); // the stored study lists them in another order than the user's
        return Words.count(sweep.points().size(), "point")
                + (varied.isEmpty() ? "" : " over " + String.join(" × ", varied))
                + (fixed.isEmpty() ? "" : ", with " + String.join(", ", fixed))
                + (varied.isEmpty() && fixed.isEmpty() ? ". All" : ". Other")
                + " parameters have their defaults.";
    }

    private void append(Gallery gallery) {
        if (!gallery.heading().isEmpty()) {
            html.element("h3", gallery.heading());
        }
        html.raw("<div class=\"gallery\">\n");
        for (Figure figure : gallery.figures()) {
            html.raw("<figure>\n<figcaption>").element("b", figure.title());
            for (String extension : FigureFolder.EXTENSIONS) {
                html.link(FigureFolder.FOLDER + figure.name() + "." + extension, extension.toUpperCase(Locale.ROOT));
            }
            html.raw("</figcaption>\n");
            if (html.length() < MAX_INLINE_LENGTH) {
                html.raw(Svg.of(figure.drawing(), figure.title()));
            } else {
                html.element("p", "This page is full. The figure is in its files.");
            }
            if (!figure.note().isEmpty()) {
                html.element("p", figure.note());
            }
            html.raw("</figure>\n");
        }
        html.raw("</div>\n");
    }

    private void open(String id, String heading) {
        html.raw("<section id=\"").text(id).raw("\">\n").element("h2", heading);
    }

    private void close() {
        html.raw("</section>\n");
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
