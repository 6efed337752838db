package io.symbio.job.study;

import java.util.Collection;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The path that a key gives. With a parameter's name in braces, as in {@code nak{m}.npz}, points have files of their own. */
final class FileName {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

    private final KeyValue field;
    private final StudyFolder folder;
    private final String text;
    private final boolean varies;

    /** @param names those that may stand in braces */
    FileName(KeyValue field, StudyFolder folder, Collection<String> names) {
        this.field = field;
        this.folder = folder;
        text = field.text("the path of a .npz or .mat file, in quotes if it has braces");
        varies = PLACEHOLDER.matcher(text).results().anyMatch(found -> names.contains(found.group(1)))
                && !folder.exists(folder.resolve(field, text));
    }

    boolean varies() {
        return varies;
    }

    /** Returns the file for some values, by name. A whole number may be spelled 2, or 2.0 as Python does. */
    Path path(Function<String, @Nullable Object> values) {
        return folder.resolve(field, spelling(values));
    }

    /** Returns the full path, with its braces. The file of any one point shows where all are. */
    String full(Function<String, @Nullable Object> values) {
        String file = folder.lasting(folder.find(path(values))).toString();
        if (!varies) {
            return file;
        }
        String tail = text.substring(text.lastIndexOf('/', text.indexOf('{')) + 1);
        return Stream.of(fill(tail, values, ""), fill(tail, values, ".0"))
                .filter(file::endsWith)
                .map(filled -> file.substring(0, file.length() - filled.length()) + tail)
                .findFirst()
                .orElseGet(() -> folder.resolve(field, text).toString());
    }

    private String spelling(Function<String, @Nullable Object> values) {
        if (!varies) {
            return text;
        }
        String plain = fill(text, values, "");
        String pointed = fill(text, values, ".0");
        return !plain.equals(pointed) && !exists(plain) && exists(pointed) ? pointed : plain;
    }

    private boolean exists(String name) {
        return folder.exists(folder.find(folder.resolve(field, name)));
    }

    private static String fill(String pattern, Function<String, @Nullable Object> values, String afterWhole) {
        return PLACEHOLDER.matcher(pattern).replaceAll(found -> {
            Object value = values.apply(found.group(1));
            String text = value == null ? found.group() : Values.format(value);
            return Matcher.quoteReplacement(
                    value instanceof Double && text.matches("-?\\d+") ? text + afterWhole : text);
        });
    }
}
