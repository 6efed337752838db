package io.symbio.job.report;

import io.symbio.job.study.Sweep;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sweep's summary as a {@code tabular} with its notes, for {@code \input}. It needs no package. */
final class LatexTable {
    /** A heading breaks after a colon, before its unit, and where a line would pass a dozen characters. */
    private static final Pattern HEADING_LINE = Pattern.compile("\\S[^(:]{0,10}[^ (]?(?= |$)|\\S+");

    /** Sets the table, which box 0 holds, shrinking it to the line if it must and graphicx is loaded. */
    private static final String FIT = """
            \\ifdim\\wd0>\\linewidth\\ifdefined\\resizebox\\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi\\fi
            \\noindent\\usebox0\\par\\smallskip
            """;

    private LatexTable() {}

    static String of(Sweep sweep, Summary summary) {

        MeansTable table = new MeansTable(summary, sweep.points(), MeansTable.MAX_ROWS, false);
        List<String> headings = table.headings(name -> Dimension.titleOf(sweep, name));

        StringBuilder out = new StringBuilder("% Put this in a table* environment, with your caption.\n");
        out.append(
                        "{\\footnotesize\\setlength{\\tabcolsep}{4pt}\\renewcommand{\\arraystretch}{1.15}\n\\sbox0{\\begin{tabular}{")
                .append("r".repeat(table.parameters().size()) + "l"
                        + "c".repeat(table.columns().size()))
                .append("}\n\\hline\n")
                .append(row(headings.stream().map(LatexTable::heading)));
        for (int i = 0; i < table.lines().size(); i++) {
            MeansTable.TableLine line = table.lines().get(i);
            List<String> cells = new ArrayList<>();
            line.settings().forEach(value -> cells.add(line.startsPoint() ? setting(value) : ""));
            cells.add(LatexText.of(summary.label(line.scheme())));
            for (MeansTable.TableColumn column : table.columns()) {
                TableCell cell = column.cells().get(i);
                cells.add(column.quantity() == null ? LatexText.of(cell.value()) : mean(cell));
            }
            out.append(line.startsPoint() ? "\\hline\n" : "").append(row(cells.stream()));
        }
        out.append("\\hline\n\\end{tabular}}\n").append(FIT);
        Stream.concat(Stream.of("Means, with their 95% intervals after ± or in brackets."), table.notes().stream())
                // A note's first sentence is for the paper's reader, and the rest for its author.
                .forEach(note -> out.append(LatexText.of(note.replaceFirst("\\. .*", ".")))
                        .append('\n'));
        return out.append("\\par}\n").toString();
    }

    /** The braces keep a first [ or * from the line break before it. */
    private static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(" & ", "{}", " \\\\\n"));
    }

    private static String heading(String title) {
        return HEADING_LINE
                .matcher(title)
                .results()
                .map(MatchResult::group)
                .map(LatexText::of)
                .collect(Collectors.joining("\\\\{}", "\\begin{tabular}[b]{@{}c@{}}", "\\end{tabular}"));
    }

    private static String setting(String value) {
        return value.matches("-[\\d.]+") ? "$" + value + "$" : LatexText.of(value);
    }

    private static String mean(TableCell cell) {
        if (cell.value().chars().noneMatch(c -> Character.isDigit(c) || c == '∞')) {
            return LatexText.of(cell.value());
        }
        // A number with an exponent shares it with the ends of its interval.
        String[] parts = cell.value().replace('−', '-').split("e", -1);
        int power = parts.length > 1 ? Integer.parseInt(parts[1]) : 0;
        String text = scaled(cell.value(), power);
        if (power == 0 && !cell.reach().isEmpty()) {
            text += " \\pm " + scaled(cell.reach(), 0);
        } else if (cell.hasInterval()) {
            text += "\\,{\\scriptstyle[" + scaled(cell.low(), power) + ",\\," + scaled(cell.high(), power) + "]}";
        }
        text += power == 0 ? "" : "{\\times}10^{" + power + "}";
        text += cell.marks().isEmpty() ? "" : "\\,{}^{" + cell.marks().replace("†", "\\dagger") + "}";
        return "$" + text
                + (cell.count().isEmpty()
                        ? ""
                        : "\\,{\\scriptstyle(n=" + cell.count().replace(",", "{,}") + ")}") + "$";
    }

    /** Returns a cell's number, which may follow "< ", as a multiple of a power of ten and with no exponent. */
    private static String scaled(String text, int power) {
        String plain = text.replace('−', '-');
        if (plain.startsWith("< ")) {
            return "< " + scaled(plain.substring(2), power);
        }
        if (plain.endsWith("∞")) {
            return plain.replace("∞", "\\infty");
        }
        BigDecimal value = new BigDecimal(plain).scaleByPowerOfTen(-power);
        return (power != 0 && value.scale() > 3 ? value.setScale(3, RoundingMode.HALF_EVEN) : value).toPlainString();
    }
}
