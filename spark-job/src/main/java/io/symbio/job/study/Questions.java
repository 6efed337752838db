package io.symbio.job.study;

import java.util.List;

/** A study's {@code find} and {@code tails}. Each is answered for every scheme, at every point. */
public record Questions(List<FindQuestion> find, List<TailQuestion> tails) {
    static final String FIND = "find";
    static final String TAILS = "tails";

    public boolean isEmpty() {
        return find.isEmpty() && tails.isEmpty();
    }

    /** Returns whole lines, with every default written out. */
    String toYaml() {
        StringBuilder yaml = new StringBuilder(find.isEmpty() ? "" : FIND + ":\n");
        find.forEach(question -> yaml.append(entry(question.name(), question.toYaml())));
        yaml.append(tails.isEmpty() ? "" : TAILS + ":\n");
        tails.forEach(question -> yaml.append(entry(question.name(), question.toYaml())));
        return yaml.toString();
    }

    private static String entry(String name, String value) {
        return "  " + StudyWriter.quote(name) + ": " + value + "\n";
    }
}
