package io.symbio.job.study;

import java.io.File;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * A Python function that a study names, as {@code FILE.py:FUNCTION} or {@code MODULE:FUNCTION}, or by a name that the key
 * {@code python} gives.
 *
 * @param file for a module that is installed, and not beside the study, just its name
 * @param timeoutSeconds how long one call may take
 */
record PythonReference(KeyValue field, StudyFolder folder, Path file, String function, long timeoutSeconds) {
    static final String KEY = "python";
    static final String TIMEOUT_KEY = "python_timeout";

    private static final long DEFAULT_TIMEOUT_SECONDS = 60;
    private static final long LONGEST_TIMEOUT_SECONDS = 1_000_000;
    private static final String FORM = "a file or module and a function, as in mine.py:design";
    private static final Pattern LOCATION =
            Pattern.compile("(.+\\.py|\\w+(?:\\.\\w+)*):(\\w+)", Pattern.DOTALL | Pattern.UNICODE_CHARACTER_CLASS);

    /** Returns the function that an item of {@code schemes} stands for, if it stands for one. */
    static Optional<PythonReference> of(KeyValue item, Document document, StudyFolder folder) {
        if (item.value() instanceof Node.Mapping pair
                && pair.fields().keySet().stream().anyMatch(key -> key.endsWith(".py"))) {
            throw item.error("write a Python function with no space after the colon, as in mine.py:design");
        }
        String name = item.text("a scheme's name");
        KeyValue named = document.fieldsOf(KEY).get(name);
        if (named != null && ReservedNames.SCHEMES.contains(name)) {
            throw named.error("is a built-in scheme; give the Python function another name");
        }
        if (named == null && !name.contains(":") && !name.endsWith(".py")) {
            return Optional.empty();
        }
        return Optional.of(at(named == null ? item : named, document, folder));
    }

    static boolean looksLikeOne(String text) {
        return LOCATION.matcher(text).matches() || text.endsWith(".py");
    }

    static PythonReference at(KeyValue field, Document document, StudyFolder folder) {
        Matcher location = LOCATION.matcher(field.text(FORM));
        if (!location.matches()) {
            throw field.mustBe(FORM);
        }
        String where = location.group(1);
        Path file = where.endsWith(".py")
                ? folder.resolve(field, where)
                : Stream.of(".py", "/__init__.py")
                        .map(ending -> folder.resolve(field, where.replace('.', '/') + ending))
                        .filter(folder::exists)
                        .findFirst()
                        .orElse(new Path(where));
        long timeout = document.get(TIMEOUT_KEY)
                .map(seconds -> Numbers.count(seconds, 1, LONGEST_TIMEOUT_SECONDS))
                .orElse(DEFAULT_TIMEOUT_SECONDS);
        return new PythonReference(field, folder, file, location.group(2), timeout);
    }

    /** Returns the location with the file's full path, as a stored study gives it. */
    String fullLocation() {
        Path lasting = folder.lasting(found());
        return (Locations.isLocal(lasting) ? lasting.toUri().getPath() : lasting.toString()) + ":" + function;
    }

    private Path found() {
        return file.isAbsolute() ? folder.find(file) : file;
    }

    /** Makes a scheme, a channel model or a metric of a function. */
    @FunctionalInterface
    interface Loader<S> {
        S of(File file, String function, double limitSeconds);
    }

    <S> S load(Loader<S> loader) {
        Path found = found();
        try {
            return loader.of(new File(found.toUri().getPath()), function, (double) timeoutSeconds);
        } catch (IllegalArgumentException e) {
            throw field.error(e.getMessage()
                    + (Locations.isLocal(found) || !found.isAbsolute()
                            ? ""
                            : ". Python cannot read " + found + "; give it to spark-submit's --py-files"));
        }
    }
}
