package io.symbio.job.scheme;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a task has seen of the user's code, apart from its rows.
 *
 * @param warnings by {@linkplain TrialInputs subject}; each goes on from the subject's name
 * @param shares the subjects of the metrics that gave 1s and 0s
 */
public record Remarks(Map<String, List<String>> warnings, Set<String> shares) implements Serializable {
    public static final Remarks NONE = new Remarks(Map.of(), Set.of());
}
