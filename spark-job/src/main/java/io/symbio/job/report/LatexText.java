package io.symbio.job.report;

import io.symbio.job.text.Words;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;

/** Spells text in ASCII so that LaTeX prints it, and runs none of it. */
final class LatexText {
    private static final Map<Character, String> SIGNS = Map.ofEntries(
            Map.entry('\\', "\\textbackslash{}"),
            Map.entry('^', "\\textasciicircum{}"),
            Map.entry('~', "\\textasciitilde{}"),
            Map.entry('<', "\\textless{}"),
            Map.entry('>', "\\textgreater{}"),
            Map.entry('|', "\\textbar{}"),
            Map.entry('"', "{\\ttfamily\\char34}"),
            Map.entry('`', "\\`{}"),
            Map.entry('-', "-{}"),
            Map.entry('–', "--"),
            Map.entry('−', "$-$"),
            Map.entry('±', "$\\pm$"),
            Map.entry('×', "$\\times$"),
            Map.entry('†', "$\\dagger$"),
            Map.entry('ß', "{\\ss}"));

    /** Grave, acute, circumflex, tilde, macron, diaeresis, caron and cedilla, and LaTeX's command for each. */
    private static final String ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0308\u030c\u0327";

    private static final String ACCENT_COMMANDS = "`'^~=\"vc";

    /** The Greek letters that LaTeX has commands for. */
    private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";

    private LatexText() {}

    /** A character that plain LaTeX lacks, such as a Chinese one, is given by its number. */
    static String of(String text) {
        StringBuilder out = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFKC).codePoints().forEach(c -> out.append(spell(c)));
        return out.toString();
    }

    private static String spell(int character) {
        String itself = Character.toString(character);
        String sign = SIGNS.get(itself.charAt(0));
        if (sign != null) {
            return sign;
        }
        if (character >= ' ' && character <= '~') {
            return "#$%&_{}".contains(itself) ? "\\" + itself : itself;
        }
        if (GREEK.contains(itself)) {
            String name = Character.getName(character)
                    .replaceFirst(".* ", "")
                    .toLowerCase(Locale.ROOT)
                    .replace("lamda", "lambda");
            return "$\\" + (Character.isUpperCase(character) ? Words.capitalized(name) : name) + "$";
        }
        String parts = Normalizer.normalize(itself, Normalizer.Form.NFD);
        if (parts.matches("[A-Za-z][" + ACCENTS + "]")) {
            return "\\" + ACCENT_COMMANDS.charAt(ACCENTS.indexOf(parts.charAt(1))) + "{" + parts.charAt(0) + "}";
        }
        return String.format(Locale.ROOT, "(U+%04X)", character);
    }
}
