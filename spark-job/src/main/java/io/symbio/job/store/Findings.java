package io.symbio.job.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the runs into a folder have found out about one {@linkplain io.symbio.job.scheme.TrialInputs subject}: a scheme,
 * the channel model or a metric.
 *
 * @param revision how often it was found changed, or was redone. The rest holds for this revision alone.
 * @param repeats whether it gives the same again; null until that has been tried
 * @param isShare whether it is a metric of 1s and 0s
 * @param warnings one line each
 */
public record Findings(int revision, @Nullable Boolean repeats, boolean isShare, List<String> warnings) {
    public static Findings ofRevision(int revision) {
        return new Findings(revision, null, false, List.of());
    }

    public boolean isUnrepeatable() {
        return Boolean.FALSE.equals(repeats);
    }

    public Findings repeating(boolean does) {
        return new Findings(revision, does, isShare, warnings);
    }

    public Findings asShare() {
        return new Findings(revision, repeats, true, warnings);
    }

    public Findings with(String warning) {
        return new Findings(
                revision,
                repeats,
                isShare,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList());
    }

    public Findings without(Predicate<String> outdated) {
        return new Findings(
                revision,
                repeats,
                isShare,
                warnings.stream().filter(outdated.negate()).toList());
    }

    static Findings fromJson(Map<?, ?> json) {
        return new Findings(
                (int) Json.number(json, "revision"),
                json.get("repeats") instanceof Boolean repeats ? repeats : null,
                Boolean.TRUE.equals(json.get("is_share")),
                Json.texts(json, "warnings"));
    }

    Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("revision", revision);
        if (repeats != null) {
            json.put("repeats", repeats);
        }
        json.put("is_share", isShare);
        json.put("warnings", warnings);
        return json;
    }
}
