package io.symbio.job.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The key {@code labels}: what figures and printed tables call each scheme. */
final class SchemeLabels {
    static final String KEY = "labels";

    private SchemeLabels() {}

    /** Returns the labels that are given, by scheme. */
    static Map<String, String> read(Document document, List<String> schemes, Set<String> warnings) {
        Map<String, String> labels = new LinkedHashMap<>();
        for (KeyValue line : document.fieldsOf(KEY).values()) {
            KeyValue field = line.under(KEY);
            String scheme = schemes.contains(line.key()) ? line.key() : SchemeList.canonical(line.key());
            if (!schemes.contains(scheme) && !document.isOverridden("schemes")) {
                warnings.add(field.place()
                        .describe(
                                field.key(),
                                "has no effect, since schemes does not list it"
                                        + Spelling.suggestion(scheme, schemes).orElse("")));
            }
            if (schemes.contains(scheme) && !field.isNull()) {
                labels.put(scheme, field.printable(Limits.NAME_LENGTH));
            }
        }
        List<String> shown =
                schemes.stream().map(name -> labels.getOrDefault(name, name)).toList();
        for (String label : labels.values()) {
            if (Collections.frequency(shown, label) > 1) {
                throw document.getOrNull(KEY).error("two schemes would be called '" + label + "'");
            }
        }
        return Collections.unmodifiableMap(labels);
    }
}
