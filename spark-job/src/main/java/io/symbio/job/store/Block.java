package io.symbio.job.store;

import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;

/** Realizations {@code from} to {@code to} − 1 of a point, under some schemes. Its rows go by realization, then scheme. */
public record Block(String pointId, List<String> schemes, long from, long to) implements Serializable {
    public long realizations() {
        return to - from;
    }

    public long rows() {
        return realizations() * schemes.size();
    }

    public Block slice(long start, long end) {
        return new Block(pointId, schemes, start, end);
    }

    /** Returns what lies before a realization and what lies from it on, or this block alone if one of them is empty. */
    public List<Block> splitAt(long realization) {
        return from < realization && realization < to
                ? List.of(slice(from, realization), slice(realization, to))
                : List.of(this);
    }

    Block only(Predicate<String> wanted) {
        return new Block(pointId, schemes.stream().filter(wanted).toList(), from, to);
    }

    String toLine() {
        return pointId + " " + from + " " + to + " " + String.join(",", schemes);
    }

    static Block fromLine(String line) {
        String[] words = line.split(" ", 4);
        // A large grid repeats a few names many times.
        List<String> schemes =
                List.of(words[3].split(",", -1)).stream().map(String::intern).toList();
        return new Block(words[0], schemes, Long.parseLong(words[1]), Long.parseLong(words[2]));
    }
}
