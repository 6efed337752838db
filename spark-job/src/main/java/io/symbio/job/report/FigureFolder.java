package io.symbio.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.symbio.internal.parameter.Point;
import io.symbio.job.report.chart.Pdf;
import io.symbio.job.report.chart.Svg;
import io.symbio.job.store.Folder;
import io.symbio.job.store.Results;
import io.symbio.job.study.Sweep;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Saves figures as files. An index lists them, so that only Symbio's own files are ever deleted from the folder. */
final class FigureFolder {
    static final String FOLDER = Folder.FIGURES + "/";
    static final List<String> EXTENSIONS = List.of("pdf", "svg", "csv");

    /** No figure has this name, since each of theirs has a hyphen. */
    private static final String SWEEPS = "sweeps.csv";

    private static final Pattern OWN_NAME = Pattern.compile("[a-z0-9-]+\\.(pdf|svg|csv|tex)");

    private FigureFolder() {}

    /** Writes the figures and the tables, which come by their names, and deletes those of an earlier report that are not among them. */
    static void replace(Results results, List<Figure> figures, Map<String, String> tables, Summary summary) {
        Set<String> current = new TreeSet<>(tables.keySet());
        current.add(SWEEPS);
        for (Figure figure : figures) {
            for (String extension : EXTENSIONS) {
                current.add(figure.name() + "." + extension);
            }
        }
        // In this order the index covers every file of ours, wherever the process is killed.
        String earlier = new String(results.read(Folder.FIGURE_INDEX).orElse(new byte[0]), UTF_8);
        for (String name : earlier.lines().toList()) {
            if (OWN_NAME.matcher(name).matches() && !current.contains(name)) {
                results.delete(FOLDER + name);
            }
        }
        results.write(Folder.FIGURE_INDEX, (String.join("\n", current) + "\n").getBytes(UTF_8));
        results.write(
                FOLDER + SWEEPS, membership(results.study().sweeps(), summary).getBytes(UTF_8));
        tables.forEach((name, text) -> results.write(FOLDER + name, text.getBytes(UTF_8)));
        Pdf pdf = new Pdf(figures.stream().map(Figure::drawing).toList());
        for (Figure figure : figures) {
            String stem = FOLDER + figure.name();
            results.write(stem + ".pdf", pdf.of(figure.drawing(), figure.title()));
            results.write(
                    stem + ".svg", Svg.of(figure.drawing(), figure.title()).getBytes(UTF_8));
            results.write(stem + ".csv", figure.csv().get().getBytes(UTF_8));
        }
    }

    /** Lists each sweep's points, which the result tables do not, since sweeps share points. */
    private static String membership(List<Sweep> sweeps, Summary summary) {
        Csv csv = new Csv().headings("sweep", "point_id");
        for (Sweep sweep : sweeps) {
            for (Point point : sweep.points()) {
                csv.text(sweep.name()).text(summary.id(point)).endRow();
            }
        }
        return csv.toString();
    }
}
