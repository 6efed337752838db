package io.symbio.job.study;

import io.symbio.job.error.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Puts the YAML parser's complaints into one line, with the likely cause. */
final class SyntaxErrors {
    private static final Pattern NO_BREAK_SPACE = Pattern.compile("[^#\"']*\u00A0");
    private static final Pattern FOREIGN_COMMENT = Pattern.compile("\\s*+(//|/\\*|% )");

    private SyntaxErrors() {}

    static BadInputException explain(YamlEngineException failure, String text, Place start) {
        if (failure instanceof ReaderException unprintable) {
            int offset = Math.max(0, text.indexOf(unprintable.getCodePoint()));
            int line =
                    1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
            return start.at(line)
                    .error(String.format(
                            Locale.ROOT,
                            "has the control character U+%04X; a study is a text file, in YAML or JSON",
                            unprintable.getCodePoint()));
        }
        if (!(failure instanceof MarkedYamlEngineException marked)) {
            return start.error("not valid YAML: " + failure.getMessage());
        }
        int line = marked.getProblemMark().map(Mark::getLine).orElse(0);
        // These two often derail the parser only some lines later.
        List<String> lines = text.lines().limit(line + 1L).toList();
        for (int i = 0; i < lines.size(); i++) {
            if (NO_BREAK_SPACE.matcher(lines.get(i)).lookingAt()) {
                return start.at(i + 1).error("a no-break space stands where YAML needs an ordinary space");
            }
            if (FOREIGN_COMMENT.matcher(lines.get(i)).lookingAt()) {
                return start.at(i + 1).error("a comment must start with #");
            }
        }
        String content = text.lines().skip(line).findFirst().orElse("");
        return start.at(line + 1).error(cause(marked, content, line, start.line() > 0));
    }

    private static String cause(MarkedYamlEngineException failure, String content, int line, boolean hasLines) {
        String code = content.replaceFirst("#.*", "");
        if (code.indexOf('\t') >= 0) {
            return "has a tab, which YAML does not take here; use spaces";
        }
        String cause = "not valid YAML: " + failure.getProblem().replaceAll("\\p{Cc}", " ");
        if (failure.getProblem().startsWith("mapping values are not allowed")) {
            return cause + "; check the indentation, and the space after the colon, here and in the line above";
        }
        int opened = failure.getContextMark().map(Mark::getLine).orElse(line);
        return hasLines && opened != line
                ? cause + " (" + failure.getContext() + " that starts on line " + (opened + 1) + ")"
                : cause;
    }
}
