package io.symbio.job.study;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that the user probably meant. */
public final class Spelling {
    /** No known name is near this long, so the rest of a word cannot matter. */
    private static final int LONGEST = 64;

    private Spelling() {}

    /** Returns the end of a message: the nearest name, or else all of them. */
    public static String hint(String word, Collection<String> names) {
        return suggestion(word, names).orElseGet(() -> "; choose from " + String.join(", ", names));
    }

    /** Returns the end of a message, if some name is near enough. */
    public static Optional<String> suggestion(String word, Collection<String> names) {
        String typed = plain(word.substring(0, Math.min(word.length(), LONGEST)));
        return names.stream()
                .filter(name -> remoteness(typed, plain(name)) <= 0.4)
                .min(Comparator.comparingDouble(name -> remoteness(typed, plain(name))))
                .map(name -> "; did you mean " + name + "?");
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    }

    /** The share of letters that differ, halved where one name holds the other, as when a unit is left off. */
    private static double remoteness(String typed, String name) {
        double share = edits(typed, name) / (double) Math.max(1, Math.max(typed.length(), name.length()));
        return typed.length() > 2 && (name.contains(typed) || typed.contains(name)) ? share / 2 : share;
    }

    /** The optimal string alignment distance, in which swapped neighbours are one edit. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
