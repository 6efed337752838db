package io.symbio.job.text;

import java.util.Locale;

/** Counts and times for people to read, the same in every locale. */
public final class Words {
    private Words() {}

    public static String integer(Number whole) {
        return String.format(Locale.ROOT, "%,d", whole);
    }

    public static String count(long count, String noun) {
        return integer(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Keeps the two largest units at most. */
    public static String duration(double seconds) {
        long whole = Math.round(seconds);
        long minutes = Math.round(seconds / 60);
        if (whole < 60) {
            return Math.max(whole, 1) + " s";
        }
        if (whole < 600) {
            return whole / 60 + " min " + whole % 60 + " s";
        }
        if (minutes < 60) {
            return minutes + " min";
        }
        return minutes < 48 * 60
                ? minutes / 60 + " h " + minutes % 60 + " min"
                : count(Math.round(seconds / 86_400), "day");
    }
}
