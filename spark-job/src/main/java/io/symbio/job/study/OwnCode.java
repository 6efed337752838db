package io.symbio.job.study;

import io.symbio.api.ChannelModel;
import io.symbio.api.OwnMetric;
import io.symbio.job.metric.Observable;
import io.symbio.job.python.PythonChannels;
import io.symbio.job.python.PythonMetric;
import io.symbio.job.scheme.PlugIn;
import io.symbio.job.scheme.Source;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user's channel model and metrics. Each is loaded on first use, so stored results can be read without it. */
final class OwnCode {
    static final String METRICS = "metrics";

    private static final Pattern CLASS = Pattern.compile("(?:[\\w$]+\\.)*(?!(?i:npz|mat)$)[A-Z][\\w$]*");

    /** A Python function or a Java class. */
    final class Reference<T> {
        private final KeyValue field;
        private final Class<T> kind;
        private final PythonReference.Loader<Source<T>> loader;
        private final @Nullable PythonReference function;
        private final String text;
        private @Nullable Source<T> source;

        private Reference(KeyValue field, Class<T> kind, PythonReference.Loader<Source<T>> loader) {
            this.loader = loader;
            this.field = field;
            this.kind = kind;
            text = field.text("a Python function, as in mine.py:secrecy, or a Java class");
            function = CLASS.matcher(text).matches() ? null : PythonReference.at(field, document, folder);
        }

        /** Returns what a stored study calls it. */
        String location() {
            return function == null ? text : function.fullLocation();
        }

        synchronized Source<T> source() {
            if (source == null) {
                source = function == null ? plugIn() : function.load(loader);
            }
            return source;
        }

        private Source<T> plugIn() {
            try {
                return PlugIn.of(text, kind, folder.conf().getClassLoader());
            } catch (IllegalArgumentException e) {
                throw field.error(String.valueOf(e.getMessage()));
            }
        }
    }

    private final StudyFolder folder;
    private final Document document;
    private final @Nullable Reference<ChannelModel> channelModel;
    private final Map<String, Reference<OwnMetric>> metrics = new LinkedHashMap<>();

    OwnCode(Document document, StudyFolder folder) {
        this.folder = folder;
        this.document = document;
        channelModel = document.get(ChannelReference.KEY)
                .filter(this::namesCode)
                .map(field -> new Reference<>(field, ChannelModel.class, PythonChannels::of))
                .orElse(null);
        for (KeyValue line : document.fieldsOf(METRICS).values()) {
            KeyValue field = line.under(METRICS);
            OwnParameters.requireColumnName(field, line.key());
            if (document.parameterNames().contains(line.key())
                    || Observable.find(line.key()).isPresent()) {
                throw field.error(
                        "a parameter or a built-in metric has this name; choose another, such as my_" + line.key());
            }
            if (!field.isNull()) {
                metrics.put(line.key(), new Reference<>(field, OwnMetric.class, PythonMetric::of));
            }
        }
    }

    Optional<Reference<ChannelModel>> channelModel() {
        return Optional.ofNullable(channelModel);
    }

    Map<String, Reference<OwnMetric>> metrics() {
        return metrics;
    }

    Stream<PythonReference> functions() {
        return all().flatMap(code -> Stream.ofNullable(code.function));
    }

    boolean hasPlugIns() {
        return all().anyMatch(code -> code.function == null);
    }

    /** Refuses code that is missing or broken. */
    void check() {
        all().forEach(Reference::source);
    }

    private Stream<Reference<?>> all() {
        return Stream.concat(Stream.ofNullable(channelModel), metrics.values().stream());
    }

    /** A channel file may have any name, so a file that is there comes first. */
    private boolean namesCode(KeyValue field) {
        String text = field.text("the path of a .npz or .mat file, a Python function or a Java class");
        return (CLASS.matcher(text).matches() || PythonReference.looksLikeOne(text))
                && (text.endsWith(".py") || !folder.exists(folder.resolve(field, text)));
    }
}
