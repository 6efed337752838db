package io.symbio.job.text;

import java.util.List;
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

    public static String capitalized(String text) {
        return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    /** Puts a unit, if there is one, in brackets after a name. */
    public static String withUnit(String name, String unit) {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }

    /** Joins the first few items with semicolons, and counts the rest. */
    public static String few(List<String> items, int most) {
        return items.size() <= most
                ? String.join("; ", items)
                : String.join("; ", items.subList(0, most)) + "; and " + integer(items.size() - most) + " more";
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
